import type { Stretch } from '../../dcos/scan/blocks';
import type { ThresholdCounts } from '../../dcos/scan/counter';
import { etaOf } from '../../dcos/threshold';
import { sum } from '../../stats/descriptive';
import { jackknifeError } from '../../stats/jackknife';
import { weightedSlope } from '../../stats/regression';
import {
  FEWEST_THRESHOLDS,
  foundGain,
  isResolved,
  rangeOver,
  runsOf,
  type Counts,
  type Range,
} from './thresholds';

/** The range of δ whose cycles are many, span many steps, and show no gain. Use it only if it is `shown`. */
export interface Usable extends Range {
  /** The Dc share of all its events, in percent. */
  dcPct: number;
  /** The standard error of `dcPct`, by a jackknife over blocks of the series. Null if one block holds all of a threshold's cycles. */
  seDcPct: number | null;
  /** The slope of ln nDc on the log of the threshold as widened by the jumps. A fair game has −2. */
  beta: number;
  seBeta: number | null;
  /** True if the first decided reading, going down from the top of the range, is `fair`. If not, a gain may hide in the range. */
  shown: boolean;
}

/** The Dc share of all the events of some thresholds, in percent. */
export function pooledShare(rows: readonly Omit<Counts, 'delta'>[]): number {
  return (100 * sum(rows.map(({ nDc }) => nDc))) / sum(rows.map(({ nDc, nOs }) => nDc + nOs));
}

/** The longest run of resolved thresholds at which no gain is found; on a tie, the first. Null with fewer than three. */
export function findUsable(
  thresholds: readonly ThresholdCounts[],
  priceChanges: number,
): Omit<Usable, 'shown'> | null {
  const runs = runsOf(thresholds, (row) => isResolved(row, priceChanges) && foundGain(row) === 0);
  const run = runs.reduce((longest, own) => (own.length > longest.length ? own : longest), []);
  if (run.length < FEWEST_THRESHOLDS) return null;

  const [etas, weights] = [run.map(({ delta }) => etaOf(delta)), run.map(({ nDc }) => nDc)];
  // The mean fall is η(1 + meanJump), and a cycle jumps past the threshold at both its ends.
  const slope = (rows: Omit<Stretch, 'gain'>[]): number =>
    weightedSlope(
      rows.map(({ falls, nDc }, i) => Math.log((2 * falls) / nDc - etas[i])),
      rows.map(({ nDc }) => Math.log(nDc)),
      weights,
    );
  const whole = run.map(({ nDc, nOs, blocks }) => ({
    nDc,
    nOs,
    falls: sum(blocks.map(({ falls }) => falls)),
  }));
  const errorOf = (estimate: typeof slope): number | null =>
    jackknifeError(run[0].blocks.length, (block) =>
      estimate(
        whole.map(({ nDc, nOs, falls }, i) => {
          const own = run[i].blocks[block];
          return { nDc: nDc - own.nDc, nOs: nOs - own.nOs, falls: falls - own.falls };
        }),
      ),
    );
  return {
    ...rangeOver(run),
    dcPct: pooledShare(whole),
    seDcPct: errorOf(pooledShare),
    beta: slope(whole),
    seBeta: errorOf(slope),
  };
}
