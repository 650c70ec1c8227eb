import { describe, expect, it } from 'vitest';
import {
  simulateBrownian,
  simulateFractional,
  simulateGarch,
  simulateMarket,
  simulateNoisyWalk,
} from '../../src';

describe('the simulators', () => {
  const returnsOf = (prices: Float64Array) =>
    prices.subarray(1).map((price, i) => Math.log(price / prices[i]));
  const moment = (values: Float64Array, power: number) =>
    values.reduce((total, value) => total + value ** power, 0) / values.length;

  it('repeat for a seed, and differ for another', () => {
    expect(simulateMarket({ ticks: 50, seed: 3 })).toEqual(simulateMarket({ ticks: 50, seed: 3 }));
    expect(simulateMarket({ ticks: 50, seed: 3 }).prices).not.toEqual(
      simulateMarket({ ticks: 50, seed: 4 }).prices,
    );
  });

  it('give Gaussian steps of the size asked for', () => {
    const returns = returnsOf(simulateBrownian({ ticks: 200_000, sigma: 0.002 }).prices);
    expect(Math.sqrt(moment(returns, 2)) / 0.002).toBeCloseTo(1, 1.7);
    expect(moment(returns, 4) / moment(returns, 2) ** 2).toBeCloseTo(3, 1);
  });

  it.each([0.3, 0.5, 0.7])('give fractional Brownian motion with H = %f its variances', (hurst) => {
    const logs = simulateFractional({ ticks: 60_000, hurst, sigma: 1e-3 }).prices.map(Math.log);
    for (const lag of [1, 2, 16]) {
      const variance = moment(
        logs.subarray(lag).map((value, i) => value - logs[i]),
        2,
      );
      expect(Math.abs(variance / 1e-6 / lag ** (2 * hurst) - 1)).toBeLessThan(0.06);
    }
  });

  it('give GARCH its kurtosis, and a noisy walk its bounce', () => {
    const returns = returnsOf(simulateGarch({ ticks: 300_000, alpha: 0.2, beta: 0.5 }).prices);
    expect(moment(returns, 2) / 1e-8).toBeCloseTo(1, 1);
    // 3(1 − (α + β)²)/(1 − (α + β)² − 2α²)
    expect(Math.abs(moment(returns, 4) / moment(returns, 2) ** 2 - 3.558)).toBeLessThan(0.15);
    const noisy = returnsOf(simulateNoisyWalk({ ticks: 100_000 }).prices);
    expect(
      moment(
        noisy.subarray(1).map((value, i) => value * noisy[i]),
        1,
      ) / moment(noisy, 2),
    ).toBeCloseTo(-1 / 3, 1.7);
    expect(() => simulateGarch({ ticks: 5, alpha: 0.5, beta: 0.5 })).toThrow(/sum below 1/);
    expect(() => simulateFractional({ ticks: 5, hurst: 55 })).toThrow(/between 0 and 1/);
  });

  it('give a market fat tails, clustered volatility, bouncing noise and a grid', () => {
    const { prices } = simulateMarket({ ticks: 200_000, priceStep: 0.25, noise: 5e-5 });
    const returns = returnsOf(prices);
    const lagged = (values: Float64Array, lag: number) =>
      moment(
        values.subarray(lag).map((value, i) => value * values[i]),
        1,
      );
    expect(moment(returns, 4) / moment(returns, 2) ** 2).toBeGreaterThan(5);
    expect(lagged(returns.map(Math.abs), 50) / moment(returns.map(Math.abs), 1) ** 2).toBeGreaterThan(1.03);
    expect(lagged(returns, 1) / moment(returns, 2)).toBeLessThan(-0.05);
    expect(prices.every((price) => Number.isInteger(4 * price))).toBe(true);
  });
});
