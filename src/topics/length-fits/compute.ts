import { CycleTrace } from '../../dcos/operator/cycles';
import { LengthCollector } from '../../dcos/scan/length-collector';
import { toSeries, type PriceInput } from '../../read/input';
import { quantile, sorted } from '../../stats/descriptive';
import { fitLifetimes, type LifetimeFits } from '../../stats/lifetime-fits';
import { Twins, type TwinShapes } from './twins';
import { walkShapes, type WalkShapes } from './walk-shapes';

export interface LengthFits extends LifetimeFits {
  kind: 'lengthFits';
  delta: number;
  /** Points of a Q–Q plot against the fitted exponential law, spread evenly along its axis. */
  quantiles: { exponential: number; observed: number }[];
  /**
   * The shapes beside those of the series' twins, which have its steps with random signs. Sampling alone makes both
   * rivals beat the exponential law, so this is the test that says something about the series. Null if the twins have too few lengths.
   */
  twins: TwinShapes | null;
  /** The shapes beside those of a Gaussian walk. Fair games with fat tails differ from it too. Null for a threshold under two steps. */
  walk: WalkShapes | null;
}

const QUANTILE_POINTS = 30;

/**
 * Fits the exponential, Weibull and Gamma laws to the overshoot lengths above zero, by maximum likelihood, and compares
 * the shapes with those of the series' twins. Gives null with fewer than five lengths, or if they are all equal.
 * @example
 * await show(fitLengths(await readSeries('ticks.csv.gz'), 0.0005));
 */
export function fitLengths(prices: PriceInput, delta: number): LengthFits | null {
  const series = toSeries(prices);
  const fitter = new LengthFitter([delta], series.prices.length);
  const { lengths } = new CycleTrace(delta).push(series, (logs) => fitter.push(logs));
  return fitter.fit(0, lengths.length);
}

/** @internal Collects the lengths of a stream of log prices, and of its twins, at thresholds in ascending order. */
export class LengthFitter {
  private readonly lengths: number[][];
  private readonly collector: LengthCollector;
  private readonly twins: Twins;

  constructor(
    private readonly deltas: readonly number[],
    ticks: number,
  ) {
    this.lengths = deltas.map(() => []);
    this.collector = new LengthCollector(deltas, (length, threshold) => this.lengths[threshold].push(length));
    this.twins = new Twins(deltas, ticks);
  }

  push(logPrices: Float64Array): void {
    this.collector.push(logPrices);
    this.twins.push(logPrices);
  }

  /** Call it once for a threshold, after the last price. `cycles` counts those of length zero too. */
  fit(threshold: number, cycles: number): LengthFits | null {
    const lengths = sorted(this.lengths[threshold].splice(0));
    const fits = fitLifetimes(lengths);
    return (
      fits && {
        kind: 'lengthFits',
        delta: this.deltas[threshold],
        ...fits,
        quantiles: quantilesOf(lengths, fits),
        twins: this.twins.compare(threshold, fits, lengths[0]),
        walk: walkShapes(fits, cycles),
      }
    );
  }
}

function quantilesOf(lengths: Float64Array, fits: LifetimeFits): LengthFits['quantiles'] {
  // The last point leaves about three lengths above it.
  const reach = Math.log(lengths.length / 3);
  return Array.from({ length: QUANTILE_POINTS }, (_, i) => {
    const standard = (reach * (i + 1)) / QUANTILE_POINTS;
    return {
      exponential: standard / fits.exponential.rate,
      observed: quantile(lengths, -Math.expm1(-standard)),
    };
  });
}
