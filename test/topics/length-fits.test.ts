import { expect, it } from 'vitest';
import { fitLengths, simulateBrownian } from '../../src';

const sigma = 1e-4;
const walk = simulateBrownian({ ticks: 3_000_000, sigma, seed: 11 });
const steps = (count: number) => Math.expm1(count * sigma);

it("finds a random walk's lengths exponential", () => {
  const { weibull, gamma, exponential, quantiles } = fitLengths(walk, steps(32))!;
  for (const value of [
    weibull.shape,
    gamma.shape,
    exponential.rate,
    quantiles[9].observed / quantiles[9].exponential,
  ]) {
    expect(Math.abs(value - 1)).toBeLessThan(0.08);
  }
});

it.each([2, 4, 9])(
  'holds the shapes of a walk at %d steps against a walk, and not against the exponential law',
  (count) => {
    const { weibull, gamma, walk: expected } = fitLengths(walk.prices.subarray(0, 1_500_000), steps(count))!;
    expect(Math.max(weibull.p, gamma.p)).toBeLessThan(0.01);
    expect(Math.min(expected!.weibull.p, expected!.gamma.p)).toBeGreaterThan(0.01);
    expect(fitLengths(walk.prices.subarray(0, 10_000), steps(1))!.walk).toBeNull();
  },
);
