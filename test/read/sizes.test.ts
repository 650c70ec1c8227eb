// Other instances of the kinds in test/fixtures/vendors, with numbers of our own.
import pl from 'nodejs-polars';
import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../src/read/options';
import { readSeries } from '../../src/read/read-series';
import { scratch, scratchFile } from '../helpers/scratch';

const T = Date.UTC(2024, 0, 15, 14, 30);
const MINUTE = 60_000;
const range = (n: number) => Array.from({ length: n }, (_, i) => i);
const table = (header: string, n: number, row: (i: number) => unknown[]) =>
  [header, ...range(n).map((i) => row(i).join()), ''].join('\n').trimStart();

async function read(content: string | Uint8Array | Record<string, string>, options?: ReadOptions) {
  const path =
    typeof content === 'string' || content instanceof Uint8Array ? scratchFile(content) : scratch(content);
  const { source, ...columns } = await readSeries(path, options);
  const lists = Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, [...column]]));
  return { ...lists, warnings: source.warnings } as Record<string, number[]> & { warnings: string[] };
}

describe('sizes', () => {
  const quotes = `time,ask_size,bid,bid_size,ask\n${T},7,10,0,11\n${T + 1},,10.25,3,\n${T + 2},"9",10.25,4,11.5\n`;
  const klines = table('', 4, (i) => [
    T + i * MINUTE,
    100,
    102,
    99,
    100 + i / 4,
    10 + i,
    T + i * MINUTE + 59_999,
    1000,
    5,
    i,
    400,
    0,
  ]);

  it('are left out unless asked for', async () => {
    expect(Object.keys(await read(quotes)).sort()).toEqual(['prices', 'spreads', 'times', 'warnings']);
    expect(Object.keys(await read(klines)).sort()).toEqual(['prices', 'times', 'warnings']);
  });

  it.each(['text', 'Parquet', 'text, newest first'])(
    'of quotes are carried forward with their side, in %s',
    async (format) => {
      const [header, ...rows] = quotes.trim().split('\n');
      const content =
        format === 'text'
          ? quotes
          : format === 'Parquet'
            ? pl.readCSV(Buffer.from(quotes)).writeParquet()
            : [header, ...rows.reverse(), ''].join('\n');
      expect(await read(content, { sizes: true })).toMatchObject({
        bids: [10, 10.25, 10.25],
        asks: [11, 11, 11.5],
        bidSizes: [0, 3, 4],
        askSizes: [7, 7, 9],
      });
    },
  );

  it("of Binance's bars are its columns 6 and 10, and add up when resampled", async () => {
    expect(await read(klines, { sizes: true })).toMatchObject({
      volumes: [10, 11, 12, 13],
      takerBuyVolumes: [0, 1, 2, 3],
    });
    expect(await read(klines, { sizes: true, resample: '2min' })).toMatchObject({
      prices: [100.25, 100.75],
      volumes: [21, 25],
      takerBuyVolumes: [1, 5],
    });
  });
});
