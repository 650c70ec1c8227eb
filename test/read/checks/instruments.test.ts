// Other instances of the kinds in test/fixtures/vendors, with numbers of our own.
import pl from 'nodejs-polars';
import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../../src/read/options';
import { readSeries } from '../../../src/read/read-series';
import { scratch, scratchFile } from '../../helpers/scratch';

const T = Date.UTC(2024, 0, 15, 14, 30);
const [MINUTE, DAY] = [60_000, 86_400_000];
const range = (n: number) => Array.from({ length: n }, (_, i) => i);
/** A number from 0 to 1 that looks random. */
const noise = (i: number) => Math.abs(Math.sin(12.9898 * (i + 1)) * 43_758.5453) % 1;
const WALK = range(2000).reduce(
  (walk, i) => (walk.push(walk[i] + Math.round(6 * noise(i) - 3) / 128), walk),
  [100],
);
const iso = (time: number) => new Date(time).toISOString();
const table = (header: string, n: number, row: (i: number) => unknown[]) =>
  [header, ...range(n).map((i) => row(i).join()), ''].join('\n').trimStart();
const daily = (n: number, price: (i: number) => number) =>
  table('date,close', n, (i) => [iso(T + i * DAY).slice(0, 10), price(i)]);

async function read(content: string | Uint8Array | Record<string, string>, options?: ReadOptions) {
  const path =
    typeof content === 'string' || content instanceof Uint8Array ? scratchFile(content) : scratch(content);
  const { source, ...columns } = await readSeries(path, options);
  const lists = Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, [...column]]));
  return { ...lists, warnings: source.warnings } as Record<string, number[]> & { warnings: string[] };
}
const clean = (n: number, step = 1000) => ({
  times: range(n).map((i) => T + step * i),
  prices: WALK.slice(0, n),
  warnings: [],
});

describe('a warning names', () => {
  it.each<[string, string | Record<string, string>, RegExp]>([
    [
      'a split',
      daily(60, (i) => WALK[i] * (i < 30 ? 1.5 : 1)),
      /factor of 1.5, .* at 2024-02-14.*3-for-2 split/,
    ],
    [
      'a reverse split in a thin series',
      daily(60, (i) => (i < 30 ? 0.5 : 2.5)),
      /factor of 5, from 0.5 to 2.5.*1-for-5 split/,
    ],
    ['cents for dollars', daily(60, (i) => WALK[i] * (i < 30 ? 100 : 1)), /factor of 100.*change of unit/],
    [
      'a placeholder',
      daily(60, (i) => (i === 30 ? 99_999.99 : WALK[i])),
      /and 1 time more.*comes straight back/,
    ],
    [
      'two pairs at a near level',
      {
        'a.csv': daily(30, (i) => WALK[i]),
        'b.csv': table('time,close', 30, (i) => [T + (40 + i) * DAY, 1.17 * WALK[30 + i]]),
      },
      /by 17%.*b\.csv begins/,
    ],
    [
      'instruments that no column tells apart',
      daily(60, (i) => WALK[i] * (noise(i) < 0.5 ? 1 : 1.3)),
      /back and forth/,
    ],
    [
      'filled bars',
      table('time,close', 400, (i) => [T + i * MINUTE, WALK[i < 100 ? i : Math.max(100, i - 200)]]),
      /20\d of the 400 ticks lie in long flat runs/,
    ],
    [
      'an empty ask',
      table('time,bid,ask', 900, (i) => [T + i, WALK[i], '']),
      /the ask, "ask", is empty or zero throughout, so the price is "bid"/,
    ],
    [
      'a bid of zero',
      table('time,bid,ask,last', 9, (i) => [T + i, 0, 101, WALK[i]]),
      /the bid, "bid", is empty or zero throughout, so the price is "last"/,
    ],
  ])('%s', async (_name, content, warning) => {
    expect((await read(content)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it.each<[string, string]>([
    ['a wild but true series', daily(200, (i) => Math.exp(5 * WALK[i] - 500))],
    ['bars that seldom change', table('time,close', 2000, (i) => [T + 1000 * i, WALK[Math.floor(i / 40)]])],
  ])('nothing in %s', async (_name, content) => expect((await read(content)).warnings).toEqual([]));
});

describe('instruments', () => {
  const mixed = (header: string, names: unknown[][], level = 1.02) =>
    table(`time,${header},price`, 100, (i) => [
      T + 1000 * (i >> 1),
      ...names[i % 2],
      WALK[i >> 1] * (i % 2 ? level : 1),
    ]);

  it.each<[string, string, string]>([
    ['under an unknown name', mixed('Wertpapier', [['aa'], ['bb']]), 'aa'],
    ['by number', mixed('conid', [[8314], [265_598]], 3), '8314'],
    [
      'by the class of a share',
      mixed(
        'SYM_ROOT,SYM_SUFFIX',
        [
          ['BRK', 'B'],
          ['BRK', 'A'],
        ],
        1,
      ),
      'BRK.B',
    ],
    [
      'by the expiry beside one symbol',
      mixed('symbol,month', [
        ['CL', 'H4'],
        ['CL', 'Z4'],
      ]),
      'CL.H4',
    ],
    [
      'one after the other',
      table('time,code,price', 100, (i) => [
        T + 1000 * (i % 50),
        i < 50 ? 'aa' : 'bb',
        WALK[i % 50] * (i < 50 ? 1 : 2),
      ]),
      'aa',
    ],
  ])('are told apart %s', async (_name, content, symbol) => {
    await expect(read(content)).rejects.toThrow(/several instruments.*`symbol`/);
    expect(await read(content, { symbol })).toEqual(clean(50));
  });

  it.each<[string, string, number, (k: number) => unknown[], string]>([
    [
      'by two columns together',
      'market,tenor',
      4,
      (k) => [k & 1 ? 'bz' : 'cl', k & 2 ? 'z4' : 'h4'],
      'cl.h4',
    ],
    [
      'in an option chain',
      'symbol,expiration,strike,right',
      600,
      (k) => ['SPX', `2024-0${3 + Math.floor(k / 300)}-15`, 5000 + 5 * ((k % 300) >> 1), 'CP'[k % 2]],
      'SPX.2024-03-15.5000.C',
    ],
  ])('are told apart %s', async (_name, header, count, names, symbol) => {
    const content = table(`time,${header},price`, 50 * count, (i) => {
      const [tick, k] = [Math.floor(i / count), i % count];
      return [T + 1000 * tick, ...names(k), WALK[tick] * (k === 0 ? 1 : 1.1 + noise(k))];
    });
    await expect(read(content)).rejects.toThrow(`several instruments, "${symbol}" and`);
    expect(await read(content, { symbol })).toEqual(clean(50));
  });

  it('stand for the fields of bars in long form', async () => {
    const content = table('time,field,value', 200, (i) => [
      T + 1000 * (i >> 2),
      ['Open', 'High', 'Low', 'Close'][i % 4],
      WALK[i >> 2] + [0.01, 0.03, -0.03, 0][i % 4],
    ]);
    await expect(read(content)).rejects.toThrow(/"Open" and "High"\. Choose one with `symbol`/);
    expect(await read(content, { symbol: 'close' })).toEqual(clean(50));
  });

  it('are found among options that follow each other, and keep a symbol that names one option', async () => {
    const options = (symbolOf: (strike: number) => string) =>
      table('time,symbol,strike,right,price', 2000, (i) => {
        const strike = i < 1000 ? 90 : 95;
        return [T + 1000 * (i % 1000), symbolOf(strike), strike, 'C', WALK[i % 1000] - (strike - 90) / 100];
      });
    await expect(read(options(() => 'XYZ'))).rejects.toThrow(/"XYZ\.90\.C".*`symbolColumn` 2\+3\+4/);
    expect(
      await read(
        options((strike) => `XYZ${strike}C`),
        { symbol: 'XYZ90C' },
      ),
    ).toEqual(clean(1000));
  });

  it.each(['text', 'Parquet'])('are found where the second starts late in %s', async (format) => {
    const text = table('time,code,price', 2000, (i) => [
      T + 1000 * (i % 1000),
      i < 1000 ? 'aa' : 'bb',
      WALK[i % 1000] * (i < 1000 ? 1 : 1.05),
    ]);
    const content = format === 'text' ? text : pl.readCSV(Buffer.from(text)).writeParquet();
    await expect(read(content)).rejects.toThrow(
      /"code" tells several instruments apart.*`symbolColumn` 2 and `symbol`/,
    );
    expect(await read(content, { symbolColumn: 2, symbol: 'aa' })).toEqual(clean(1000));
  });

  it('are not seen in exchanges, sides or months', async () => {
    const content = table('time,exchange,side,month,price', 300, (i) => [
      T + 1000 * i,
      'NPQ'[i % 3],
      noise(i) < 0.5 ? 'buy' : 'sell',
      1 + (i >> 6),
      WALK[i],
    ]);
    expect(await read(content)).toEqual(clean(300));
  });

  it('are named by folders', async () => {
    const files = {
      'ticker=EUR%2FUSD/day=1/0.csv': table('time,price', 5, (i) => [T + 1000 * i, WALK[i]]),
      'ticker=X/0.csv': daily(3, () => 1),
    };
    await expect(read(files)).rejects.toThrow(/several instruments, "EUR\/USD" and "X"/);
    await expect(read(files, { symbol: 'Y' })).rejects.toThrow(
      /no file is of the symbol "Y".*"EUR\/USD" and "X"/,
    );
    expect(await read(files, { symbol: 'EUR/USD' })).toEqual(clean(5));
  });
});
