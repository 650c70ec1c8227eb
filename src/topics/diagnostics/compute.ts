import { CycleTrace } from '../../dcos/operator/cycles';
import { LengthCollector } from '../../dcos/scan/length-collector';
import { changedWhileRead } from '../../dcos/scan/scan';
import type { ReadOptions } from '../../read/options';
import type { PriceSeries } from '../../series/series';
import { present } from '../../stats/descriptive';
import { InputError } from '../../support/errors';
import { Task } from '../../support/task';
import type { Analysis } from '../analysis/analysis';
import { analyzeTicks, type AnalyzeOptions } from '../analysis/compute';
import { fitPositiveLengths, type LengthFits } from '../length-fits/compute';
import { planWindows, rollingOf, type RollingLambda } from '../rolling/compute';
import { requireSurrogateCount, surrogateBands, type SurrogateBands } from '../surrogates/compute';
import { FEWEST_WAITS, waitingTimesOf, type WaitingTimes } from '../waiting-times/compute';
import { rowsIn } from '../paper/zone';
import type { Row } from '../analysis/row';
import { ticksOfFiles, ticksOfPrices, withSizes, type Ticks } from '../../read/ticks';
import { FEWEST_EVENTS, type Counts, type Range } from '../verdict/thresholds';

/** What goes beyond the paper's own analysis, and needs the ticks. A part is null where they have too few events. */
export interface Diagnostics {
  /** The threshold of the waiting times, the rolling windows and the Q–Q plot. */
  focusDelta: number | null;
  /** At each threshold of the usable range, or at the focus alone where there is none. */
  lengthFits: LengthFits[];
  waitingTimes: WaitingTimes | null;
  rolling: RollingLambda | null;
  surrogates: SurrogateBands | null;
}

export interface DiagnoseOptions {
  /** Their number of each kind; 0 leaves them out. They hold the prices in memory, as nothing else here does. */
  surrogates?: number;
  threads?: number;
  /** Stands in for `surrogateBands`, to cache it. */
  makeSurrogates?: (
    prices: Float64Array,
    options: Parameters<typeof surrogateBands>[1],
  ) => Promise<SurrogateBands>;
}

/** Enough cycles to fill the rolling windows, at a threshold that is still many steps wide. */
export const FOCUS_CYCLES = 5000;
/** The lengths to be fitted are held in memory, so the finest thresholds of a very long series may be passed over. */
const MOST_FITTED_LENGTHS = 4_000_000;

/** The threshold with nearest to 5,000 cycles, inside the usable range if that has one with waits enough. */
export function focusOf<T extends Counts>(rows: readonly T[], usable: Range | null): T | undefined {
  const candidates = rows.filter(({ nDc }) => nDc > FEWEST_WAITS);
  const inside = rowsIn(candidates, usable);
  const distance = ({ nDc }: Counts): number => Math.abs(Math.log(nDc / FOCUS_CYCLES));
  return (inside.length > 0 ? inside : candidates).sort((a, b) => distance(a) - distance(b))[0];
}

function fittedOf({ rows, usable }: Analysis, focus: Row): Row[] {
  let lengths = 0;
  const affordable = rowsIn(rows, usable)
    .reverse()
    .filter(({ nDc }) => nDc > FEWEST_WAITS && (lengths += nDc) <= MOST_FITTED_LENGTHS);
  return rows.filter((row) => row === focus || affordable.includes(row));
}

export function diagnose(
  series: PriceSeries,
  analysis: Analysis,
  options: DiagnoseOptions,
  task: Task,
): Promise<Diagnostics> {
  return diagnoseTicks(ticksOfPrices(series), analysis, options, task);
}

/** The analysis and the diagnostics of price files, which are streamed once for each. */
export async function diagnoseFiles(
  files: readonly string[],
  options: AnalyzeOptions & ReadOptions & DiagnoseOptions,
): Promise<{ analysis: Analysis; diagnostics: Diagnostics }> {
  if (options.surrogates) requireSurrogateCount(options.surrogates);
  const [ticks, task] = [ticksOfFiles(files, options), new Task(options)];
  const analysis = await analyzeTicks(ticks, options);
  return {
    analysis,
    diagnostics: await diagnoseTicks(ticks, analysis, options, task, ticksOfFiles(files, withSizes(options))),
  };
}

async function diagnoseTicks(
  ticks: Ticks,
  analysis: Analysis,
  { surrogates: count = 0, threads, makeSurrogates = surrogateBands }: DiagnoseOptions,
  task: Task,
  ticksWithSizes?: Ticks,
): Promise<Diagnostics> {
  const { rows, usable } = analysis;
  const again = async <T>(
    consume: (chunks: AsyncIterable<PriceSeries>) => Promise<T>,
    from = ticks,
  ): Promise<T> => {
    const { value, source } = await from(task.named('diagnostics'), consume);
    if (source.ticks !== analysis.source.ticks || source.lastPrice !== analysis.source.lastPrice)
      throw changedWhileRead();
    return value;
  };
  // The analysis did without the sizes, so a garbled one must cost no more than the order flow.
  const withFlow: typeof again = (consume) =>
    again(consume, ticksWithSizes).catch(async (error: unknown) => {
      if (!ticksWithSizes || !(error instanceof InputError)) throw error;
      const value = await again(consume);
      analysis.source.warnings.push(
        'The gain is not compared by order flow, since some sizes or volumes are not numbers. "intrinsic-time laws" names the first.',
      );
      return value;
    });
  const focus = focusOf(rows, usable);
  const cycles = focus
    ? await diagnoseCycles(withFlow, analysis, focus, task)
    : { focusDelta: null, lengthFits: [], waitingTimes: null, rolling: null };
  if (count === 0 || !rows.some(({ nEv }) => nEv >= FEWEST_EVENTS)) return { ...cycles, surrogates: null };
  const prices = await again((chunks) => gatherPrices(chunks, analysis.source.ticks));
  const [{ signal, onProgress }, deltas] = [task, rows.map(({ delta }) => delta)];
  return {
    ...cycles,
    surrogates: await makeSurrogates(prices, { count, deltas, threads, signal, onProgress }),
  };
}

async function diagnoseCycles(
  read: <T>(consume: (chunks: AsyncIterable<PriceSeries>) => Promise<T>) => Promise<T>,
  analysis: Analysis,
  focus: Row,
  task: Task,
): Promise<Omit<Diagnostics, 'surrogates'>> {
  const { ticks, start, end } = analysis.source;
  const plan = planWindows(ticks, Date.parse(end ?? '') - Date.parse(start ?? ''), focus.nLengths ?? 0);
  const fitted = fittedOf(analysis, focus);
  const { trace, collector } = await read(async (chunks) => {
    const trace = new CycleTrace(focus.delta, plan ?? {});
    const collector = new LengthCollector(fitted.map(({ delta }) => delta));
    for await (const chunk of chunks) {
      trace.push(chunk, (logs) => collector.push(logs));
      await task.checkpoint();
    }
    return { trace, collector };
  });
  const fits: (LengthFits | null)[] = [];
  for (const [done, { delta, nDc }] of fitted.entries()) {
    task.report('fitting', done / fitted.length);
    await task.checkpoint();
    fits.push(fitPositiveLengths(collector.lengths[done].splice(0), nDc, delta));
  }
  return {
    focusDelta: focus.delta,
    lengthFits: present(fits),
    waitingTimes: waitingTimesOf(trace),
    rolling: plan && rollingOf(trace, plan),
  };
}

async function gatherPrices(chunks: AsyncIterable<PriceSeries>, ticks: number): Promise<Float64Array> {
  const all = new Float64Array(ticks);
  let filled = 0;
  for await (const { prices } of chunks) {
    if (filled + prices.length > ticks) throw changedWhileRead();
    all.set(prices, filled);
    filled += prices.length;
  }
  return all;
}
