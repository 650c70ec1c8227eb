import pl from 'nodejs-polars';
import { describe, expect, it, vi } from 'vitest';
import {
  analyze,
  findEvents,
  simulateBrownian,
  simulateFractional,
  simulateGarch,
  simulateMarket,
  simulateNoisyWalk,
  toDanfo,
  toPolars,
} from '../src';
import { integratedCheck } from '../src/topics/paper/integrated-check';
import { findPlateau } from '../src/topics/paper/plateau';
import { countColumns, type Row } from '../src/topics/analysis/row';
import { findZone, PAPER_RULE } from '../src/topics/paper/zone';

const rowsOf = (shares: number[], events = 1e6) =>
  shares.map(
    (share, i) =>
      countColumns(1e-3 * 1.3 ** i, (share * events) / 100, ((100 - share) * events) / 100, 1e9) as Row,
  );
const positions = (rows: Row[], zone: { minDelta: number; maxDelta: number } | null) =>
  zone && [zone.minDelta, zone.maxDelta].map((delta) => rows.findIndex((row) => row.delta === delta));

describe('analyze', () => {
  it('gives the columns of the worked case', async () => {
    const [row] = (await analyze([100, 101, 102.5, 110, 110.5, 109, 110.2, 112], { deltas: [0.01] })).rows;
    expect(row).toMatchObject({
      nDc: 2,
      nOs: 3,
      nEv: 5,
      fDc: 0.25,
      dcPct: 40,
      pMean: 0.4,
      pGeom: 0.5,
      cycleHistogram: [1, 0, 1],
      nLengths: 1,
      lamHat: null,
    });
    expect(row.fDc_se).toBeCloseTo(Math.sqrt((0.25 * 0.75) / 8), 12);
    expect(row.seDcPct).toBeCloseTo(100 * Math.sqrt(0.24 / 5), 12);
    expect(row.lamEff).toBeCloseTo(-Math.log(0.6), 12);
    expect(row.readings).toMatchObject({ share: 'persistent', lambda: null });
  });

  it.each([[[]], [[5]], [[5, 5, 5]]])('gives nulls, never NaN, for %j', async (prices) => {
    const result = await analyze(prices);
    expect(result).toMatchObject({
      zone: null,
      plateau: null,
      fits: { ev: null, dc: null, os: null },
      source: { ticks: prices.length },
    });
    expect(result.rows).toHaveLength(50);
    expect(result.rows[0]).toMatchObject({
      nEv: 0,
      dcPct: null,
      pMean: null,
      pGeom: null,
      fEv: prices.length ? 0 : null,
    });
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  it.each([0, -1, NaN, Infinity, '3', null])('names the index of the price %j', async (bad) => {
    await expect(analyze([1, 2, bad as number])).rejects.toThrow(/price at index 2 .* above zero/);
  });

  it.each([
    [{ grid: { min: 1, max: 0.1, n: 5 } }, /min below max/],
    [{ deltas: [] }, /from 1 to/],
    [{ deltas: [0.1], grid: { min: 0.1, max: 1, n: 2 } }, /not both/],
    [{ target: 0.63 }, /in percent/],
    [{ threads: 0 }, /`threads` of analyze must be/],
  ])('refuses the options %j', async (options, message) => {
    await expect(analyze([1, 2], options)).rejects.toThrow(message);
  });

  it('refuses times out of order, and a path in place of prices', async () => {
    await expect(analyze({ prices: [1, 2], times: [2, 1] })).rejects.toThrow(/oldest first/);
    await expect(analyze('ticks.csv' as never)).rejects.toThrow(/analyzeFiles/);
  });

  it('takes arrays, typed arrays, and polars series and frames alike', async () => {
    const { prices, times } = simulateMarket({ ticks: 3000, priceStep: 0.5 });
    const rows = async (input: Parameters<typeof analyze>[0]) =>
      (await analyze(input, { deltas: [1e-4, 1e-3] })).rows;
    const expected = await rows(prices);
    const quotes = pl.DataFrame({
      Bid: Array.from(prices, (p) => p - 1),
      Ask: Array.from(prices, (p) => p + 1),
      time: Array.from(times, (t) => new Date(t)),
    });
    for (const input of [
      [...prices],
      Float32Array.from(prices),
      pl.Series('x', [...prices]),
      pl.DataFrame({ close: [...prices] }),
      quotes,
      quotes.sort('time', true),
    ]) {
      expect(await rows(input)).toEqual(expected);
    }
  });

  it("warns of a frame's missing prices, and leaves the frame as it was", async () => {
    const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
    const frame = pl.DataFrame({ bid: [1.5, null, 2.5], ask: [2.5, null, 3.5] });
    expect((await analyze(frame)).source).toMatchObject({
      ticks: 2,
      firstPrice: 2,
      lastPrice: 3,
      start: null,
    });
    expect(warning.mock.calls[0][0]).toMatch(/Skipped 1 row/);
    expect(frame.getColumn('bid').toArray()).toEqual([1.5, null, 2.5]);
    warning.mockRestore();
  });

  it('converts to polars in full precision, and to danfo', async () => {
    const result = await analyze(simulateBrownian({ ticks: 5000 }));
    expect(toPolars(result).getColumn('lamHat').toArray()).toEqual(result.rows.map(({ lamHat }) => lamHat));
    expect(toPolars(result).columns).toContain('asPublished.geoKSp');
    expect(toDanfo(result).column('nDc').values).toEqual(result.rows.map(({ nDc }) => nDc));
    const events = toPolars(findEvents({ prices: [100, 102, 100], times: [0, 1000, 2000] }, 0.01));
    expect(events.toRecords()).toMatchObject([
      { type: 'dc', time: new Date(2000), extremeTime: new Date(1000) },
    ]);
    expect(toPolars(findEvents([], 0.01)).shape).toEqual({ height: 0, width: 10 });
  });
});

describe("the paper's zone", () => {
  it.each([
    [
      [50, 60, 61.3, 59, 63.7, 64, 61],
      [2, 4],
    ],
    [
      [74, 64, 62, 60.5, 65.5],
      [3, 3],
    ],
    [[50, 55, 61], null],
    [[70, 66, 62], null],
  ])('of the shares %j is %j', (shares, expected) => {
    expect(positions(rowsOf(shares), findZone(rowsOf(shares), PAPER_RULE))).toEqual(expected);
  });

  it('follows the target and the tolerance', async () => {
    const rows = rowsOf([50, 55, 56, 58, 61]);
    expect(positions(rows, findZone(rows, { target: 55, tolerance: 1.5 }))).toEqual([1, 2]);
  });
});

describe('the plateau', () => {
  it('is the widest run in the band, allowing for sampling error', () => {
    const shares = [62, 62, 62, 75, 64, 63, 58, 63, 62, 50];
    expect(positions(rowsOf(shares), findPlateau(rowsOf(shares)))).toEqual([0, 2]);
    expect(positions(rowsOf(shares), findPlateau(rowsOf(shares, 1000)))).toEqual([4, 8]);
    expect(findPlateau(rowsOf(shares, 99))).toBeNull();
  });

  it.each([
    ['steadily rising', (i: number) => 100 * 1.0001 ** i],
    ['purely bouncing', (i: number) => 100 + (i % 2)],
  ])('is absent from a %s series', async (_name, price) => {
    expect((await analyze(Array.from({ length: 20_000 }, (_, i) => price(i)))).plateau).toBeNull();
  });

  it('holds the exponent −2 and the check for Brownian motion', async () => {
    const { plateau } = await analyze(simulateBrownian({ ticks: 2_000_000, seed: 4 }));
    expect(Math.abs(plateau!.fits.ev!.beta + 2)).toBeLessThan(0.15);
    expect(plateau!.check.holds).toBe(true);
  });
});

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

it('the integrated check allows λ its sampling error, and no more', () => {
  const check = (rates: number[], margin: number) =>
    integratedCheck(
      rates.map(
        (lamHat) =>
          ({
            pMean: 0.62,
            pGeom: 0.62,
            pPred: 0.61,
            lamHat,
            lamCiLow: lamHat - margin,
            lamCiHigh: lamHat + margin,
          }) as Row,
      ),
    );
  expect(check([0.85, 1, 1.15], 0.3)).toMatchObject({ lambdaStable: true, holds: true });
  expect(check([0.85, 1, 1.15], 0.02)).toMatchObject({ lambdaStable: false, holds: false });
  expect(check([1, 1], 0.02)).toMatchObject({ lambdaStable: null, holds: null });
  expect(check([0.8, 0.8], 0.02)).toMatchObject({ lambdaNearOne: false, holds: false });
});
