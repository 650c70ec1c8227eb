import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { csv, market, read, seriesOf } from '../helpers/invented';
import { sheetData, workbookParts, zipOf } from '../helpers/workbook';

const ROWS = market({ length: 500 });
const SERIES = seriesOf(ROWS, 'close');

describe('JSON', () => {
  it.each([
    ['lists', `${'['.repeat(20_000)}1${']'.repeat(20_000)}`],
    ['records', `${'{"a":'.repeat(20_000)}1${'}'.repeat(20_000)}`],
    ['one field', `[{"time":1705329000000,"price":1,"x":${'[{"y":'.repeat(10_000)}1${'}]'.repeat(10_000)}}]`],
  ])('nested 20,000 deep in %s is refused', (_name, content) =>
    expect(read(content)).rejects.toThrow(/nested more than 100 levels deep/),
  );

  const long = Array.from({ length: 100_000 }, (_, i) => i);

  it.each([
    ['numbers', long],
    ['levels', long.map((size) => ({ size }))],
    ['pairs', long.map((i) => [i, i])],
  ])('records with lists of 100,000 %s are read', async (_name, depth) => {
    const records = ROWS.slice(0, 3).map(({ time, close }) => ({ depth, time, price: close }));
    for (const content of [
      JSON.stringify(records),
      records.map((record) => JSON.stringify(record)).join('\n'),
    ])
      expect(await read(content)).toEqual(seriesOf(ROWS.slice(0, 3), 'close'));
  });

  it('records whose long lists are columns give all their rows', async () => {
    const pages = [0, 200, 400].map((from) => seriesOf(ROWS.slice(from, from + 200), 'close'));
    expect(await read(JSON.stringify(pages.map(({ times, prices }) => ({ t: times, c: prices }))))).toEqual(
      SERIES,
    );
  });

  it('with a row of 100,000 cells is refused', () =>
    expect(read(JSON.stringify([long, long, long]))).rejects.toThrow(
      /100,000 columns, and the limit is 20,000/,
    ));
});

describe('a workbook', () => {
  const book = (xml: string) => read(zipOf(workbookParts([{ name: 'prices', xml }])));

  it('that claims columns up to XFD is read', async () => {
    expect(
      await book(`<dimension ref="A1:XFD1048576"/>${sheetData(ROWS, (row) => `<c r="XFD${row}" s="1"/>`)}`),
    ).toEqual(SERIES);
  });

  it('with a value in XFD is refused', () =>
    expect(book(sheetData(ROWS, (row) => (row === 3 ? '<c r="XFD3"><v>1</v></c>' : '')))).rejects.toThrow(
      /\(prices\), row 3 has a value beyond the limit of 2,000 columns/,
    ));
});

describe('blank lines', () => {
  const [head, tail] = [
    csv('time,price', ROWS.slice(0, 450), ['time', 'close']),
    csv('', ROWS.slice(450), ['time', 'close']),
  ];

  it.each(['\n', '\r\n', '\r', ' ,\t\n'])('of the kind %j are skipped, up to a limit', async (blank) => {
    expect(await read(head + blank.repeat(2 ** 20) + tail)).toEqual(SERIES);
    await expect(read(`${head + blank.repeat(1000)}x,1\n`)).rejects.toThrow(/line 1452: the time "x"/);
    const megabyte = gzipSync(blank.repeat(1e6 / blank.length));
    await expect(read(Buffer.concat([gzipSync(head), ...Array(300).fill(megabyte)]))).rejects.toThrow(
      /line 452: more than 2,097,152 blank lines/,
    );
  });
});

it('does not call a file empty whose rows come after megabytes of blank lines', () =>
  expect(read(gzipSync(`time,price${'\n'.repeat(4e6)}1705329000000,1\n`))).rejects.toThrow(
    /Remove the blank lines or the notes before the table/,
  ));
