import { mean, sum } from './descriptive';
import { chiSquareTail, logGamma } from './distributions';
import { solveByNewton, solveIncreasing } from './solve';

const SHAPES = [1e-3, 1e9] as const;

/** A law with two parameters, fitted by maximum likelihood. At shape 1 it is the exponential law. */
export interface ShapeFit {
  shape: number;
  scale: number;
  logLikelihood: number;
  aic: number;
  /** Likelihood-ratio test against the exponential, on one degree of freedom. */
  p: number;
}

/** The exponential law and two alternatives, fitted to the same positive values. */
export interface LifetimeFits {
  n: number;
  exponential: { rate: number; logLikelihood: number; aic: number };
  weibull: ShapeFit;
  gamma: ShapeFit;
}

/** Null for fewer than five values, or values so alike that no finite shape fits them. `counts` say how often each value occurs. */
export function fitLifetimes(values: Float64Array, counts?: Float64Array): LifetimeFits | null {
  const n = counts ? sum(counts) : values.length;
  const meanOf = (some: Float64Array): number =>
    counts ? sum(some.map((value, i) => value * counts[i])) / n : mean(some);
  if (n < 5) return null;
  const average = meanOf(values);
  const logs = values.map(Math.log);
  const meanLog = meanOf(logs);
  const spread = Math.log(average) - meanLog;
  if (!(spread > 1e-8)) return null;

  const base = -n * (Math.log(average) + 1);
  const rival = (shape: number, scale: number, logLikelihood: number): ShapeFit => ({
    shape,
    scale,
    logLikelihood,
    aic: 4 - 2 * logLikelihood,
    p: chiSquareTail(2 * (logLikelihood - base), 1),
  });

  const a = solveIncreasing((shape) => spread - logMinusDigamma(shape), ...SHAPES);
  const gammaLikelihood = n * ((a - 1) * meanLog - a - a * Math.log(average / a) - logGamma(a));

  // Powers are taken of x / max x, which cannot overflow.
  const top = logs.reduce((x, y) => Math.max(x, y));
  const powerMeans = (shape: number): [number, number, number] => {
    let [plain, weighted, squared] = [0, 0, 0];
    for (let i = 0; i < logs.length; i++) {
      const power = (counts?.[i] ?? 1) * Math.exp(shape * (logs[i] - top));
      plain += power;
      weighted += power * (logs[i] - meanLog);
      squared += power * (logs[i] - meanLog) ** 2;
    }
    return [plain / n, weighted / plain, squared / plain];
  };
  const k = solveByNewton(
    (shape) => {
      const [, first, second] = powerMeans(shape);
      return [first - 1 / shape, second - first ** 2 + 1 / shape ** 2];
    },
    ...SHAPES,
  );
  const logScale = top + Math.log(powerMeans(k)[0]) / k;
  const weibullLikelihood = n * (Math.log(k) - k * logScale + (k - 1) * meanLog - 1);

  return {
    n,
    exponential: { rate: 1 / average, logLikelihood: base, aic: 2 - 2 * base },
    weibull: rival(k, Math.exp(logScale), weibullLikelihood),
    gamma: rival(a, average / a, gammaLikelihood),
  };
}

/** ln x − ψ(x), by the recurrence up to 10 and then the asymptotic series. */
function logMinusDigamma(x: number): number {
  if (x < 10) return logMinusDigamma(x + 1) + 1 / x - Math.log1p(1 / x);
  const square = 1 / (x * x);
  return 0.5 / x + square * (1 / 12 - square * (1 / 120 - square * (1 / 252 - square / 240)));
}
