import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readSeries } from '../../../src/read/read-series';
import { clock, csv, day, market, read, seriesOf, type Row } from '../../helpers/invented';
import { outside } from '../../helpers/outside';

const HOUR = 3_600_000;
const clockOf = (timeZone: string) => {
  const format = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  return (time: number) => Date.parse(`${format.format(time).replace(' ', 'T')}Z`);
};
const [newYork, london] = ['America/New_York', 'Europe/London'].map(clockOf);
const CLOCKS = {
  'UTC−5': (time: number) => time - 5 * HOUR,
  "New York's clock": newYork,
  "Europe's dates of summer time": (time: number) => london(time) - 5 * HOUR,
};

/** Half-hourly bars of a market that is open from Sunday at `opening` until Friday at 17:00 in New York. */
function weeks(from: string, days: number, opening: number) {
  return market({ start: Date.parse(from), length: 48 * days, step: HOUR / 2 }).filter(({ time }) => {
    const local = new Date(newYork(time));
    const hourOfWeek = 24 * local.getUTCDay() + local.getUTCHours();
    return hourOfWeek >= opening && hourOfWeek < 5 * 24 + 17;
  });
}

const digits = (row: Row) => `${day(row)} ${clock(row)}`.replace(/[-:]/g, '');
const ascii = (rows: Row[]) =>
  csv('', rows, [digits, 'open', 'high', 'low', 'close', () => 0]).replaceAll(',', ';');
const metaTrader = (rows: Row[]) =>
  csv('', rows, [
    (row) => day(row).replaceAll('-', '.'),
    (row) => clock(row).slice(0, 5),
    'open',
    'high',
    'low',
    'close',
    () => 0,
  ]);

describe.each(Object.entries(CLOCKS))("HistData's files on %s", (name, clockAt) => {
  const onClock = (rows: Row[]) => rows.map((row) => ({ ...row, time: clockAt(row.time) }));
  const warnings = [
    expect.stringMatching(name === 'UTC−5' ? /no opening of a week shows/ : /and as New York's summer time/),
  ];

  it.each([
    ['a year of a currency', weeks('2019-01-01T22:00Z', 360, 17)],
    ['a year of gold', weeks('2019-01-01T23:00Z', 360, 18)],
    ['a July of a currency', weeks('2020-07-01T05:00Z', 30, 17)],
    ['a July of gold', weeks('2020-07-01T05:00Z', 30, 18)],
  ])('give the true times of %s', async (_name, rows) => {
    for (const content of [ascii(onClock(rows)), { 'DAT_MT_XXXUSD_M1_2019.csv': metaTrader(onClock(rows)) }])
      expect(await read(content)).toEqual({ ...seriesOf(rows, 'close'), warnings });
  });

  it('give the true times of a file without a weekend, beside one that has it', async () => {
    const rows = weeks('2020-07-01T05:00Z', 10, 17);
    const files = { 'a.csv': ascii(onClock(rows.slice(0, 40))), 'b.csv': ascii(onClock(rows.slice(40))) };
    expect(await read(files)).toEqual({ ...seriesOf(rows, 'close'), warnings });
  });
});

it("the hours of a session follow the file's clock, and a given zone is not second-guessed", async () => {
  const rows = weeks('2018-01-01T22:00Z', 200, 17);
  const content = ascii(rows.map((row) => ({ ...row, time: newYork(row.time) })));
  const atOpening = rows.filter(({ time }) => new Date(newYork(time)).toISOString().includes('T09:30'));
  expect((await read(content, { hours: '09:30-10:00' })).times).toEqual(seriesOf(atOpening, 'close').times);
  expect(await read(content, { timeZone: 'UTC-5' })).toMatchObject({
    times: rows.map(({ time }) => newYork(time) + 5 * HOUR),
    warnings: [],
  });
});

const years = outside('years');

it.skipIf(!years).each([
  ['eurusd', 17],
  ['xauusd', 18],
  ['spxusd', 18],
])('the real weeks of %s open at %i:00 in New York all year', async (name, hour) => {
  const { times } = await readSeries(join(years!, 'histdata', name));
  const openings = [...times.filter((time, i) => time - times[i - 1] > 40 * HOUR)].map(
    (time) => new Date(newYork(time)),
  );
  // The data of the week of 26 May 2019 start some hours late.
  const odd = openings
    .filter((opening) => opening.getUTCHours() !== hour)
    .map((opening) => opening.toISOString().slice(0, 9));
  expect([openings.length, odd]).toEqual([104, ['2019-05-2']]);
});
