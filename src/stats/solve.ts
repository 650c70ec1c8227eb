/** The root of an increasing function between two bounds above zero, by bisection of its logarithm. */
export function solveIncreasing(f: (x: number) => number, from: number, to: number): number {
  let [low, high] = [from, to];
  while (high / low > 1 + 1e-11) {
    const middle = Math.sqrt(low * high);
    if (f(middle) < 0) low = middle;
    else high = middle;
  }
  return Math.sqrt(low * high);
}

/**
 * Like `solveIncreasing`, but by Newton's method starting at 1, for an `f` that is slow and also gives its slope. It
 * bisects if a step would leave the bounds.
 */
export function solveByNewton(
  f: (x: number) => [value: number, slope: number],
  from: number,
  to: number,
): number {
  let [low, high, x] = [from, to, 1];
  while (high / low > 1 + 1e-11) {
    const [value, slope] = f(x);
    const next = x - value / slope;
    if (Math.abs(next - x) < 1e-9 * x) return next;
    if (value < 0) low = x;
    else high = x;
    x = next > low && next < high ? next : Math.sqrt(low * high);
  }
  return x;
}
