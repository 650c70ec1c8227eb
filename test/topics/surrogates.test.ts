import { describe, expect, it } from 'vitest';
import { analyze, simulateBrownian, simulateMarket, simulateNoisyWalk, surrogateBands } from '../../src';

const sigma = 1e-4;
const walk = simulateBrownian({ ticks: 3_000_000, sigma, seed: 11 });
const steps = (count: number) => Math.expm1(count * sigma);

describe('surrogates', () => {
  it('give a noisy walk the least p-value that their number allows, and a pooled band that is narrower than a threshold’s', async () => {
    const series = simulateNoisyWalk({ ticks: 60_000 });
    const [{ kinds }, { usable }] = [await surrogateBands(series, { count: 19 }), await analyze(series)];
    expect(kinds.map(({ p }) => p)).toEqual([0.05, 0.05, 0.05]);
    const width = (band: { low: number; high: number } | null) => band!.high - band!.low;
    const [{ rows, pooledDcPct }] = kinds;
    expect(width(pooledDcPct)).toBeLessThan(
      width(rows.find(({ delta }) => delta === usable!.maxDelta)!.dcPct),
    );
    expect(Math.abs(pooledDcPct!.mean - 61.7)).toBeLessThan(1.5);
  });

  const deltas = [steps(3)];
  const bandsOf = async (prices: ArrayLike<number>) =>
    Object.fromEntries(
      (await surrogateBands(prices, { deltas, count: 30 })).kinds.map(({ kind, rows }) => [
        kind,
        rows[0].dcPct!,
      ]),
    );
  const shareOf = async (prices: ArrayLike<number>) => (await analyze(prices, { deltas })).rows[0].dcPct!;

  it('hold a market without noise in the band of random signs, and not in the Gaussian one', async () => {
    const { prices } = simulateMarket({ ticks: 300_000, noise: 0 });
    const [{ gaussian, signs }, share] = [await bandsOf(prices), await shareOf(prices)];
    expect(share > signs.low && share < signs.high).toBe(true);
    expect(share < gaussian.low || share > gaussian.high).toBe(true);
  });

  it('put a walk on a coarse grid in the rounded band, and far from the Gaussian', async () => {
    const prices = walk.prices.subarray(0, 100_000).map((price) => 10 * Math.round(price / 10));
    const { gaussian, rounded } = await bandsOf(prices);
    const share = await shareOf(prices);
    expect(share > rounded.low && share < rounded.high).toBe(true);
    expect(rounded.low).toBeGreaterThan(gaussian.high + 5);
  });

  it('follow the seed and not the threads, and leave rounding out without a grid', async () => {
    const prices = walk.prices.subarray(0, 700_000);
    const [one, three, other] = await Promise.all(
      [{ threads: 1 }, { threads: 3 }, { seed: 2 }].map((options) =>
        surrogateBands(prices, { deltas, count: 5, ...options }),
      ),
    );
    expect(three).toEqual(one);
    expect(other.kinds).not.toEqual(one.kinds);
    expect(one.kinds.map(({ kind }) => kind)).toEqual(['gaussian', 'shuffled', 'signs']);
  });
});
