import { sum } from './descriptive';
import { chiSquareTail } from './distributions';
import { fitGeometric } from './geometric';
import { kolmogorovTail } from './kolmogorov';

/**
 * The geometric tests as they were run for the paper's tables. K starts at 0, but is compared with a geometric law that
 * starts at 1, and the KS test treats that law as continuous. Use them only to compare with the paper.
 */
export function geometricTestsAsPublished(histogram: readonly number[]): {
  geoChi2p: number | null;
  geoKSp: number | null;
} {
  const n = sum(histogram);
  if (n === 0) return { geoChi2p: null, geoKSp: null };
  const failure = 1 - fitGeometric(histogram);
  const seen = histogram.flatMap((count, k) => (count > 0 ? [k] : []));

  let distance = 0;
  let below = 0;
  for (const k of seen) {
    const expected = 1 - failure ** k;
    distance = Math.max(distance, expected - below / n, (below + histogram[k]) / n - expected);
    below += histogram[k];
  }
  return { geoChi2p: chiSquareOverSeen(histogram, seen, failure), geoKSp: kolmogorovTail(distance, n) };
}

function chiSquareOverSeen(histogram: readonly number[], seen: number[], failure: number): number | null {
  if (seen.length < 2) return null;
  // A law that starts at 1 expects no zeros, so a single zero makes the statistic infinite.
  if (seen[0] === 0) return 0;
  const weights = seen.map((k) => failure ** (k - seen[0]));
  const scale = sum(histogram) / sum(weights);
  const terms = seen.map((k, i) => (histogram[k] - scale * weights[i]) ** 2 / (scale * weights[i]));
  return chiSquareTail(sum(terms), seen.length - 1);
}
