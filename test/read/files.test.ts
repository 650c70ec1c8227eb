import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import pl from 'nodejs-polars';
import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../src/read/options';
import { readSeries } from '../../src/read/read-series';
import { simulateMarket } from '../../src/series/simulate';
import { analyze, analyzeFiles } from '../../src/topics/analysis/compute';
import { inspectFiles } from '../../src/topics/inspection/compute';
import { ROOT } from '../helpers/cli';
import { scratch, scratchFile } from '../helpers/scratch';
import { simulatedCsv } from '../helpers/series';

const T = Date.UTC(2024, 0, 15);
const csv = (...rows: [number, number | string][]) =>
  `time,price\n${rows.map(([second, price]) => `${T + 1000 * second},${price}\n`).join('')}`;
const pricesOf = async (files: string | string[], options?: ReadOptions) => [
  ...(await readSeries(files, options)).prices,
];

describe('containers', () => {
  const text = Buffer.from(csv([0, 1], [1, 2]));
  const frame = pl.DataFrame({ Close: [1, 2], at: [new Date(T), new Date(T + 1000)] });
  const typed = (type: unknown) =>
    frame
      .withColumn(pl.col('at').cast(type as never))
      .rename({ at: 'timestamp' })
      .writeParquet();

  it.each([
    ['gzip', gzipSync(text)],
    [
      'zip, with notes beside the data',
      zipSync({
        'a/b.csv': text,
        'status.txt': Buffer.from('Gap of 61s found.\n'),
        '__MACOSX/._b.csv': text,
      }),
    ],
    ['gzip inside zip', zipSync({ 'b.csv.gz': gzipSync(text) })],
    ['Parquet', frame.writeParquet()],
    ['Parquet in nanoseconds', typed(pl.Datetime('ns'))],
    ['Parquet with epochs', typed(pl.Int64)],
    ['Parquet with text', typed(pl.Utf8)],
    ['Parquet inside gzip', gzipSync(frame.writeParquet())],
    ['Arrow', frame.writeIPC()],
    ['an Arrow stream', frame.writeIPCStream()],
  ])('%s reads by its content, whatever its name', async (_name, bytes) => {
    const { times, prices } = await readSeries(scratchFile(bytes, 'ticks [1].dat'));
    expect([[...times], [...prices]]).toEqual([
      [T, T + 1000],
      [1, 2],
    ]);
  });

  it('a long file gives the analysis of its prices, as CSV and as Parquet', async () => {
    const { times, prices } = simulateMarket({ ticks: 1_100_000, seed: 1, sigma: 5e-4 });
    const { rows } = await analyze(prices);
    const parquet = pl.DataFrame([pl.Series('time', times), pl.Series('price', prices)]).writeParquet();
    for (const content of [simulatedCsv(1_100_000), parquet])
      expect((await analyzeFiles(scratchFile(content))).rows).toEqual(rows);
  });
});

describe('many files', () => {
  it('make one series in time order, from names, a folder or a glob', async () => {
    const folder = scratch({
      'a.csv': csv([2, 3], [3, 4]),
      'sub/b.csv': csv([0, 1], [1, 2]),
      'README.md': 'Notes',
      'a.csv.CHECKSUM': 'abc',
    });
    for (const files of [folder, join(folder, '**', '*.csv'), [join(folder, 'a.csv'), join(folder, 'sub')]]) {
      expect(await pricesOf(files)).toEqual([1, 2, 3, 4]);
    }
  });

  it('report an overlap, and count it once', async () => {
    const folder = scratch({
      'a.csv': csv([0, 1], [1, 2], [1, 2], [2, 3], [4, 5]),
      'b.csv': csv([1, 2], [1, 2], [2, 9], [3, 4], [4, 5], [4, 6], [5, 7]),
    });
    const { prices, source } = await readSeries(folder);
    expect([...prices]).toEqual([1, 2, 2, 3, 4, 5, 6, 7]);
    expect(source.warnings).toEqual([
      expect.stringMatching(/b\.csv overlaps .*a\.csv .*3 repeated rows.*1 row with another price/),
    ]);
    expect(await pricesOf([join(folder, 'a.csv'), join(folder, 'a.csv')])).toEqual([1, 2, 2, 3, 5]);
  });

  it('share what one of them settles about the day and month order', async () => {
    const folder = scratch({ 'a.csv': 'date,price\n01/02/2024,1\n', 'b.csv': 'date,price\n20/01/2024,2\n' });
    expect(await pricesOf(folder)).toEqual([2, 1]);
  });
});

describe('order, range and sampling', () => {
  it('sorts stably with a warning, and starts the analysis afresh', async () => {
    const file = scratchFile(csv([0, 1], [2, 4], [1, 2], [1, 3], [2, 5]));
    expect(await pricesOf(file)).toEqual([1, 2, 3, 4, 5]);
    const { rows, source } = await analyzeFiles(file, { deltas: [0.1] });
    expect([rows[0].nDc, rows[0].nOs, source.ticks]).toEqual([0, 3, 5]);
    expect(source.warnings).toEqual([
      expect.stringMatching(/out of order in 1 place/),
      expect.stringMatching(
        /no directional change at any threshold.*0.1 or more. Check that "price" is the price/,
      ),
    ]);
  });

  it('turns a newest-first file round, ties and all', async () => {
    expect(await pricesOf(scratchFile(csv([2, 4], [1, 3], [1, 2], [0, 1])))).toEqual([1, 2, 3, 4]);
  });

  it('keeps both ends of a range, and all of its last day', async () => {
    const file = scratchFile(csv([-1, 1], [0, 2], [1, 3], [86_399, 4], [86_400, 5]));
    expect(await pricesOf(file, { from: '2024-01-15', to: '2024-01-15' })).toEqual([2, 3, 4]);
    expect(await pricesOf(file, { from: '2024-01-15T01:00+01:00', to: '2024-01-15T00:00:01Z' })).toEqual([
      2, 3,
    ]);
  });

  it('resamples to the last price of each interval, and fills no gap', async () => {
    const { times, prices } = await readSeries(
      scratchFile(csv([0, 1], [59, 2], [60, 3], [301, 4], [302, 5])),
      { resample: '1min' },
    );
    expect([Array.from(times, (time) => (time - T) / 1000), [...prices]]).toEqual([
      [0, 60, 300],
      [2, 3, 5],
    ]);
  });
});

it('inspect reports spacing, gaps, repeats, crossed quotes, the step and jumps', async () => {
  const seconds = [...Array.from({ length: 30 }, (_, i) => i), 29, 500];
  const bids = seconds.map((_, i) => (i === 20 ? 200 : 100 + (i % 2) / 4));
  const rows = seconds.map(
    (second, i) => `${T + 1000 * second},${bids[i]},${bids[i] + (i === 5 ? -0.5 : 0.5)}\n`,
  );
  expect(await inspectFiles(scratchFile(`time,bid,ask\n${rows.join('')}${T + 1e6},,\n`))).toMatchObject({
    ticks: 32,
    usualSpacingMs: 1000,
    repeatedTimes: 1,
    crossedQuotes: 1,
    priceStep: 0.25,
    gaps: { count: 1, largest: [{ ms: 471_000 }] },
    jumps: { count: 2 },
    skipped: { missingPrices: 1 },
    files: [{ timeFormat: 'milliseconds since 1970', priceColumn: 'midprice of "bid" and "ask"' }],
  });
});

describe('bad input', () => {
  it('skips missing prices with a warning, and bad ones only when asked', async () => {
    const file = scratchFile(csv([0, 1], [1, ''], [2, 'null'], [3, 'NaN'], [4, 0], [5, '1x'], [6, 2]));
    const { prices, source } = await readSeries(file, { skipBadRows: true });
    expect([...prices]).toEqual([1, 2]);
    expect(source.warnings).toEqual([
      expect.stringMatching(/3 rows with a missing price .*line 3/),
      expect.stringMatching(/2 rows that could not be read .*line 6/),
    ]);
  });

  const long = Buffer.from(simulatedCsv(20_000));
  const zip = zipSync({ 'a.csv': [long, { level: 0 }] });
  it.each<[string, string | Uint8Array, RegExp, ReadOptions?]>([
    ['an empty file', '', /no row with a time and a price/],
    ['a header alone', 'time,price\n', /no row with a time and a price/],
    ['a zero', csv([0, 1], [1, 0]), /ticks\.csv, line 3: the price is 0.*`skipBadRows`/],
    ['a negative price', csv([0, -1], [1, 1]), /line 2: the price is -1/],
    ['a garbled first row', `${T},abc\n${T + 1},2\n${T + 2},2\n`, /line 1: the price "abc" is not a number/],
    ['a bad row deep in a file', `${simulatedCsv(100_000)}${T},1.2.3\n`, /line 100002: the price "1.2.3"/],
    [
      'a zero in Parquet',
      pl.DataFrame({ time: [T, T + 1], price: [1, 0] }).writeParquet(),
      /row 2: the price is 0/,
    ],
    [
      'a day that does not exist',
      'date,price\n2024-02-28,1\n2024-02-30,1\n',
      /line 3: the time "2024-02-30" cannot be read/,
    ],
    [
      'a skipped hour',
      'date,price\n2024-03-31 02:30,1\n',
      /does not exist in Europe\/Paris/,
      { timeZone: 'Europe/Paris' },
    ],
    [
      'prose among the rows',
      `${csv([0, 1])}connection lost\n${T + 1},2\n`,
      /line 3: "connection lost" is neither/,
    ],
    ['an unquoted decimal comma', csv([0, 1], [1, '1,5']), /line 3: the row has 3 cells where 2/],
    ['a cut last line', `time,price,size\n${T},1234.5,1\n${T + 1},123`, /line 3: .*truncated/],
    ['a price cut before its mark', `${csv([0, 1234.5])}${T + 1},123`, /line 3: .*"123".*truncated/],
    [
      'a price with fewer decimals than all others',
      csv(...[0, 1, 2, 3, 4, 5].map((i): [number, number] => [i, 1.25])).slice(0, -2),
      /line 7: .*"1.2".*truncated/,
    ],
    ['an open quotation mark', csv([0, 1], [1, '"2'], [2, 3]), /line 3: a quotation mark is never closed/],
    ['1,234', 'time\tprice\n2024-01-15\t1,234\n', /decimal mark or a thousands mark.*`decimal/],
    [
      '01/02/2024',
      'date,price\n01/02/2024,1\n01/03/2024,1\n',
      /line 2: .*day and month order.*`dateFormat: 'dmy'`/,
    ],
    [
      'a year of two digits first',
      'date,price\n24-01-05,1\n24-01-06,1\n24-01-07,1\n',
      /year .* could come first or last/,
    ],
    [
      'times that a spreadsheet rounded',
      'time,price\n1.70528E+12,1\n1.70528E+12,2\n1.70528E+12,3\n',
      /lost their last digits/,
    ],
    [
      'two instruments',
      `time,symbol,price\n${T},X,1\n${T},Y,2\n`,
      /line 3: several instruments, "X" and "Y".*`symbol`/,
    ],
    [
      'two instruments in Parquet',
      pl.DataFrame({ time: [T, T], symbol: ['X', 'Y'], price: [1, 2] }).writeParquet(),
      /row 2: several instruments/,
    ],
    [
      'two instruments side by side',
      'date,AAPL,MSFT\n2024-01-15,180,181\n',
      /cannot tell which.*`priceColumn`/,
    ],
    ['an absent symbol', `time,symbol,price\n${T},X,1\n`, /no row has the symbol "Z".*"X"/, { symbol: 'Z' }],
    ['a side without quotes', csv([0, 1]), /`side: 'bid'` needs quotes/, { side: 'bid' }],
    ['no time', 'price,volume\n1.5,2\n', /`timeColumn`/],
    ['an empty range', csv([0, 1]), /between `from` and `to`/, { from: '2030-01-01' }],
    ['a truncated gzip', gzipSync(long).subarray(0, 9000), /truncated or damaged archive.*again/],
    ['a truncated zip', zip.subarray(0, 9000), /truncated or damaged archive/],
    [
      'a zip with a changed digit',
      zip.map((byte, i) => (i > 5000 && i < 5030 && byte === 48 ? 49 : byte)),
      /checksum is wrong/,
    ],
    [
      'a truncated Parquet file',
      pl
        .DataFrame({ time: [T], price: [1] })
        .writeParquet()
        .subarray(0, 100),
      /truncated or damaged parquet/,
    ],
    ['an endless line', `time,price\n${'9'.repeat(3e6)}`, /line 2: the line is longer than the limit/],
    [
      'an archive that unpacks without end',
      Buffer.concat([gzipSync(csv([0, 1])), ...Array(300).fill(gzipSync(`#${' '.repeat(999_998)}\n`))]),
      /unpacks to more than 256/,
    ],
    [
      'a spreadsheet',
      zipSync({ '[Content_Types].xml': long }),
      /spreadsheet other than .xlsx. Save it as CSV/,
    ],
    ['a web page', '<!DOCTYPE html><p>1,2</p>', /not a table of text/],
    ['an image', readFileSync(join(ROOT, 'docs', 'markets.png')), /no table of prices/],
  ])('%s gets a message with the cause', async (_name, content, message, options) => {
    await expect(readSeries(scratchFile(content), options)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });
});
