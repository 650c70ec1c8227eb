// Other instances of the kinds in test/fixtures/vendors, with numbers of our own.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../../src/read/options';
import { readSeries } from '../../../src/read/read-series';
import { scratch, scratchFile } from '../../helpers/scratch';

const T = Date.UTC(2024, 0, 15, 14, 30);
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

describe('rows that are no price series', () => {
  const depth = (i: number) => (1 + Math.floor(20 * noise(i))) / 4;

  it.each<[string, string | Record<string, string>, RegExp]>([
    [
      'updates at any depth',
      table('time,side,price,qty', 100, (i) => [
        T + i,
        i % 2 ? 'ask' : 'bid',
        100 + (i % 2 ? 1 : -1) * depth(i),
        5,
      ]),
      /order book .*leap among many levels/,
    ],
    [
      'snapshots',
      table('time,side,price,qty', 200, (i) => [
        T + Math.floor(i / 40),
        i % 40 < 20 ? 'bid' : 'ask',
        100 + (i % 40 < 20 ? -1 : 1) * (1 + (i % 20)),
        5,
      ]),
      /order book/,
    ],
    [
      'a row for each level',
      table('time,level,bid,ask', 50, (i) => [
        T + Math.floor(i / 5),
        1 + (i % 5),
        99 - (i % 5),
        101 + (i % 5),
      ]),
      /order book \("level" counts them/,
    ],
    [
      'orders',
      table('ts_event,action,side,price,order_id', 50, (i) => [
        T + i,
        'ACM'[i % 3],
        'AB'[i % 2],
        100 + depth(i),
        i,
      ]),
      /order book \("action" adds and cancels/,
    ],
    [
      "half of LOBSTER's pair",
      { 'X_2024-01-15_34200000_57600000_message_1.csv': '34200.1,1,7,100,1823800,1\n' },
      /half of a LOBSTER pair.*orderbook_1.csv too/,
    ],
    [
      'a LOBSTER pair of unequal length',
      {
        'X_2024-01-15_1_2_message_1.csv': '34200.1,1\n34200.2,1\n',
        'X_2024-01-15_1_2_orderbook_1.csv': '11,1,10,1\n',
      },
      /differ in their number of lines/,
    ],
    [
      "LEAN's quotes beside its trades",
      { '20240115_x_tick_quote.csv': '370,1.1,1.2\n', '20240115_x_tick_trade.csv': '380,1.1,5\n' },
      /quotes and the trades of one day/,
    ],
  ])('are refused: %s', (_name, content, message) => expect(read(content)).rejects.toThrow(message));

  it.each([
    ['BEST_ASK', 'TRADE', 'BEST_BID'],
    ['QUOTE ASK NB', 'TRADE', 'QUOTE BID NB'],
    ['AskQuote', 'BID_SIZE', 'BidQuote'],
  ])('are paired, if they are marked %s, %s and %s', async (...kinds) => {
    const content = table('time,kind,value,size', 150, (i) => [
      T + 1000 * Math.floor(i / 3),
      kinds[i % 3],
      WALK[Math.floor(i / 3)] + 1 - (i % 3),
      1 + (i % 3),
    ]);
    const { times, prices, bidSizes, askSizes, warnings } = await read(content, { sizes: true });
    expect({ times, prices, warnings: [] }).toEqual(clean(50));
    expect([bidSizes[49], askSizes[49]]).toEqual([3, 1]);
    expect(warnings).toEqual([
      expect.stringMatching(/paired into quotes/),
      expect.stringMatching(/Left out 50 rows/),
    ]);
  });

  it.each<[string, string]>([
    [
      "trades with the taker's side",
      table('time,trade_id,side,price', 50, (i) => [
        T + 1000 * i,
        i,
        noise(i) < 0.5 ? 'bid' : 'ask',
        WALK[i],
      ]),
    ],
    [
      'an ask bar before a bid bar',
      table('', 50, (i) => [
        T + 1000 * i,
        ...[1, -1].flatMap((side) => [0, 0.5, -0.5, 0].map((part) => WALK[i] + side + part)),
      ]),
    ],
  ])('are read: %s', async (_name, content) => expect(await read(content)).toMatchObject(clean(50)));

  it.each([
    ['seldom change', (i: number) => WALK[i >> 3]],
    ['jitter', (i: number) => 100 + Math.round(40 * noise(i)) / 4],
  ])('are no order book, if they are best quotes that %s', async (_name, mid) => {
    const content = table('time,type,price', 300, (i) => [
      T + (i >> 1),
      i % 2 ? 'ASK' : 'BID',
      mid(i >> 1) + (i % 2 ? 0.25 : -0.25),
    ]);
    expect((await read(content)).prices).toEqual(range(150).map(mid));
  });

  it('are refused, if all the bids come before the asks', async () => {
    const content = table('time,type,price', 2000, (i) => [
      T + (i % 1000),
      i < 1000 ? 'BID' : 'ASK',
      WALK[i % 1000] + (i < 1000 ? 0 : 0.1),
    ]);
    await expect(read(content)).rejects.toThrow(/"type" marks rows as bids and asks.*Sort the rows/);
  });

  it('get their second side, however late it starts', async () => {
    const { prices } = await read(
      table('time,bid,ask', 900, (i) => [T + i, WALK[i] - 1, i < 600 ? '' : WALK[i] + 1]),
    );
    expect(prices).toEqual(WALK.slice(600, 900));
  });
});

describe('later rows and other files settle a mark', () => {
  it.each([
    ['1.234;', '1.234,5', 1234],
    ['1.234;', '1.2345', 1.234],
    ['1,234\t', '1,2345', 1.234],
  ])('%s, then %s', async (first, later, price) => {
    const file = (cells: string[], start: number) =>
      ['time', ...cells.map((_, i) => start + i)]
        .map((time, i) => `${time}${first[5]}${['price', ...cells][i]}\n`)
        .join('');
    const doubtful = range(500).map(() => first.slice(0, 5));
    for (const content of [
      file([...doubtful, later], T),
      { 'a.csv': file(doubtful, T), 'b.csv': file([later], T + 500) },
    ]) {
      const { prices, warnings } = await read(content);
      expect([prices[0], warnings.filter((warning) => /decimal/.test(warning))]).toEqual([price, []]);
    }
  });
});

it('a header in a code page is read if it names the price, and else the message names --encoding', async () => {
  const file = (hex: string) => Buffer.concat([Buffer.from(hex, 'hex'), Buffer.from('\n2024-01-15,7,5\n')]);
  // 日付,始値,終値 in Shift JIS; 날짜,시가,종가 in EUC-KR.
  expect((await read(file('93fa95742c8e6e926c2c8f49926c'))).prices).toEqual([5]);
  await expect(read(file('b3afc2a52cbdc3b0a12cc1beb0a1'))).rejects.toThrow(/`encoding/);
});

it('shuffled columns, unrelated ones and a cut give the same series or a clear error, and never another', async () => {
  type Column = [name: string, cell: (i: number) => unknown];
  const times: Column[][] = [
    [['ts_event', (i) => `${T + 1000 * i}000000`]],
    [['Time', (i) => iso(T + 1000 * i)]],
    [
      ['date', () => 20_240_115],
      ['ms_of_day', (i) => 52_200_000 + 1000 * i],
    ],
    [
      ['Date', () => '15.01.2024'],
      ['Time', (i) => iso(T + 1000 * i).slice(11, 19)],
    ],
  ];
  const prices: Column[][] = [
    [['price', (i) => WALK[i]]],
    [
      ['bid_px_00', (i) => WALK[i] - 0.5],
      ['ask_px_00', (i) => WALK[i] + 0.5],
      ['price', (i) => WALK[i] + 0.5],
    ],
    [
      ['open', (i) => WALK[i + 1]],
      ['high', () => 110],
      ['low', () => 90],
      ['close', (i) => WALK[i]],
    ],
  ];
  const unrelated: Column[] = [
    ['ts_in_delta', (i) => Math.floor(2e5 * noise(i))],
    ['proc_time', (i) => Math.floor(900 * noise(i))],
    ['expiry', () => '2024-03-15'],
    ['settlement_date', () => '2024-01-17'],
    ['created', (i) => T - Math.floor(1e9 * noise(i))],
    ['trade_id', (i) => 1_700_000_000 + i],
    ['day', () => 1],
    ['volume', (i) => 20_240_101 + (i % 28)],
    ['symbol', () => 'X'],
    ['exchange', (i) => 'NPQ'[i % 3]],
    ['side', (i) => (noise(i) < 0.5 ? 'buy' : 'sell')],
    ['flags', () => 130],
    ['x', (i) => WALK[i] * 1.01],
    ['note', (i) => (i % 7 ? '' : '"a, b"')],
  ];
  const layout = fc
    .tuple(fc.constantFrom(...times), fc.constantFrom(...prices), fc.subarray(unrelated))
    .chain((groups) => fc.shuffledSubarray(groups.flat(), { minLength: groups.flat().length }));
  let accepted = 0;
  await fc.assert(
    fc.asyncProperty(
      layout,
      fc.integer({ min: 1, max: 60 }),
      fc.option(fc.nat(), { freq: 2 }),
      async (columns, n, cut) => {
        const whole = table(columns.map(([name]) => name).join(), n, (i) =>
          columns.map(([, cell]) => cell(i)),
        );
        const content = cut === null ? whole : whole.slice(0, cut % whole.length);
        const outcome = await read(content).catch((error) => error);
        if (outcome instanceof Error) return void expect(outcome.name, outcome.stack).toBe('InputError');
        accepted++;
        // A cut inside the very last cell cannot be proved. With rows to compare it with, the reader must warn of it.
        const rows = content.split('\n').length - 2;
        const isFlagged =
          rows < 3 || outcome.warnings.some((warning: string) => /no line ending/.test(warning));
        const count = isFlagged ? rows : Math.max(rows, outcome.times.length);
        const { times: expectedTimes, prices: expectedPrices } = clean(count);
        expect([outcome.times.slice(0, count), outcome.prices.slice(0, count)], content).toEqual([
          expectedTimes,
          expectedPrices,
        ]);
      },
    ),
    { numRuns: 300, seed: 1 },
  );
  expect(accepted).toBeGreaterThan(150);
});
