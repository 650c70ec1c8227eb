import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import * as api from '../../src';
import { Random } from '../../src/stats/random';
import { scratch, scratchFile } from '../helpers/scratch';

const { analyzeBy, findEvents, inSession, readSeries, resample, save, sliceSeries, toPolars } = api;
const columns = ({ source: _source, ...rest }: api.FileSeries) =>
  Object.fromEntries(Object.entries(rest).filter(([, column]) => column));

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
