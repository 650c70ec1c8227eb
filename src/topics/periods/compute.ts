import { addSums, CyclePieces, type PieceSums } from '../../dcos/operator/cycle-pieces';
import { THRESHOLD } from '../../dcos/threshold';
import { CLOCK_ZONE, zoneOf } from '../../read/cuts';
import { toSeries, type PriceInput } from '../../read/input';
import { sourceOf, type Source } from '../../series/source';
import { sum } from '../../stats/descriptive';
import { normalTwoSided, studentQuantile, Z_95 } from '../../stats/distributions';
import { holm } from '../../stats/holm';
import { jackknifeError } from '../../stats/jackknife';
import { optionCheck } from '../../support/check-options';
import { InputError } from '../../support/errors';
import { required, type Values } from '../../support/options';
import { Task, TASK, type TaskOptions } from '../../support/task';
import { shareAtJump } from '../verdict/rate-parts';
import { FEWEST_CYCLES } from '../verdict/thresholds';
import { areGroups, groupsOf, type By, type Groups } from './calendar';

export type { By, Groups };

const OPTIONS = {
  /** The threshold, as a fraction: 0.01 is 1 %. The `usable` range of `analyze` says which to take. */
  delta: required(THRESHOLD),
};
export interface PeriodOptions extends Values<typeof OPTIONS>, Values<typeof CLOCK_ZONE>, TaskOptions {}
const checkOptions = optionCheck('analyzeBy', { ...OPTIONS, ...CLOCK_ZONE, ...TASK });

/** One period. The estimates and their standard errors are null with fewer than 30 directional changes. */
export interface Period {
  /** `2014`, `2014-05`, `2014-05-01`, `Mon` or `09`; for a window, the time or the tick at which it starts; for a group, its label. */
  period: string;
  /** The times of its first and last tick, in milliseconds since 1970. Null for a series without times. */
  startTime: number | null;
  endTime: number | null;
  ticks: number;
  /** The events at its ticks. */
  nDc: number;
  nOs: number;
  /** The Dc share of those, in percent. Its error, like that of lamHat, includes how far the period's own jumps move it from the whole series. */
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
  /** The p-value of no gain, after Holm's adjustment over all the periods. */
  pGain: number | null;
}

/** What `analyzeBy` gives. It is plain data, and can be stored as JSON. */
export interface PeriodAnalysis<Of extends By | 'group' = By> {
  kind: 'periodAnalysis';
  /** `group` for groups of your own. */
  by: Of;
  delta: number;
  timeZone: string;
  source: Source;
  /** A row for each period that has ticks. */
  rows: Period[];
}

const MOST_BLOCKS = 64;

/**
 * Gives the events, the Dc share, the rate and the gain at one threshold, with errors, by year, month, day, weekday, hour or rolling window.
 * For groups of your own, such as calm and volatile days, `by` is a label for each tick, or a function `(time, index) => label`.
 * The operator runs through the whole series once. An event counts in the period of its tick, and so does the gain of each tick.
 * @example
 * const ticks = await readSeries('ticks.csv.gz');
 * await show(await analyzeBy(ticks, 'hour', { delta: 0.0005 }));
 * const shift = (time: number) => (new Date(time).getUTCHours() < 3 ? 'early' : 'late');
 * await show(await analyzeBy(ticks, shift, { delta: 0.0005 }));
 */
export async function analyzeBy<Of extends By | Groups>(
  prices: PriceInput,
  by: Of,
  options: PeriodOptions,
): Promise<PeriodAnalysis<Of extends By ? By : 'group'>> {
  checkOptions(options);
  const { delta, timeZone } = options;
  const [series, zone] = [toSeries(prices), zoneOf(prices, timeZone)];
  if (series.prices.length === 0) throw new InputError('analyzeBy was given no prices.');
  const groups = groupsOf(series, by, zone);
  const boundaries = [
    ...new Set([0, series.prices.length, ...groups.flatMap(({ stretches }) => stretches.flat())]),
  ].sort((a, b) => a - b);
  const pieces = await CyclePieces.of(series.prices, delta, boundaries, new Task(options));
  const [whole] = blocksOf(pieces, [[0, series.prices.length]], 1);
  const estimates = groups.map(({ period, stretches }) => ({
    period,
    startTime: series.times?.[stretches[0][0]] ?? null,
    endTime: series.times?.[stretches[stretches.length - 1][1] - 1] ?? null,
    ticks: sum(stretches.map(([from, to]) => to - from)),
    ...estimatesOf(blocksOf(pieces, stretches, MOST_BLOCKS), whole),
  }));
  const pValues = holm(
    estimates.map(({ meanGain, seMeanGain }) =>
      seMeanGain ? normalTwoSided((meanGain ?? 0) / seMeanGain) : null,
    ),
  );
  const rows = estimates.map((row, i) => ({ ...row, pGain: pValues[i] }));
  const name = (areGroups(by) ? 'group' : by) as Of extends By ? By : 'group';
  return {
    kind: 'periodAnalysis',
    by: name,
    delta,
    timeZone: zone.name,
    source: sourceOf(prices, series),
    rows,
  };
}

/** The pieces of these stretches, in at most `most` blocks of equal size. */
function blocksOf(pieces: CyclePieces, stretches: readonly number[][], most: number): PieceSums[] {
  const ranges = stretches.map((ends) => ends.map((index) => pieces.before.get(index) ?? NaN));
  const size = Math.ceil(sum(ranges.map(([from, to]) => to - from)) / most);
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

function estimatesOf(
  blocks: PieceSums[],
  series: PieceSums,
): Omit<Period, 'period' | 'startTime' | 'endTime' | 'ticks' | 'pGain'> {
  const whole = blocks.reduce((total, block) => addSums(total, block));
  const { nDc, nOs, jumps, gains, squaredGains } = whole;
  const known = (value: number | null): number | null =>
    nDc >= FEWEST_CYCLES && Number.isFinite(value) ? value : null;
  const share = (sums: PieceSums): number => (100 * sums.nDc) / (sums.nDc + sums.nOs);
  const rate = (sums: PieceSums): number => sums.nLengths / sums.lengths;
  const errorOf = (estimate: typeof share, atJump: (jump: number) => number, least = 0): number | null => {
    const jackknife =
      jackknifeError(blocks.length, (block) => estimate(addSums(whole, blocks[block], -1))) ?? NaN;
    const sampling = Math.max(
      least,
      (jackknife * studentQuantile(0.975, Math.max(1, blocks.length - 1))) / Z_95,
    );
    // Large steps lower the share and λ of a fair game too. Without this term, a volatile period would seem to differ from the rest.
    return known(sampling + Math.abs(atJump(jumps / nDc) - atJump(series.jumps / series.nDc)) / Z_95);
  };
  // A period with few overshoots by chance also has too small a jackknife error, so that of geometric counts is the least.
  const geometricError = share(series) * Math.sqrt((1 - share(series) / 100) / nDc);
  return {
    nDc,
    nOs,
    dcPct: known(share(whole)),
    seDcPct: errorOf(share, shareAtJump, geometricError),
    lamHat: known(rate(whole)),
    seLamHat: errorOf(rate, (jump) => 1 / (1 + 2 * jump)),
    meanJump: known(jumps / nDc),
    meanGain: known(gains / nDc),
    seMeanGain: known(Math.sqrt(squaredGains) / nDc),
  };
}
