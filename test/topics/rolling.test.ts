import { expect, it } from 'vitest';
import { rollingLambda, simulateBrownian, simulateNoisyWalk, simulateStochasticVolatility } from '../../src';

const sigma = 1e-4;
const walk = simulateBrownian({ ticks: 400_000, sigma, seed: 11 });
const steps = (count: number) => Math.expm1(count * sigma);

it('finds a gain that depends on the spread, and none that depends on the volatility of a fair game', () => {
  const { prices } = simulateNoisyWalk({ ticks: 400_000, seed: 11 });
  const calm = simulateNoisyWalk({ ticks: 400_000, seed: 11, noise: 1e-12 }).prices;
  const isWide = (i: number) => i % 40_000 >= 20_000;
  const series = {
    prices: prices.map((price, i) => (isWide(i) ? price : calm[i])),
    spreads: prices.map((_, i) => (isWide(i) ? 2e-4 : 1e-4)),
  };
  const { low, high, p } = rollingLambda(series, steps(6))!.gainBySpread!;
  expect([Math.abs(low) < 0.1, high < -0.2, p < 1e-6]).toEqual([true, true, true]);

  const fair = Array.from({ length: 8 }, (_, seed) =>
    rollingLambda(simulateStochasticVolatility({ ticks: 500_000, seed }), steps(6))!,
  );
  expect(fair.filter(({ volatilityCorrelation }) => volatilityCorrelation!.p <= 0.05).length).toBeGreaterThan(
    4,
  );
  expect(fair.filter(({ gainByVolatility }) => gainByVolatility!.p <= 0.05).length).toBeLessThan(3);
  expect(fair[0].gainBySpread).toBeNull();
});

it('sees λ fall where the steps and the spread grow', () => {
  const size = (i: number) => 1 + (9 * i) / 400_000;
  let level = 0;
  const prices = walk.prices
    .subarray(0, 400_000)
    .map((price, i) => Math.exp((level += size(i) * Math.log(price / (walk.prices[i - 1] ?? price)))));
  const series = { prices, times: walk.times.subarray(0, 400_000), spreads: prices.map((_, i) => size(i)) };
  const { windows, volatilityCorrelation, spreadCorrelation } = rollingLambda(series, steps(10), {
    windows: 10,
  })!;
  expect(windows).toHaveLength(19);
  expect(windows[18].volatility / (size(380_000) * sigma * Math.sqrt(86_400))).toBeCloseTo(1, 1);
  expect(windows[18].lamCiHigh).toBeLessThan(windows[0].lamCiLow);
  expect(volatilityCorrelation).toMatchObject({ n: 10, rho: expect.closeTo(-1, 1) });
  expect(spreadCorrelation!.rho).toBeLessThan(-0.9);
});
