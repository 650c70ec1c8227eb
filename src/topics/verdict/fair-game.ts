import type { ThresholdCounts } from '../../dcos/scan/counter';
import { sum } from '../../stats/descriptive';
import { Random } from '../../stats/random';
import { rangeOver, testedOf, type Range } from './thresholds';

/** One test, over a range of thresholds, that following the trend gains nothing, as in a martingale. */
export interface FairGame extends Range {
  /** The standardised gain of largest size: above zero the series trends, and below zero it reverts. */
  t: number;
  /** The p-value, from draws that flip the sign of each block's gains. It is at least 0.0005. */
  p: number;
}

export const SIGN_FLIPS = 1999;
const SEED = 632;

/** Null without a busy threshold. */
export function testFairGame(thresholds: readonly ThresholdCounts[], priceChanges: number): FairGame | null {
  const tested = testedOf(thresholds, priceChanges);
  if (tested.length === 0) return null;
  const scaled = tested.map(({ blocks }) => {
    const gains = Float64Array.from(blocks, ({ gain }) => gain);
    const size = Math.hypot(...gains) || 1;
    return gains.map((gain) => gain / size);
  });
  const t = scaled.map(sum).reduce((largest, own) => (Math.abs(own) > Math.abs(largest) ? own : largest));

  // Every threshold gets the same signs, which keeps their correlation.
  const random = new Random(SEED);
  const tables = scaled.map(signedSums);
  const signs = new Int32Array(Math.ceil(scaled[0].length / 32));
  const reaches = (table: Float64Array): boolean => Math.abs(lookUp(table, signs)) >= Math.abs(t) - 1e-12;
  let asExtreme = 0;
  for (let draw = 0; draw < SIGN_FLIPS; draw++) {
    for (let word = 0; word < signs.length; word++) signs[word] = random.bits();
    if (tables.some(reaches)) asExtreme++;
  }
  return { ...rangeOver(tested), t, p: (1 + asExtreme) / (1 + SIGN_FLIPS) };
}

/** For each four blocks, the sums of their gains under all 16 choices of sign. */
function signedSums(gains: Float64Array): Float64Array {
  const table = new Float64Array(16 * Math.ceil(gains.length / 4));
  gains.forEach((gain, block) => {
    for (let signs = 0; signs < 16; signs++)
      table[16 * (block >> 2) + signs] += (signs >> (block & 3)) & 1 ? gain : -gain;
  });
  return table;
}

/** The sum of all the gains, with a bit of `signs` for each block. */
function lookUp(table: Float64Array, signs: Int32Array): number {
  let total = 0;
  for (let four = 0; 16 * four < table.length; four++)
    total += table[16 * four + ((signs[four >> 3] >> (4 * four)) & 15)];
  return total;
}
