import { mean, standardDeviation } from '../../stats/descriptive';
import { FEWEST_EVENTS, type Counts } from '../verdict/thresholds';

/**
 * One p-value for a whole grid: the rank of the data's largest standardised departure of the Dc share among those of
 * the copies. The data are treated just like a copy, so the test is exact if they are one. It judges the thresholds at
 * which every series has enough events. Null if there is no such threshold.
 */
export function rankAmongCopies(
  data: readonly Counts[],
  copies: readonly (readonly Counts[])[],
): number | null {
  const all = [data, ...copies];
  const judged = [...data.keys()].filter((at) =>
    all.every((rows) => rows[at].nDc + rows[at].nOs >= FEWEST_EVENTS),
  );
  if (judged.length === 0) return null;
  const largest = all.map(() => 0);
  for (const at of judged) {
    const shares = all.map((rows) => rows[at].nDc / (rows[at].nDc + rows[at].nOs));
    const [centre, spread] = [mean(shares), standardDeviation(shares) ?? 0];
    if (spread < 1e-12) continue;
    shares.forEach((share, i) => (largest[i] = Math.max(largest[i], Math.abs(share - centre) / spread)));
  }
  return largest.filter((departure) => departure >= largest[0] - 1e-12).length / all.length;
}
