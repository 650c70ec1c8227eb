import { StepSurvey, type Limits } from '../../read/checks/step-survey';
import { READING, type ReadOptions } from '../../read/options';
import { streamFiles, type Streamed } from '../../read/stream';
import { stepOfMoves } from '../../series/price-step';
import type { Source } from '../../series/source';
import { median } from '../../stats/descriptive';
import { optionCheck } from '../../support/check-options';
import type { Wording } from '../../support/mention';
import { Task, TASK, type TaskOptions } from '../../support/task';
import { isoTime } from '../../support/words';

/** A source with a report on its quality. */
export interface Inspection extends Source {
  kind: 'inspection';
  /** The median time between ticks of different times, in milliseconds. */
  usualSpacingMs: number | null;
  /** Ticks with the time of the tick before. */
  repeatedTimes: number;
  /** Quotes with the bid above the ask; null without quotes. */
  crossedQuotes: number | null;
  /** The grid on which the prices lie, if there is one. */
  priceStep: number | null;
  /** Pauses longer than `aboveMs`: 10 usual spacings for bars, 1,000 for irregular ticks. */
  gaps: { count: number; aboveMs: number | null; largest: { from: string; to: string; ms: number }[] };
  /** Moves of more than 50 times the median move, by their absolute log return. */
  jumps: { count: number; largest: { time: string; from: number; to: number }[] };
  skipped: { missingPrices: number; badRows: number };
}

const JUMP_IN_USUAL_MOVES = 50;

const checkOptions = optionCheck('inspectFiles', { ...READING, ...TASK });

/**
 * Reads price files, and reports how they were read: the columns, the span, gaps, repeated times and suspicious jumps.
 * @example
 * await show(await inspectFiles('ticks.csv.gz'));
 */
export async function inspectFiles(
  files: string | readonly string[],
  options: ReadOptions & TaskOptions = {},
): Promise<Inspection> {
  checkOptions(options);
  return inspectionOf(files, options);
}

/** @internal */
export async function inspectionOf(
  files: string | readonly string[],
  options: ReadOptions & TaskOptions,
  word?: Wording,
): Promise<Inspection> {
  const task = new Task(options);
  const survey = (limits?: Limits): Promise<Streamed<StepSurvey>> =>
    streamFiles(
      files,
      options,
      task,
      async (chunks) => {
        const steps = new StepSurvey(limits);
        for await (const chunk of chunks) steps.add(chunk);
        return steps;
      },
      word,
    );
  const { value: steps, source, skipped, crossedQuotes } = await survey();

  const pauses = steps.sampled(({ start, end }) => end - start).filter((ms) => ms > 0);
  const usual = pauses.length > 0 ? Number(median(pauses).toFixed(3)) : null;
  const isRegular = pauses.filter((ms) => ms === usual).length >= pauses.length / 2;
  const aboveMs = usual === null ? null : usual * (isRegular ? 10 : 1000);
  const moves = steps.sampled(({ from, to }) => Math.abs(Math.log(to / from))).filter((size) => size > 1e-13);
  const limits = {
    pause: aboveMs ?? Infinity,
    ratio: moves.length > 0 ? Math.exp(JUMP_IN_USUAL_MOVES * median(moves)) : Infinity,
  };
  // The limits are known only now. Where more steps lie above them than were kept, they are counted in a second pass.
  const isCounted = steps.pauses.knows(limits.pause) && steps.ratios.knows(limits.ratio);
  const counts = isCounted ? steps : (await survey(limits)).value;
  const gaps = counts.pauses.above(limits.pause);
  const jumps = counts.ratios.above(limits.ratio);
  return {
    kind: 'inspection',
    ...source,
    usualSpacingMs: usual,
    repeatedTimes: steps.repeatedTimes,
    gaps: {
      count: gaps.count,
      aboveMs,
      largest: gaps.largest.map(({ start, end }) => ({
        from: isoTime(start),
        to: isoTime(end),
        ms: end - start,
      })),
    },
    crossedQuotes,
    priceStep: priceStepOf(steps),
    jumps: {
      count: jumps.count,
      largest: jumps.largest.map(({ end, from, to }) => ({ time: isoTime(end), from, to })),
    },
    skipped,
  };
}

function priceStepOf(steps: StepSurvey): number | null {
  const moves = steps.sampled(({ from, to }) => (Math.abs(to - from) > 1e-13 * to ? Math.abs(to - from) : 0));
  const highest = steps.sampled(({ to }) => to).reduce((a, b) => Math.max(a, b), 0);
  return stepOfMoves(
    moves.filter((move) => move > 0),
    highest,
  );
}
