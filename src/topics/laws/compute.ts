import { conventionsOf, etasOf, type Conventions } from '../../dcos/conventions';
import { scanLaws, type LawScanOptions } from '../../dcos/laws/law-scan';
import { threadCount } from '../../dcos/scan/scan';
import { longestPauseOf, type ClockOptions } from '../../dcos/operator/tick-rows';
import { toSeriesWithQuotes } from '../../dcos/operator/quotes';
import type { PriceInput } from '../../read/input';
import type { ReadOptions } from '../../read/options';
import type { Source } from '../../series/source';
import { InputError } from '../../support/errors';
import { Task, type TaskOptions } from '../../support/task';
import { counted, grouped } from '../../support/words';
import { thresholdsOf, type GridOptions } from '../analysis/grid';
import { ticksOfFiles, ticksOfPrices, withSizes, type Ticks } from '../../read/ticks';
import { fitLaws, type LawField, type LawFit } from './fits';
import { intervalLawsOf, thresholdLawsOf, type IntervalLaws, type ThresholdLaws } from './rows';

export interface LawOptions extends Conventions, ClockOptions, TaskOptions {
  /** The thresholds, as fractions: 0.01 is 1 %. Default: the 250 of 2011, from 0.01 % to 5.05 %. */
  deltas?: GridOptions['deltas'];
  /** Log-spaced thresholds, in the place of `deltas`. */
  grid?: GridOptions['grid'];
  /** The lengths of the windows, in seconds. Default: the 245 of 2011, from 20 s to 46 days. */
  intervals?: readonly number[];
  /** Threads that scan. Default: one a core, up to four. Short series use none, and results never depend on it. */
  threads?: number;
}

export interface ScalingLaws {
  formatVersion: 1;
  /** The series, and how it was measured. `seconds` is the clock from its first tick to its last. */
  source: Source & {
    seconds: number | null;
    conventions: Required<Conventions> & { maxPause: number | null };
  };
  thresholds: ThresholdLaws[];
  intervals: IntervalLaws[];
  /** Over the rows with a count of 10 or more; null with fewer than three. */
  fits: Record<LawField, LawFit | null>;
}

const DELTAS_OF_2011 = Array.from({ length: 250 }, (_, j) => 0.0001 * Math.exp(0.025 * j));
const INTERVALS_OF_2011 = Array.from({ length: 245 }, (_, j) => 20 * Math.exp(0.05 * j));
/** A threshold with many trends takes 2 MB of a thread's address space, which ends at 2 GB. */
const MOST_THRESHOLDS = 500;
const MOST_INTERVALS = 10_000;

/**
 * The scaling laws of Glattfelder, Dupuis and Olsen (2011) with their fits, and at each threshold the volatility, Tsang's
 * indicators and the order flow. What needs times, sizes or more trends than the series has is null.
 */
export async function scalingLaws(prices: PriceInput, options: LawOptions = {}): Promise<ScalingLaws> {
  return lawsOfTicks(ticksOfPrices(prices, toSeriesWithQuotes(prices, options)), options);
}

/** Like `scalingLaws`, on paths, folders or globs as one series, with any sizes that they have. It streams the files. */
export async function scalingLawsOfFiles(
  files: string | readonly string[],
  options: LawOptions & ReadOptions = {},
): Promise<ScalingLaws> {
  return lawsOfTicks(ticksOfFiles(files, withSizes(options)), options);
}

/** @internal */
export async function lawsOfTicks(ticks: Ticks, options: LawOptions & LawScanOptions): Promise<ScalingLaws> {
  const [conventions, task] = [conventionsOf(options), new Task(options)];
  const [deltas, lengths] = [deltasOf(options), lengthsOf(options)];
  const maxPause = longestPauseOf(options) / 1000;
  const threads = threadCount(options.threads ?? undefined);
  const { value, source } = await ticks(task, (chunks) =>
    scanLaws(chunks, deltas, lengths, task, { ...options, threads }),
  );
  const { hasTimes, clock, flow } = value.rows;
  const thresholds = value.thresholds.map((scan) => thresholdLawsOf(scan, value.rows, conventions));
  const intervals = value.intervals.map(intervalLawsOf);
  const blanks = `The order flow leaves out ${counted(flow.blanks, 'tick')} with a blank size or volume.`;
  task.report('fitting', 1);
  return {
    formatVersion: 1,
    source: {
      ...source,
      warnings: [...source.warnings, ...(flow.blanks > 0 ? [blanks] : [])],
      seconds: hasTimes ? clock / 1000 : null,
      conventions: { ...conventions, maxPause: Number.isFinite(maxPause) ? maxPause : null },
    },
    thresholds,
    intervals,
    fits: fitLaws({ thresholds, intervals }),
  };
}

function deltasOf(options: LawOptions): number[] {
  const deltas = options.deltas || options.grid ? thresholdsOf(options) : DELTAS_OF_2011;
  if (deltas.length > MOST_THRESHOLDS)
    throw new InputError(
      `The laws take ${grouped(MOST_THRESHOLDS)} thresholds at most, but there are ${grouped(deltas.length)}.`,
    );
  for (const delta of deltas) etasOf(delta, options);
  return deltas;
}

/** In whole milliseconds, ascending, each once. */
function lengthsOf({ intervals }: LawOptions): number[] {
  const lengths = Array.from(intervals ?? INTERVALS_OF_2011, (seconds) => {
    if (!(seconds >= 0.0005 && seconds < 1e12))
      throw new InputError(
        `An interval must be from 0.001 to 1e12 seconds, such as 60 for a minute, but is ${seconds}.`,
      );
    return Math.round(1000 * seconds);
  });
  if (lengths.length > MOST_INTERVALS)
    throw new InputError(
      `The laws take ${grouped(MOST_INTERVALS)} intervals at most, but there are ${grouped(lengths.length)}.`,
    );
  return [...new Set(lengths)].sort((a, b) => a - b);
}
