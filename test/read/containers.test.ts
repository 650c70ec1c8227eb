// test/fixtures/make_containers.py wrote the files.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../src/read/options';
import { FIXTURES } from '../helpers/cli';
import { readTicks as read, withDamage } from '../helpers/reading';
import { scratch, scratchFile } from '../helpers/scratch';

const FOLDER = join(FIXTURES, 'containers');
const FILES = readdirSync(FOLDER).filter((name) => name !== 'refused' && name !== 'other');
const T = Date.UTC(2024, 0, 15, 14, 30);
const TICKS = { times: [T, T + 7001, T + 119_999], prices: [100.5, 100.25, 101] };
const rows = <Row>(row: (time: number, price: number) => Row) =>
  TICKS.times.map((time, i) => row(time, TICKS.prices[i]));
const lines = (values: unknown[]) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

it.each(FILES)('%s reads by its content, and inside a gzip too', async (file) => {
  const bytes = readFileSync(join(FOLDER, file));
  expect(await read(scratchFile(bytes))).toEqual(TICKS);
  if (!file.includes('.tar')) expect(await read(scratchFile(gzipSync(bytes)))).toEqual(TICKS);
});

it('a packed file that is cut short or has a byte changed gives the same ticks or a refusal', async () => {
  const packed = FILES.filter((file) => /\.(zst|xz|bz2|gz)$/.test(file) && !file.startsWith('two'));
  await withDamage(
    packed.map((file) => join(FOLDER, file)),
    150,
    (ticks) => expect(ticks).toEqual(TICKS),
  );
});

it.each([
  ['two-streams.csv.xz', /several xz files joined/],
  ['endless.parquet.zst', /unpacks to more than 256/],
  ['two-sheets.xlsx', /\(Y\) overlaps .*\(X\).*`symbol`/],
])('%s is refused', (file, message) => expect(read(join(FOLDER, 'refused', file))).rejects.toThrow(message));

it.each([
  ['pickle', /is a Python pickle.*read_pickle/s],
  ['stata-114', /is a Stata file.*read_stata/s],
  ['stata-118', /is a Stata file.*read_stata/s],
  ['sqlite', /is an SQLite database.*sqlite3 -csv/s],
  ['duckdb', /is a DuckDB database.*copy TABLE/s],
  ['hdf5', /is an HDF5 file.*read_hdf/s],
  ['xls', /old \.xls format.*read_excel/s],
])('%s is refused by name, with a line that converts it', (name, message) =>
  expect(read(join(FOLDER, 'other', `${name}.gz`))).rejects.toThrow(message),
);

it('a binary file of no known format is refused without printing its bytes', () =>
  fc.assert(
    fc.asyncProperty(fc.string(), async (seed) => {
      const bytes = createHash('shake256', { outputLength: 600 }).update(seed).digest();
      await expect(read(scratchFile(bytes))).rejects.toThrow(
        /^[\n -~]*(binary file of an unknown format|pickle)[\n -~]*$/,
      );
    }),
  ));

it('--symbol chooses a sheet', async () => {
  expect(await read(join(FOLDER, 'refused', 'two-sheets.xlsx'), { symbol: 'y' })).toEqual(TICKS);
});

it('archives inside archives have an end', async () => {
  const inner = zipSync({ 'a.json': Buffer.from(lines(rows((time, price) => [time, price]))) });
  expect(await read(scratchFile(zipSync({ 'a.zip': inner })))).toEqual(TICKS);
  await expect(read(scratchFile(gzipSync(gzipSync(gzipSync(inner)))))).rejects.toThrow(
    /packed more than 3 times/,
  );
});

describe('JSON', () => {
  const bars = rows((t, c) => ({ t, o: 100, c, v: 5 }));

  it.each<[string, string | Uint8Array, ReadOptions?]>([
    ['a reply around its rows', JSON.stringify({ ticker: 'X', timestamp: T, results: bars, status: 'OK' })],
    ['pages of replies', lines([{ results: bars.slice(0, 1) }, { results: bars.slice(1) }])],
    [
      'lists of columns',
      JSON.stringify({ chart: [{ timestamp: TICKS.times, quote: [{ close: TICKS.prices }] }] }),
    ],
    ['a table for each symbol', JSON.stringify({ bars: { X: bars.slice(1), Y: bars } }), { symbol: 'Y' }],
    [
      'nested quotes',
      lines(
        rows((time, price) => ({
          hd: { ts_event: time },
          price: 1,
          levels: [{ bid_px: price - 1, ask_px: price + 1 }],
        })),
      ),
    ],
    [
      'a bar for each side',
      lines(
        rows((time, price) => ({ time, bid: { o: 1, c: `${price - 1}` }, ask: { o: 1, c: `${price + 1}` } })),
      ),
    ],
    [
      'nanoseconds beyond a double',
      rows((time, price) => `{"ts":${time}000999,"id":"1234567890123456789","p":${price}}`).join('\n'),
    ],
    [
      "Python's NaN, and brackets in texts",
      `[{"t":${T},"c":NaN,"note":"\\"]}"},${JSON.stringify(bars).slice(1)}`,
    ],
    ['UTF-16', Buffer.from(`\ufeff${JSON.stringify(bars, null, 2)}`, 'utf16le')],
  ])('%s', async (_name, content, options) => {
    expect(await read(scratchFile(content), options)).toEqual(TICKS);
  });

  it('streams a list longer than a block, and names the record of a bad row', async () => {
    const long = Array.from({ length: 40_000 }, (_, i) => ({
      time: T + i,
      price: i === 39_000 ? -1 : 5,
      note: 'é"\\',
    }));
    const file = scratchFile(JSON.stringify(long));
    await expect(read(file)).rejects.toThrow(/record 39001: the price is -1/);
    expect((await read(file, { skipBadRows: true })).times).toHaveLength(39_999);
  });

  it.each([
    [JSON.stringify(bars).slice(0, -1), /truncated or damaged JSON .*before its list is closed/],
    [lines(bars).slice(0, -5), /before record 3 is closed/],
    [JSON.stringify({ X: bars, Y: bars }), /several tables.*"X" and "Y".*`symbol`/],
  ])('refuses %s', (content, message) => expect(read(scratchFile(content))).rejects.toThrow(message));

  it('in a folder is read only if there are no other tables', async () => {
    const files = { 'a.json': JSON.stringify(bars), 'manifest.json': '{"files":[]}' };
    expect(await read(scratch(files))).toEqual(TICKS);
    expect((await read(scratch({ ...files, 'b.csv': `time,price\n${T},5\n` }))).prices).toEqual([5]);
  });
});
