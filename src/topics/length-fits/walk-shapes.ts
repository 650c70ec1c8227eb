// What Weibull and Gamma fits give on a sampled random walk, which has few very short lengths.
import { normalTwoSided } from '../../stats/distributions';
import type { LifetimeFits } from '../../stats/lifetime-fits';

export interface WalkShape {
  /** The shape that a Gaussian walk has on average. */
  shape: number;
  /** The two-sided p-value of the fitted shape against that. */
  p: number;
}

export type WalkShapes = Record<'weibull' | 'gamma', WalkShape>;

/**
 * ln shape = z(a + b·ln z), with z the share of cycles of length zero, fitted to simulated walks with thresholds of
 * two steps or more. `bias` and `error` are those of ln shape, times n and √n, at shape 1.
 */
const LAWS = {
  weibull: { a: 0.197, b: -0.072, bias: 1.08, error: Math.sqrt(6) / Math.PI },
  gamma: { a: 0.266, b: -0.175, bias: 1.5, error: 1 / Math.sqrt(Math.PI ** 2 / 6 - 1) },
};
/** The share of zero lengths at two steps. */
const MOST_ZEROS = 0.23;

/** Compares the fits with a walk that has the same share of zero lengths among its `cycles`. Null if that share is too large. */
export function walkShapes(fits: LifetimeFits, cycles: number): WalkShapes | null {
  const z = 1 - fits.n / cycles;
  if (z > MOST_ZEROS) return null;
  const against = (law: keyof WalkShapes): WalkShape => {
    const { a, b, bias, error } = LAWS[law];
    const expected = (z > 0 ? z * (a + b * Math.log(z)) : 0) + bias / fits.n;
    return {
      shape: Math.exp(expected),
      p: normalTwoSided(((Math.log(fits[law].shape) - expected) * Math.sqrt(fits.n)) / error),
    };
  };
  return { weibull: against('weibull'), gamma: against('gamma') };
}
