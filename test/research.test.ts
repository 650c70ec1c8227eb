import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as api from '../src';
import { exhibitsOf } from '../src/notebook/showable';
import { polars } from '../src/series/polars';
import { Random } from '../src/stats/random';
import { scratch, scratchFile } from './support/scratch';

const { analyze, analyzeBy, findEvents, inSession, readSeries, resample, save, sliceSeries, toPolars } = api;
const HOUR = 3_600_000;
const columns = ({ source: _source, ...rest }: api.FileSeries) =>
  Object.fromEntries(Object.entries(rest).filter(([, column]) => column));
const tableOf = (value: unknown) => exhibitsOf(value, 'show')[0] as api.Table;

describe('a series in memory', () => {
  // Quotes with sizes and volumes, over the weekend on which New York's clocks go forward.
  const random = new Random(3);
  let time = Date.UTC(2024, 2, 8);
  const lines = Array.from({ length: 3000 }, (_, i) => {
    time += (random.bits() >>> 0) % 4 === 0 ? 0 : (random.bits() >>> 0) % 300_000;
    const bid = 100 + Math.sin(i / 7);
    return [
      new Date(time).toISOString(),
      bid.toFixed(2),
      (bid + 0.03).toFixed(2),
      1 + (i % 5),
      2 + (i % 3),
      i % 11,
      i % 2,
    ].join();
  });
  const file = scratchFile(['time,bid,ask,bid_size,ask_size,volume,taker_buy_volume', ...lines].join('\n'));
  const timeZone = 'America/New_York';
  const read = (options: api.ReadOptions = {}) => readSeries(file, { sizes: true, ...options });

  it.each<[api.ReadOptions, (series: api.FileSeries) => api.FileSeries]>([
    [
      { from: '2024-03-09', to: '2024-03-10' },
      (series) => sliceSeries(series, { from: '2024-03-09', to: '2024-03-10' }),
    ],
    [{ to: lines[900].slice(0, 24) }, (series) => sliceSeries(series, { to: series.times[900] })],
    [
      { from: '2024-03-09T12:00-05:00' },
      (series) => sliceSeries(series, { from: new Date('2024-03-09T17:00Z') }),
    ],
    [{ resample: '15min' }, (series) => resample(series, '15min')],
    [{ resample: '30d' }, (series) => resample(series, '30d')],
    [{ hours: '09:30-16:00', timeZone }, (series) => inSession(series, '09:30-16:00', { timeZone })],
    [{ hours: '22:00-02:00', resample: '1h' }, (series) => resample(inSession(series, '22:00-02:00'), '1h')],
  ])('is cut as the reader cuts its file with %o, and is left as it was', async (options, cut) => {
    const [whole, expected] = [await read(), await read(options)];
    const got = cut(whole);
    expect(Object.keys(columns(got))).toEqual(expect.arrayContaining(['spreads', 'askSizes', 'volumes']));
    expect(columns(got)).toEqual(columns(expected));
    expect(got.source).toMatchObject({ ...expected.source, files: whole.source.files });
    expect(whole).toEqual(await read());
  });

  it('keeps to the clock on which it was read', async () => {
    const local = scratchFile('time,price\n2024-07-01 09:00,1\n2024-07-01 10:00,2\n2024-07-01 17:00,3\n');
    const series = await readSeries(local, { timeZone });
    expect([...inSession(series, '09:30-16:00').prices]).toEqual([2]);
    expect((await analyzeBy(series, 'hour', { delta: 0.1 })).rows.map(({ period }) => period)).toEqual([
      '09',
      '10',
      '17',
    ]);
  });

  it('names what is wrong with a cut', async () => {
    const series = await read();
    expect(() => sliceSeries(series, { from: '2025-01-01' })).toThrow(
      /between `from` and `to`\. They run from 2024-03-08/,
    );
    expect(() => sliceSeries(series, { to: 'March' })).toThrow(/`to` must be a day or time/);
    for (const from of [2024, series.times[900] / 1000])
      expect(() => sliceSeries(series, { from })).toThrow(/^`from` counts milliseconds since 1970/);
    expect(sliceSeries(series, { from: 0 }).prices).toEqual(series.prices);
    expect(sliceSeries({ prices: [1, 2], times: [1000, 3000] }, { from: 2024 }).prices).toHaveLength(1);
    expect(() => findEvents(series, '0.01' as never)).toThrow(
      "must be a number of 1e-12 or more, such as 0.01 for 1 %, but is '0.01'",
    );
    expect(() => resample([1, 2], '1s')).toThrow(/resample needs times/);
    expect(() => resample(series, 'hourly')).toThrow(/interval of resample must be an interval like/);
    expect(() => inSession(series, '9-16')).toThrow(/hours of inSession must be/);
    expect(() => inSession(series, '09:30-16:00', { timeZone: 'Mars' })).toThrow(/time zone "Mars"/);
  });

  it('goes to polars and to CSV, and comes back', async () => {
    const series = await read();
    const frame = toPolars(series);
    expect(frame.columns).toEqual([
      'time',
      'price',
      'spread',
      'bid',
      'ask',
      'bidSize',
      'askSize',
      'volume',
      'takerBuyVolume',
    ]);
    expect(columns(sliceSeries(frame, {}))).toEqual(columns(series));
    for (const data of [series, frame]) {
      const [path] = await save(data, join(scratch(), 'ticks.csv'));
      expect(columns(await readSeries(path, { sizes: true }))).toEqual(columns(series));
    }
  });
});

describe('a table of data', () => {
  it('says that it has no rows, and is saved with its header', async () => {
    const none = findEvents([1, 1], 0.1);
    expect(tableOf(none)).toEqual(api.finding('No rows.'));
    expect(readFileSync((await save(none, join(scratch(), 'none.csv')))[0], 'utf8')).toMatch(
      /^type,index,time,.*\n$/,
    );
  });

  it('is saved with its microseconds', async () => {
    const series = { times: [1_700_000_000_000.001, 1_700_000_000_123.45], prices: [1.5, 2] };
    for (const data of [series, toPolars(series)]) {
      const [path] = await save(data, join(scratch(), 'fine.csv'));
      expect(readFileSync(path, 'utf8')).toBe(
        'time,price\n2023-11-14T22:13:20.000001Z,1.5\n2023-11-14T22:13:20.123450Z,2\n',
      );
    }
  });

  it('has dates, prices to their step, and the head and tail', () => {
    const times = Array.from({ length: 1000 }, (_, i) => Date.UTC(2014, 4, 1) + 60_000 * i);
    const series = { times, prices: times.map((_, i) => (1291.85 + 0.005 * i + 1291.86) / 2) };
    for (const data of [series, toPolars(series)]) {
      const { rows, note } = tableOf(data);
      expect([rows[0], rows[1], rows[5], rows[10]]).toEqual([
        ['2014-05-01 00:00', '1291.8550'],
        ['2014-05-01 00:01', '1291.8575'],
        ['…', '…'],
        ['2014-05-01 16:39', '1294.3525'],
      ]);
      expect(note).toMatch(/1,000 rows.*UTC/);
    }
    expect(api.table('All', series).rows).toHaveLength(1000);
  });

  it('shows the times of events, and leaves a duration a number', () => {
    const events = findEvents({ prices: [100, 102, 100], times: [0, 1500, 86_400_250] }, 0.01);
    expect(tableOf(events).rows[0]).toEqual(
      expect.arrayContaining(['1970-01-02 00:00:00.250', '1970-01-01 00:00:01.500']),
    );
    expect(tableOf([{ waitTime: 1500, dcTime: Date.UTC(2020, 0, 2), day: new Date(0) }]).rows).toEqual([
      ['1500', '2020-01-02', '1970-01-01'],
    ]);
  });

  it('gives a column one format, in which every number keeps three digits', () => {
    fc.assert(
      fc.property(
        fc.array(fc.double({ min: 1e-14, max: 1e14, noNaN: true }), { minLength: 1, maxLength: 6 }),
        (values) => {
          const texts = tableOf(values.map((value) => ({ value }))).rows.flat();
          expect(
            new Set(texts.map((text) => text.replace(/^\d+|(?<=e).*/g, '').replace(/\d/g, '0'))).size,
          ).toBe(1);
          texts.forEach((text, i) => expect(Math.abs(Number(text) / values[i] - 1)).toBeLessThan(0.0051));
        },
      ),
      { seed: 1 },
    );
  });

  it('is saved as CSV or LaTeX, with its text as text', async () => {
    const folder = scratch();
    const made = api.table('50 % of $', polars().DataFrame({ name: ['=a,b', 'c_d'], x: [0.5, 12.25] }));
    await Promise.all(['t.csv', 'my t.tex'].map((name) => save(made, join(folder, name))));
    expect(readFileSync(join(folder, 't.csv'), 'utf8')).toBe('name,x\n"\'=a,b",0.50\nc_d,12.25\n');
    expect(readFileSync(join(folder, 'my t.tex'), 'utf8')).toMatch(
      /50.*\\% of \\\$.*\\label\{tab:my-t\}.*c\\_/s,
    );
    await expect(save(made, join(folder, 't.png'))).rejects.toThrow(/cannot hold a table.*\.csv or \.tex/);
    expect(readdirSync(folder)).toEqual(['my t.tex', 't.csv']);
  });
});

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
      const [whole] = (await analyze(simulate({ ticks: 2_000_000, seed: 6 }), { deltas: [0.0006] })).rows;
      // Where volatility lasts, the jumps of a window, and so its true share and rate, are its own.
      const shares = [
        covered('meanGain', 'seMeanGain', 0),
        ...(simulate === api.simulateStochasticVolatility
          ? []
          : [covered('dcPct', 'seDcPct', whole.dcPct!), covered('lamHat', 'seLamHat', whole.lamHat!)]),
      ];
      expect(known.length).toBeGreaterThan(250);
      for (const share of shares) expect(Math.abs(share - 0.95)).toBeLessThan(0.04);
    },
  );

  it('names what is wrong with the periods', async () => {
    const by = (periods: unknown, options = { delta }) => analyzeBy(series, periods as api.By, options);
    for (const periods of ['week', { window: '1d', step: 5 }, { window: 5, stride: 1 }, null])
      await expect(by(periods)).rejects.toThrow(/The periods must be 'year'/);
    await expect(by({ window: '1d', step: '1s' })).rejects.toThrow(/windows, and 10,000 is the most/);
    await expect(by('hour', {} as never)).rejects.toThrow(/`delta` of analyzeBy.*but is missing/);
    await expect(analyzeBy([1, 2], 'hour', { delta })).rejects.toThrow(/by hour needs times/);
  });
});
