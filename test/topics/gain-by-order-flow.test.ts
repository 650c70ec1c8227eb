import { describe, expect, it } from 'vitest';
import { rollingLambda, simulateStochasticVolatility } from '../../src';
import { Random } from '../../src/stats/random';
import { withFlow } from '../../src/topics/study/path-tests';

describe('the gain by order flow', () => {
  it('holds its level in a fair game whose flow moves the price', () => {
    const rejects: boolean[][] = [[], []];
    for (let seed = 1; seed <= 1000; seed++) {
      const series = withFlow(simulateStochasticVolatility({ ticks: 5000, seed }), seed);
      const { gainByOrderFlow, gainByTradeImbalance } = rollingLambda(series, 2e-4, { windows: 5 })!;
      [gainByOrderFlow, gainByTradeImbalance].forEach(
        (contrast, i) => contrast && rejects[i].push(contrast.p <= 0.05),
      );
    }
    const levels = rejects.map((all) => (100 * all.filter(Boolean).length) / all.length);
    // Within three standard errors of 5 %.
    for (const level of levels) expect(Math.abs(level - 5)).toBeLessThan(2.1);
  });

  it('finds flow that foretells the price, and is null without flow', () => {
    const random = new Random(1);
    const pressure = (i: number) => (Math.floor(i / 2000) % 2 === 0 ? 1 : -1);
    let x = 0;
    const prices = new Float64Array(40_000).map((_, i) =>
      Math.exp((x += 1e-4 * (random.normal() + 0.1 * pressure(i)))),
    );
    const series = {
      prices,
      volumes: prices.map(() => 2),
      takerBuyVolumes: prices.map((_, i) => 1 + pressure(i)),
    };
    const { gainByTradeImbalance: found, gainByOrderFlow } = rollingLambda(series, 4e-4)!;
    expect([found!.p < 1e-4, found!.high > found!.low, gainByOrderFlow]).toEqual([true, true, null]);
    expect(rollingLambda(prices, 4e-4)!.gainByTradeImbalance).toBeNull();
  });
});
