import { mean, weightedMean } from './descriptive';
import { studentTwoSided } from './distributions';

/** A least-squares line. */
export interface LineFit {
  /** The slope. */
  beta: number;
  /** The slope's standard error. */
  se: number;
  intercept: number;
  /** Null, like `p`, when y does not vary. */
  r2: number | null;
  /** Two-sided t test of a zero slope. */
  p: number | null;
  n: number;
}

/** Ordinary least squares of y on x; null for fewer than three points or an x that does not vary. */
export function fitLine(x: ArrayLike<number>, y: ArrayLike<number>): LineFit | null {
  const n = x.length;
  if (n < 3) return null;
  // Values are measured from the first one, so that a constant column has a variance of exactly zero.
  const [xShift, yShift] = [x, y].map((values) =>
    mean(Float64Array.from(values, (value) => value - values[0])),
  );
  let [xx, xy, yy] = [0, 0, 0];
  for (let i = 0; i < n; i++) {
    const dx = x[i] - x[0] - xShift;
    const dy = y[i] - y[0] - yShift;
    xx += dx * dx;
    xy += dx * dy;
    yy += dy * dy;
  }
  if (xx === 0) return null;
  const beta = xy / xx;
  const se = Math.sqrt(Math.max(0, yy - beta * xy) / (n - 2) / xx);
  return {
    beta,
    se,
    intercept: y[0] + yShift - beta * (x[0] + xShift),
    r2: yy === 0 ? null : Math.min(1, (beta * xy) / yy),
    p: yy === 0 ? null : studentTwoSided(beta / se, n - 2),
    n,
  };
}

/** The slope of y on x by weighted least squares. */
export function weightedSlope(
  x: readonly number[],
  y: readonly number[],
  weights: readonly number[],
): number {
  const [xMean, yMean] = [weightedMean(x, weights), weightedMean(y, weights)];
  const products = x.map((value, i) => (value - xMean) * (y[i] - yMean));
  const squares = x.map((value) => (value - xMean) * (value - xMean));
  return weightedMean(products, weights) / weightedMean(squares, weights);
}
