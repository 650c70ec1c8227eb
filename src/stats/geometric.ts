// The geometric law from 0, P(K = k) = (1 − p)^k·p, fitted to a histogram: histogram[k] counts the values k.
import { drawBinomial } from './binomial';
import { sum } from './descriptive';
import { chiSquareTail } from './distributions';
import type { Random } from './random';

const SMALLEST_EXPECTED_COUNT = 5;
export const BOOTSTRAP_DRAWS = 1999;
/** Above this value of √n·D, the Dvoretzky–Kiefer–Wolfowitz bound shows that a draw is almost never as extreme. */
const HOPELESS_SCALED_DISTANCE = 6;

/** The maximum-likelihood p, 1/(1 + mean K). */
export function fitGeometric(histogram: readonly number[]): number {
  let n = 0;
  let total = 0;
  for (let k = 0; k < histogram.length; k++) {
    n += histogram[k];
    total += k * histogram[k];
  }
  return n / (n + total);
}

/** Pearson's test on bins 0 … m − 1 and "m or more"; null when the sample fills fewer than three bins. */
export function geometricChiSquare(
  histogram: readonly number[],
): { statistic: number; degreesOfFreedom: number; p: number } | null {
  const n = sum(histogram);
  const p = fitGeometric(histogram);
  const expectedFrom = (k: number): number => n * (1 - p) ** k;
  let m = 0;
  while (Math.min(expectedFrom(m) * p, expectedFrom(m + 1)) >= SMALLEST_EXPECTED_COUNT) m++;
  if (m < 2) return null;
  let statistic = (sum(histogram.slice(m)) - expectedFrom(m)) ** 2 / expectedFrom(m);
  for (let k = 0; k < m; k++) {
    const expected = expectedFrom(k) * p;
    statistic += ((histogram[k] ?? 0) - expected) ** 2 / expected;
  }
  return { statistic, degreesOfFreedom: m - 1, p: chiSquareTail(statistic, m - 1) };
}

/** The largest gap between the sample's CDF and the fitted one, over the integers. */
export function geometricDistance(histogram: readonly number[]): number {
  const n = sum(histogram);
  const failure = 1 - fitGeometric(histogram);
  let distance = 0;
  for (let k = 0, above = n, expected = failure; k < histogram.length; k++, expected *= failure) {
    above -= histogram[k];
    distance = Math.max(distance, Math.abs(above / n - expected));
  }
  return distance;
}

/** Draws the histogram of `n` geometric values. Among the values of k or more, the number that equal k is binomial. */
export function drawGeometricHistogram(random: Random, n: number, p: number): number[] {
  const histogram: number[] = [];
  for (let left = n; left > 0;) {
    const stopped = drawBinomial(random, left, p);
    histogram.push(stopped);
    left -= stopped;
  }
  return histogram;
}

/**
 * The p-value of `geometricDistance` by a parametric bootstrap that refits p to each draw.
 * `isBound` says that no draw was as extreme, so that the true p-value is likely smaller.
 */
export function geometricBootstrap(
  histogram: readonly number[],
  random: Random,
  draws = BOOTSTRAP_DRAWS,
): { p: number; isBound: boolean } {
  const n = sum(histogram);
  const p = fitGeometric(histogram);
  const observed = geometricDistance(histogram);
  let asExtreme = 0;
  if (Math.sqrt(n) * observed < HOPELESS_SCALED_DISTANCE) {
    for (let draw = 0; draw < draws; draw++) {
      if (geometricDistance(drawGeometricHistogram(random, n, p)) >= observed - 1e-12) asExtreme++;
    }
  }
  return { p: (asExtreme + 1) / (draws + 1), isBound: asExtreme === 0 };
}
