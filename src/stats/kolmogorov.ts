import { logGamma } from './distributions';

const LARGEST_EXACT_SAMPLE = 2000;
/** Above this value of n·d², the two one-sided tails overlap by less than 1e-10 of their size. */
const TAIL_START = 4;

/**
 * The Kolmogorov–Smirnov distance between values in ascending order and a continuous `cdf`.
 * The values may be a part of a sample of size `n`, which has `before` smaller values.
 */
export function ksDistance(
  ascending: ArrayLike<number>,
  cdf: (x: number) => number,
  before = 0,
  n = ascending.length,
): number {
  let distance = 0;
  const visit = (i: number): number => {
    const expected = cdf(ascending[i]);
    distance = Math.max(distance, (before + i + 1) / n - expected, expected - (before + i) / n);
    return expected;
  };
  // The cdf at both ends of a stretch bounds every gap inside it, so most values are never visited.
  const search = (from: number, low: number, to: number, high: number): void => {
    if (to - from < 2 || Math.max((before + to) / n - low, high - (before + from + 1) / n) <= distance)
      return;
    const middle = (from + to) >>> 1;
    const expected = visit(middle);
    search(from, low, middle, expected);
    search(middle, expected, to, high);
  };
  const last = ascending.length - 1;
  if (last >= 0) search(0, visit(0), last, visit(last));
  return distance;
}

/** P(D ≥ distance) for a sample of size `n` from a continuous law that is known beforehand. */
export function kolmogorovTail(distance: number, n: number): number {
  if (distance >= 1) return 0;
  if (distance <= 0.5 / n) return 1;
  if (distance >= 0.5 || n * distance ** 2 > TAIL_START) return Math.min(1, 2 * oneSidedTail(distance, n));
  return n <= LARGEST_EXACT_SAMPLE ? 1 - exactCdf(distance, n) : largeSampleTail(distance, n);
}

/** Birnbaum and Tingey's sum (1951); for large samples, Maag and Dicaire's limit of it (1971). */
function oneSidedTail(distance: number, n: number): number {
  if (n > LARGEST_EXACT_SAMPLE) return Math.exp(-((6 * n * distance + 1) ** 2) / (18 * n));
  let total = 0;
  for (let j = 0; j < n * (1 - distance); j++) {
    const reach = Math.min(1, distance + j / n);
    const logWays = logGamma(n + 1) - logGamma(j + 1) - logGamma(n - j + 1);
    total += Math.exp(logWays + (n - j) * Math.log1p(-reach) + (j - 1) * Math.log(reach));
  }
  return distance * total;
}

/** Durbin's matrix (1973), applied n times to one vector. */
function exactCdf(distance: number, n: number): number {
  const k = Math.ceil(n * distance);
  const size = 2 * k - 1;
  const h = k - n * distance;
  // Entries fall as 1/g! with their distance g from the diagonal, so those past 20 add nothing.
  const band = 20;
  const rows = Array.from({ length: size }, (_, i) => {
    const row = new Float64Array(size);
    for (let j = Math.min(size - 1, i + 1), factorial = 1; j >= Math.max(0, i - band); j--) {
      const g = i - j + 1;
      factorial *= Math.max(1, g);
      const edges = Number(j === 0) + Number(i === size - 1);
      row[j] = (1 - edges * h ** g + (edges === 2 ? Math.max(0, 2 * h - 1) ** g : 0)) / factorial;
    }
    return row;
  });
  let vector = new Float64Array(size);
  let next = new Float64Array(size);
  vector[k - 1] = 1;
  for (let step = 0; step < n; step++) {
    for (let i = 0; i < size; i++) {
      const row = rows[i];
      let total = 0;
      for (let j = Math.max(0, i - band), end = Math.min(size, i + 2); j < end; j++)
        total += row[j] * vector[j];
      // Dividing by e at each step keeps the vector from overflowing.
      next[i] = total / Math.E;
    }
    [vector, next] = [next, vector];
  }
  return Math.min(1, vector[k - 1] * Math.exp(logGamma(n + 1) - n * Math.log(n) + n));
}

/** Kolmogorov's limit, at the argument that Vrbik (2018) corrected for the sample size. */
function largeSampleTail(distance: number, n: number): number {
  const scaled = Math.sqrt(n) * distance;
  const x = scaled + 1 / (6 * Math.sqrt(n)) + (scaled - 1) / (4 * n);
  if (x < 0.15) return 1;
  let total = 0;
  for (let j = 1; j <= 60; j++) total += (j % 2 ? 2 : -2) * Math.exp(-2 * j * j * x * x);
  return Math.min(1, total);
}
