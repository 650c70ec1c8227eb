import { addSums, CyclePieces, type PieceSums } from '../../dcos/operator/cycle-pieces';
import { THRESHOLD } from '../../dcos/threshold';
import { CLOCK_ZONE, zoneOf } from '../../read/cuts';
import { toSeries, type PriceInput } from '../../read/input';
import { sourceOf, type Source } from '../../series/source';
import { sum } from '../../stats/descriptive';
import { jackknifeError } from '../../stats/jackknife';
import { optionCheck } from '../../support/check-options';
import { InputError } from '../../support/errors';
import { required, type Values } from '../../support/options';
import { Task, TASK, type TaskOptions } from '../../support/task';
import { FEWEST_CYCLES } from '../verdict/thresholds';
import { groupsOf, type By } from './calendar';

export type { By };

const OPTIONS = {
  /** The threshold, as a fraction: 0.01 is 1 %. The `usable` range of `analyze` says which to take. */
  delta: required(THRESHOLD),
};
export interface PeriodOptions extends Values<typeof OPTIONS>, Values<typeof CLOCK_ZONE>, TaskOptions {}
const checkOptions = optionCheck('analyzeBy', { ...OPTIONS, ...CLOCK_ZONE, ...TASK });

/** One period. The estimates and their standard errors are null with fewer than 30 directional changes. */
export interface Period {
  /** `2014`, `2014-05`, `2014-05-01`, `Mon` or `09`; for a window, the time or the tick at which it starts. */
  period: string;
  /** The times of its first and last tick, in milliseconds since 1970. Null for a series without times. */
  startTime: number | null;
  endTime: number | null;
  ticks: number;
  /** The events at its ticks. */
  nDc: number;
  nOs: number;
  /** The Dc share of those, in percent. Its error is a jackknife over blocks of successive cycles, like that of lamHat. */
  dcPct: number | null;
  seDcPct: number | null;
  /** 1/mean of the lengths above zero, of the cycles that closed in it. */
  lamHat: number | null;
  seLamHat: number | null;
  /** How far its Dcs went past the threshold, in units of η. */
  meanJump: number | null;
  /** What following the trend earned over its ticks, for each Dc and in units of η. A fair game has 0. */
  meanGain: number | null;
  /** In a fair game: the root of the summed squares of the gains from event to event, over nDc. */
  seMeanGain: number | null;
}

/** What `analyzeBy` gives. It is plain data, and can be stored as JSON. */
export interface PeriodAnalysis {
  kind: 'periodAnalysis';
  by: By;
  delta: number;
  timeZone: string;
  source: Source;
  /** A row for each period that has ticks. */
  rows: Period[];
}

const MOST_BLOCKS = 64;

/**
 * Gives the events, the Dc share, the rate and the gain at one threshold, with errors, by year, month, day, weekday, hour or rolling window.
 * The operator runs through the whole series once. An event counts in the period of its tick, and so does the gain of each tick.
 * @example
 * await show(await analyzeBy(await readSeries('ticks.csv.gz'), 'hour', { delta: 0.0005 }));
 */
export async function analyzeBy(prices: PriceInput, by: By, options: PeriodOptions): Promise<PeriodAnalysis> {
  checkOptions(options);
  const { delta, timeZone } = options;
  const [series, zone] = [toSeries(prices), zoneOf(prices, timeZone)];
  if (series.prices.length === 0) throw new InputError('analyzeBy was given no prices.');
  const groups = groupsOf(series, by, zone);
  const boundaries = [...new Set(groups.flatMap(({ stretches }) => stretches.flat()))].sort((a, b) => a - b);
  const pieces = await CyclePieces.of(series.prices, delta, boundaries, new Task(options));
  const rows = groups.map(({ period, stretches }) => ({
    period,
    startTime: series.times?.[stretches[0][0]] ?? null,
    endTime: series.times?.[stretches[stretches.length - 1][1] - 1] ?? null,
    ticks: sum(stretches.map(([from, to]) => to - from)),
    ...estimatesOf(blocksOf(pieces, stretches)),
  }));
  return { kind: 'periodAnalysis', by, delta, timeZone: zone.name, source: sourceOf(prices, series), rows };
}

/** The pieces of these stretches, in blocks of equally many. */
function blocksOf(pieces: CyclePieces, stretches: readonly number[][]): PieceSums[] {
  const ranges = stretches.map((ends) => ends.map((index) => pieces.before.get(index) ?? NaN));
  const size = Math.ceil(sum(ranges.map(([from, to]) => to - from)) / MOST_BLOCKS);
  const blocks: PieceSums[] = [];
  let taken = 0;
  for (const [first, end] of ranges) {
    for (let from = first, to; from < end; from = to) {
      const block = Math.floor(taken / size);
      to = Math.min(end, from + size - (taken % size));
      blocks[block] = addSums(blocks[block], pieces.sums(from, to));
      taken += to - from;
    }
  }
  return blocks;
}

function estimatesOf(blocks: PieceSums[]): Omit<Period, 'period' | 'startTime' | 'endTime' | 'ticks'> {
  const whole = blocks.reduce((total, block) => addSums(total, block));
  const { nDc, nOs, jumps, gains, squaredGains } = whole;
  const known = (value: number | null): number | null =>
    nDc >= FEWEST_CYCLES && Number.isFinite(value) ? value : null;
  const share = (sums: PieceSums): number => (100 * sums.nDc) / (sums.nDc + sums.nOs);
  const rate = (sums: PieceSums): number => sums.nLengths / sums.lengths;
  const errorOf = (estimate: typeof share): number | null =>
    known(jackknifeError(blocks.length, (block) => estimate(addSums(whole, blocks[block], -1))));
  return {
    nDc,
    nOs,
    dcPct: known(share(whole)),
    seDcPct: errorOf(share),
    lamHat: known(rate(whole)),
    seLamHat: errorOf(rate),
    meanJump: known(jumps / nDc),
    meanGain: known(gains / nDc),
    seMeanGain: known(Math.sqrt(squaredGains) / nDc),
  };
}
