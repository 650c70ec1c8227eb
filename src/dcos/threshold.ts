import { checked, numberThat } from '../support/options';

/**
 * A log move this small is a rounding error. 100 → 101 must reach δ = 0.01, and equal midprices can differ in their
 * last bit.
 */
export const ROUNDING = 1e-13;

const SMALLEST_DELTA = 1e-12;

export const THRESHOLD = numberThat(
  `a number of ${SMALLEST_DELTA} or more, such as 0.01 for 1 %`,
  (value) => value >= SMALLEST_DELTA && value < Infinity,
);

/** The threshold δ as a move of the log price, the same size up and down. */
export function etaOf(delta: number): number {
  return Math.log1p(checked('A threshold δ', delta, THRESHOLD));
}

/** The smallest log move that counts as reaching δ. */
export function reachOf(delta: number): number {
  return etaOf(delta) - ROUNDING;
}
