import { describe, expect, it } from 'vitest';
import * as api from '../../src';
import { exhibitsOf } from '../../src/notebook/showable';
import { polars } from '../../src/series/polars';

const { analyze, analyzeBy, findEvents } = api;
const HOUR = 3_600_000;
const tableOf = (value: unknown) => exhibitsOf(value, 'show')[0] as api.Table;

describe('analyzeBy', () => {
  const delta = 0.001;
  const walk = api.simulateMarket({ ticks: 60_000, sigma: 2e-4 });
  // Eleven minutes apart, over a year and a quarter.
  const series = {
    prices: walk.prices,
    times: walk.times.map((_, i) => Date.UTC(2023, 10, 20) + 660_000 * i),
  };
  const events = [...findEvents(series, delta)];

  it.each<[api.By, string, Intl.DateTimeFormatOptions]>([
    ['year', 'Pacific/Auckland', { year: 'numeric' }],
    ['month', 'America/New_York', { year: 'numeric', month: '2-digit' }],
    ['weekday', 'Asia/Kathmandu', { weekday: 'short' }],
    ['hour', 'Europe/London', { hour: '2-digit', hourCycle: 'h23' }],
  ])('counts each event in the %s of its tick, in %s', async (by, timeZone, format) => {
    const names = new Intl.DateTimeFormat(by === 'month' ? 'sv' : 'en', { timeZone, ...format });
    const expected: Record<string, { nDc: number; nOs: number }> = {};
    for (const { time, type } of events)
      (expected[names.format(time!)] ??= { nDc: 0, nOs: 0 })[type === 'dc' ? 'nDc' : 'nOs']++;
    const { rows } = await analyzeBy(series, by, { delta, timeZone });
    expect(Object.fromEntries(rows.map(({ period, nDc, nOs }) => [period, { nDc, nOs }]))).toEqual(expected);
    expect(rows.reduce((total, { ticks }) => total + ticks, 0)).toBe(60_000);
  });

  it("gives a window the gain of its own ticks' returns", async () => {
    const { rows } = await analyzeBy(series.prices, { window: 10_000, step: 2_500 }, { delta });
    expect(rows.map(({ period }) => Number(period))).toEqual(Array.from({ length: 21 }, (_, i) => 2_500 * i));
    for (const { period, meanGain, nDc } of rows.slice(1)) {
      let [gain, next] = [0, 0];
      for (let i = Number(period); i < Number(period) + 10_000; i++) {
        while (events[next]?.index < i) next++;
        gain +=
          (events[next - 1].direction === 'up' ? 1 : -1) * Math.log(series.prices[i] / series.prices[i - 1]);
      }
      expect(meanGain).toBeCloseTo(gain / Math.log1p(delta) / nDc, 9);
    }
  });

  it('agrees with analyze on one period that ends with a Dc', async () => {
    const prices = series.prices.slice(0, events.findLast(({ type }) => type === 'dc')!.index + 1);
    const [row] = (await analyze(prices, { deltas: [delta] })).rows;
    const { rows } = await analyzeBy(prices, { window: 1e6 }, { delta });
    for (const field of ['nDc', 'nOs', 'dcPct', 'lamHat', 'meanJump', 'meanGain'] as const)
      expect(rows[0][field], field).toBeCloseTo(row[field]!, 9);
    for (const error of ['seMeanGain', 'seDcPct'] as const)
      expect(Math.abs(rows[0][error]! / row[error]! - 1), error).toBeLessThan(0.25);
  });

  it('starts windows of time on the clock, leaves out the empty ones, and estimates nothing from few cycles', async () => {
    const times = [1.5, 2.5, 9.2, 10].map((hours) => Date.UTC(2024, 0, 1) + hours * HOUR);
    const result = await analyzeBy(
      { times, prices: [1, 2, 1, 2] },
      { window: '2h', step: '1h' },
      { delta, timeZone: 'UTC+1' },
    );
    expect(result.rows.map(({ period, ticks, dcPct }) => [period.slice(11), ticks, dcPct])).toEqual([
      ['02:00', 2, null],
      ['03:00', 1, null],
      ['09:00', 1, null],
      ['10:00', 2, null],
    ]);
    expect(tableOf(result).note).toMatch(/overlap.*4 periods with fewer than 30 Dcs/);
  });

  it.each(['simulateBrownian', 'simulateGarch', 'simulateStochasticVolatility'] as const)(
    'has 95 %% intervals that cover about as often, in the fair game of %s',
    async (model) => {
      const simulate = api[model];
      const { rows } = await analyzeBy(
        simulate({ ticks: 2_000_000, seed: 5 }),
        { window: 4000 },
        { delta: 0.0006 },
      );
      const known = rows.filter(({ dcPct }) => dcPct !== null);
      const covered = (value: keyof api.Period, error: keyof api.Period, truth: number) =>
        known.filter((row) => Math.abs(Number(row[value]) - truth) <= 1.96 * Number(row[error])).length /
        known.length;
      const [whole] = (await analyze(simulate({ ticks: 2_000_000, seed: 5 }), { deltas: [0.0006] })).rows;
      const shares = [
        covered('meanGain', 'seMeanGain', 0),
        covered('dcPct', 'seDcPct', whole.dcPct!),
        covered('lamHat', 'seLamHat', whole.lamHat!),
      ];
      expect(known.length).toBeGreaterThan(250);
      for (const share of shares) expect(Math.abs(share - 0.95)).toBeLessThan(0.03);
    },
  );

  it('takes groups as a function, a list or a polars series, and leaves out ticks without a label', async () => {
    const weekdays = await analyzeBy(series, 'weekday', { delta });
    const labelOf = (time: number) =>
      ({ 0: 'weekend', 6: 'weekend', 3: 'Wed' })[new Date(time).getUTCDay()] ?? null;
    const result = await analyzeBy(series, labelOf, { delta });
    const nDcOf = (...days: string[]) =>
      weekdays.rows.reduce((n, { period, nDc }) => n + (days.includes(period) ? nDc : 0), 0);
    expect(result.rows.map(({ period, nDc }) => [period, nDc])).toEqual([
      ['Wed', nDcOf('Wed')],
      ['weekend', nDcOf('Sat', 'Sun')],
    ]);
    expect(result.rows[0].meanGain).toBeCloseTo(weekdays.rows[2].meanGain!, 9);
    const labels = Array.from(series.times, labelOf);
    for (const by of [labels, polars().Series(labels)])
      expect(await analyzeBy(series, by as api.Groups, { delta })).toEqual(result);
    expect(tableOf(result).caption).toMatch(/by group\.$/);
    await expect(analyzeBy(series, ['calm'], { delta })).rejects.toThrow('60,000 prices but 1 label');
    await expect(analyzeBy(series, () => null, { delta })).rejects.toThrow('No tick has a label');
    await expect(analyzeBy(series, (time) => time, { delta })).rejects.toThrow(
      'more than 10,000 different labels',
    );
  });

  it('names the group that reverts, and none of many windows of a walk', async () => {
    const [plain, noisy] = [1e-12, 2e-4].map(
      (noise) => api.simulateNoisyWalk({ ticks: 400_000, noise, seed: 3 }).prices,
    );
    const stateOf = (_time: number, i: number) => (i % 40_000 < 20_000 ? 'calm' : 'noisy');
    const mixed = plain.map((price, i) => (stateOf(NaN, i) === 'calm' ? price : noisy[i]));
    expect(tableOf(await analyzeBy(mixed, stateOf, { delta })).note).toContain(
      'for 2 periods, the series reverts in noisy.',
    );
    const windows = await analyzeBy(plain, { window: 4000 }, { delta: 0.0005 });
    expect(
      windows.rows.filter(({ meanGain, seMeanGain }) => Math.abs(meanGain!) > 1.96 * seMeanGain!).length,
    ).toBeGreaterThan(1);
    expect(tableOf(windows).note).toContain('for 100 periods, no gain is found.');
  });

  it('names what is wrong with the periods', async () => {
    const by = (periods: unknown, options = { delta }) => analyzeBy(series, periods as api.By, options);
    for (const periods of ['week', { window: '1d', step: 5 }, { window: 5, stride: 1 }, null])
      await expect(by(periods)).rejects.toThrow(/The periods must be 'year'/);
    await expect(by({ window: '1d', step: '1s' })).rejects.toThrow(/windows, and 10,000 is the most/);
    await expect(by('hour', {} as never)).rejects.toThrow(/`delta` of analyzeBy.*but is missing/);
    await expect(analyzeBy([1, 2], 'hour', { delta })).rejects.toThrow(/by hour needs times/);
  });
});
