import { scanPrices, type Rereadable } from '../../dcos/scan/scan';
import type { PriceInput } from '../../read/input';
import type { ReadOptions } from '../../read/options';
import { emptySource } from '../../series/source';
import { Task, type TaskOptions } from '../../support/task';
import { analysisOf, type Analysis } from './analysis';
import { thresholdsOf, type GridOptions } from './grid';
import { zoneRuleOf, type ZoneRule } from '../paper/zone';
import { rowOf, type Row } from './row';
import { ticksOfFiles, ticksOfPrices, type Ticks } from '../../read/ticks';
import { verdictOf } from '../verdict/compute';

export interface AnalyzeOptions extends GridOptions, Partial<ZoneRule>, TaskOptions {
  /** Threads that scan. Default: one a core, up to four. Short series use none, and results never depend on it. */
  threads?: number;
  /** Makes `expKS` exact for more than 2^20 lengths too, by a second pass over the prices. */
  exact?: boolean;
}

/**
 * Cuts a price series into directional changes and overshoots at each threshold. Gives the paper's whole analysis
 * (counts, tests, scaling zone and power laws), a test for trends and reversion (`fairGame`), and the range of δ to use (`usable`).
 */
export async function analyze(prices: PriceInput, options: AnalyzeOptions = {}): Promise<Analysis> {
  return analyzeTicks(ticksOfPrices(prices), options);
}

/** Like `analyze`, on paths, folders or globs as one series. It streams the files, in memory that does not grow with them. */
export async function analyzeFiles(
  files: string | readonly string[],
  options: AnalyzeOptions & ReadOptions = {},
): Promise<Analysis> {
  return analyzeTicks(ticksOfFiles(files, options), options);
}

/** @internal */
export async function analyzeTicks(ticks: Ticks, options: AnalyzeOptions): Promise<Analysis> {
  const [deltas, rule, task] = [thresholdsOf(options), zoneRuleOf(options), new Task(options)];
  let source = emptySource();
  const read: Rereadable = async (consume) => {
    const outcome = await ticks(task, consume);
    source = outcome.source;
    return outcome.value;
  };
  const scan = await scanPrices(read, deltas, task, { threads: options.threads, exact: options.exact });
  const rows: Row[] = [];
  for (const threshold of scan.thresholds) {
    task.report('testing', rows.length / deltas.length);
    await task.checkpoint();
    rows.push(rowOf(threshold, scan.ticks));
  }
  task.report('testing', 1);
  return analysisOf(rows, source, scan.sigma, rule, verdictOf(scan.thresholds, scan.priceChanges));
}
