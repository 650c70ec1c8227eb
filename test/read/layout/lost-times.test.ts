import { describe, expect, it } from 'vitest';
import {
  adviceIn,
  clock,
  csv,
  day,
  market,
  parquet,
  read,
  seriesOf,
  stamp,
  written,
  type Cell,
} from '../../helpers/invented';

const ROWS = market({ length: 600, step: 370 });
const milliseconds: Cell = ({ time }) => time % 1000;
const seconds: Cell = ({ time }) => Math.floor(time / 1000);

describe('a part of the time in a column of its own', () => {
  it.each<[string, Cell[]]>([
    ['Date,Time,Milliseconds,Price', [day, clock, milliseconds, 'trade']],
    ['price,datetime,size,ms', ['trade', stamp, 'size', milliseconds]],
    ['timestamp,nanos,price', [seconds, ({ time }) => 1e6 * (time % 1000), 'trade']],
    ['time,time_usec,price', [seconds, ({ time }) => 1e3 * (time % 1000), 'trade']],
    ['TRADINGDAY,UPDATETIME,UPDATEMILLISEC,LASTPRICE', [day, clock, milliseconds, 'trade']],
    ['time,second,price', [written(0, 16), ({ time }) => (time % 60_000) / 1000, 'trade']],
  ])('is added: %s', async (header, cells) => {
    const text = csv(header, ROWS, cells);
    const quotedCells = text.replace(/[^,\n]+/g, '"$&"');
    for (const content of [text, quotedCells, parquet(header.split(','), ROWS, cells)])
      expect(await read(content)).toEqual(seriesOf(ROWS, 'trade'));
  });

  it('is added without a name too, with a warning', async () => {
    expect(await read(csv('', ROWS, [day, clock, milliseconds, 'trade', 'size']))).toEqual({
      ...seriesOf(ROWS, 'trade'),
      warnings: [expect.stringMatching(/column 3 was read as the milliseconds/)],
    });
  });

  it.each<[string, Cell]>([
    ['latency_ms', milliseconds],
    ['ms', 'size'],
    ['n', 'size'],
    ['n', ({ time }) => Math.floor((time % 1000) / 370)],
  ])('is not seen in other numbers named %s', async (name, cell) => {
    const { times } = await read(csv(`time,${name},price`, ROWS, [stamp, cell, 'trade']));
    expect(times).toEqual(ROWS.map(({ time }) => time - (time % 1000)));
  });
});

describe('a time of day that cannot be read', () => {
  // From minute 2 on, such a time could be mistaken for hours and minutes.
  const early = market({ start: Date.UTC(2024, 0, 15, 14, 2), step: 1370 });

  it.each<[string, Cell[], RegExp]>([
    ['Date,Time,Price', [day, written(14, 21), 'trade'], /"Time" has only minutes and seconds/],
    [
      'Date,Zeit,Price',
      [day, written(14, 22), 'trade'],
      /"Zeit" has only minutes and seconds, such as "02:00.00"/,
    ],
    ['', [day, written(14, 21), 'trade'], /column 2 has only minutes and seconds/],
    [
      'date,hour,minute,price',
      [day, written(11, 13), written(14, 16), 'trade'],
      /"minute" may hold the time of day/,
    ],
    [
      'date,time,price',
      [day, (row) => `${clock(row).replaceAll(':', '-')} Uhr`, 'trade'],
      /"time" may hold the time of day/,
    ],
  ])('is named: %s', async (header, cells, warning) => {
    const { prices, warnings } = await read(csv(header, early, cells));
    expect([prices, warnings]).toEqual([seriesOf(early, 'trade').prices, [expect.stringMatching(warning)]]);
  });

  it('is an error if the file has no other time', async () => {
    const files = { '2024-01-15.csv': csv('Time,Price', early, [written(14, 22), 'trade']) };
    await expect(read(files)).rejects.toThrow(/only minutes and seconds.*spreadsheet/);
  });

  it('comes with advice that reads a count since midnight', async () => {
    const content = csv('', ROWS, [day, ({ time }) => time % 864e5, 'trade']);
    const { warnings } = await read(content);
    expect(await read(content, { ...adviceIn(warnings[0]), dateFormat: 'ms' })).toEqual(
      seriesOf(ROWS, 'trade'),
    );
  });
});

it('a number is not proposed as a spreadsheet day if that day lies in the future', async () => {
  const failure = (first: number) =>
    read(csv('time,price', ROWS, [(_, i) => first + i, 'trade'])).catch(String);
  expect(await failure(40_000)).toMatch(/'excel'/);
  expect(await failure(70_000)).toMatch(/seems to count from midnight(?!.*excel)/);
});
