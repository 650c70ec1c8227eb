import type { CycleMeans } from '../../dcos/scan/cycle-sums';
import { etaOf } from '../../dcos/threshold';
import { sum } from '../../stats/descriptive';
import { LEVEL } from '../../stats/distributions';
import type { Verdict } from './compute';
import { foundGain, isResolved, testedOf, type Counts } from './thresholds';

type Gains = Counts & CycleMeans;

/** How much better, in χ², a constant gain must fit than a fading one. The study of the verdict measures what follows. */
const CLEARLY_BETTER = 2;

/**
 * Whether a series that fails the fair-game test trends or reverts at every tested scale: `found` if each threshold
 * shows it, and `likely` if the largest ones have too few cycles for that, but the gain does not fade towards them.
 */
export function persistenceOf(
  rows: readonly Gains[],
  { fairGame, priceChanges }: Verdict,
): 'found' | 'likely' | null {
  if (!fairGame || priceChanges === null || fairGame.p > LEVEL) return null;
  const tested = testedOf(rows, priceChanges);
  const found = tested.map((row) => foundGain(row) * Math.sign(fairGame.t));
  if (found.every((sign) => sign > 0)) return 'found';
  if (found.includes(-1) || !found.includes(1) || !tested.every((row) => isResolved(row, priceChanges)))
    return null;
  // A short memory, such as the bounce between quotes, earns a fixed amount a cycle, which fades as 1/η.
  const advantage = misfit(tested, (eta) => 1 / eta) - misfit(tested, () => 1);
  return advantage > CLEARLY_BETTER ? 'likely' : null;
}

/** The χ² of the best multiple of `shape`, as if the thresholds were independent. */
function misfit(rows: readonly Gains[], shape: (eta: number) => number): number {
  const points = rows.map(({ delta, meanGain, seMeanGain }) => {
    const error = seMeanGain || Infinity;
    return { x: shape(etaOf(delta)) / error, y: (meanGain ?? 0) / error };
  });
  const total = (term: (point: { x: number; y: number }) => number): number => sum(points.map(term));
  return total(({ y }) => y * y) - total(({ x, y }) => x * y) ** 2 / total(({ x }) => x * x);
}
