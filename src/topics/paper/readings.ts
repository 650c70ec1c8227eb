import { LEVEL } from '../../stats/distributions';

/** The Dc share of a renewal process with λ = 1, and so of Brownian motion. */
export const RENEWAL_SHARE = 1 - 1 / Math.E;

/** The paper reads a share in this band as memoryless. */
export const MEMORYLESS = { low: 0.6, high: 0.66 };

/** The paper says "near 1" and gives no number; this width takes in the values that it calls so. */
export const NEAR_ONE = 0.1;

export type ShareReading = 'persistent' | 'memoryless' | 'anti-persistent';
export type LambdaReading = 'long overshoots' | 'scale-invariant' | 'short overshoots';
export type FitReading = 'rejected' | 'not rejected';

export function readShare(p: number | null): ShareReading | null {
  if (p === null) return null;
  return p < MEMORYLESS.low ? 'persistent' : p > MEMORYLESS.high ? 'anti-persistent' : 'memoryless';
}

export function readLambda(lambda: number | null): LambdaReading | null {
  if (lambda === null) return null;
  return lambda < 1 - NEAR_ONE
    ? 'long overshoots'
    : lambda > 1 + NEAR_ONE
      ? 'short overshoots'
      : 'scale-invariant';
}

export function readFit(p: number | null): FitReading | null {
  return p === null ? null : p <= LEVEL ? 'rejected' : 'not rejected';
}

/** The rate that gives the Dc share `p`: −ln(1 − p). */
export function effectiveLambda(p: number | null): number | null {
  return p === null || p >= 1 ? null : -Math.log1p(-p);
}
