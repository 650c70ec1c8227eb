import pl from 'nodejs-polars';
import { describe, expect, it, vi } from 'vitest';
import { analyze, findEvents, simulateBrownian, simulateMarket, toDanfo, toPolars } from '../../src';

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
