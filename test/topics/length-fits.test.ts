import { expect, it } from 'vitest';
import {
  fitLengths,
  simulateBrownian,
  simulateFractional,
  simulateNoisyWalk,
  simulateStochasticVolatility,
} from '../../src';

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

const onGrid = (seed: number) => {
  const { prices } = simulateBrownian({ ticks: 30_001, sigma, seed });
  let price = 3000;
  return Array.from(
    { length: 30_000 },
    (_, i) => (price += Math.round(Math.log(prices[i + 1] / prices[i]) / sigma)),
  );
};

it.each([
  ['fat tails', (seed: number) => simulateStochasticVolatility({ ticks: 30_000, seed }), 4e-4],
  ['a price grid', onGrid, 3e-3],
])('tells a fair game with %s from a Gaussian walk, but not from its twins', (_name, simulate, delta) => {
  const fits = Array.from({ length: 60 }, (_, seed) => fitLengths(simulate(seed + 1), delta)!);
  for (const law of ['weibull', 'gamma'] as const) {
    const rejected = (against: 'walk' | 'twins') =>
      fits.filter((fit) => (fit[against]?.[law].p ?? 1) <= 0.05).length;
    expect(rejected('walk'), law).toBeGreaterThan(12);
    expect(rejected('twins'), law).toBeLessThan(8);
  }
});

it('tells a trending series from its twins', () => {
  expect(
    fitLengths(simulateFractional({ ticks: 300_000, hurst: 0.6 }), 0.001)!.twins!.weibull.p,
  ).toBeLessThan(0.01);
});

it('allows for the further cycles that twins make of the bounce between quotes', () => {
  const fits = Array.from({ length: 40 }, (_, seed) =>
    fitLengths(simulateNoisyWalk({ ticks: 200_000, noise: 2e-4, seed }), 0.005)!,
  );
  expect(fits.filter(({ twins }) => twins!.weibull.p <= 0.05).length).toBeLessThan(7);
});
