import { CycleTrace } from '../../dcos/operator/cycles';
import { toSeries, type PriceInput } from '../../read/input';
import { quantile, sorted } from '../../stats/descriptive';
import { fitLifetimes, type LifetimeFits } from '../../stats/lifetime-fits';
import { walkShapes, type WalkShapes } from './walk-shapes';

export interface LengthFits extends LifetimeFits {
  kind: 'lengthFits';
  delta: number;
  /** Points of a Q–Q plot against the fitted exponential law, spread evenly along its axis. */
  quantiles: { exponential: number; observed: number }[];
  /**
   * The shapes against those of a Gaussian walk with as many zero lengths. Sampling alone makes both rivals beat the
   * exponential law, so this is the test that says something of the series. Null for a threshold under two steps.
   */
  walk: WalkShapes | null;
}

const QUANTILE_POINTS = 30;

/**
 * Fits the exponential, Weibull and Gamma laws to the overshoot lengths above zero, by maximum likelihood, and compares
 * the shapes with those of a sampled random walk. Gives null with fewer than five lengths, or if they are all equal.
 * @example
 * await show(fitLengths(await readSeries('ticks.csv.gz'), 0.0005));
 */
export function fitLengths(prices: PriceInput, delta: number): LengthFits | null {
  const { lengths } = new CycleTrace(delta).push(toSeries(prices));
  return fitPositiveLengths(
    lengths.filter((length) => length > 0),
    lengths.length,
    delta,
  );
}

/** @internal `cycles` counts those of length zero too. */
export function fitPositiveLengths(
  positive: readonly number[],
  cycles: number,
  delta: number,
): LengthFits | null {
  const lengths = sorted(positive);
  const fits = fitLifetimes(lengths);
  if (!fits) return null;
  // The last point leaves about three lengths above it.
  const reach = Math.log(lengths.length / 3);
  const quantiles = Array.from({ length: QUANTILE_POINTS }, (_, i) => {
    const standard = (reach * (i + 1)) / QUANTILE_POINTS;
    return {
      exponential: standard / fits.exponential.rate,
      observed: quantile(lengths, -Math.expm1(-standard)),
    };
  });
  return { kind: 'lengthFits', delta, ...fits, quantiles, walk: walkShapes(fits, cycles) };
}
