// Other instances of the kinds in test/fixtures/vendors, with numbers of our own.
import fc from 'fast-check';
import pl from 'nodejs-polars';
import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../src/read/options';
import { readSeries } from '../src/read/read-series';
import { scratch, scratchFile } from './support/scratch';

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

describe('the time', () => {
  it.each<[string, string]>([
    [
      'a small count',
      table('response_time,time,price', 50, (i) => [Math.floor(1e5 * noise(i)), T + 1000 * i, WALK[i]]),
    ],
    [
      'one in the future',
      table('time_valid,ts_recv,price', 50, (i) => [iso(T + 1e13 + i), T + 1000 * i, WALK[i]]),
    ],
    [
      'one out of order',
      table('order_time,fill_time,price', 50, (i) => [T - Math.floor(1e8 * noise(i)), T + 1000 * i, WALK[i]]),
    ],
    ['one that is zero', table('trf_timestamp,bucket,price', 50, (i) => [0, T + 1000 * i, WALK[i]])],
  ])('is preferred to %s', async (_name, content) => expect(await read(content)).toEqual(clean(50)));

  it.each<[string, string | Record<string, string>, RegExp, ReadOptions?]>([
    [
      'a named latency',
      table('ts,lag,price', 50, (i) => [T + i, 150_000 + i, WALK[i]]),
      /"lag" lies in early 1970.*more likely "ts"/,
      { timeColumn: 'lag' },
    ],
    [
      ".NET's ticks",
      table('time,price', 50, (i) => [BigInt(T + 250 * i + 62_135_596_800_000) * 10_000n, WALK[i]]),
      /\.NET's ticks.*`dateFormat: 'ns'`/,
    ],
    [
      'dates from misread epochs',
      table('date,price', 50, (i) => [iso(1_700_000 + i), WALK[i]]),
      /"date" lies in early 1970/,
    ],
    [
      'the future',
      table('date,price', 50, (i) => [iso(T + 1e13 + i * DAY), WALK[i]]),
      /"date" lies in the future/,
    ],
    [
      'the wrong unit',
      table('time,price', 50, (i) => [T / 1000 + i, WALK[i]]),
      /lies in early 1970/,
      { dateFormat: 'ms' },
    ],
    [
      'one zero, deep in a file',
      table('time,price', 900, (i) => [i === 700 ? 0 : T + i, WALK[i]]),
      /line 702: the time 1970.* lies in early 1970/,
    ],
    [
      'one digit too many',
      table('time,price', 900, (i) => [(T + i) * (i === 700 ? 10 : 1), WALK[i]]),
      /line 702: .* lies in the future/,
    ],
    [
      'times that would scramble the prices',
      table('ts,sent_time,price', 300, (i) => [T + i, T - Math.floor(1e8 * noise(i)), WALK[i]]),
      /"sent_time" are mostly out of order.*more likely "ts"/,
      { timeColumn: 'sent_time' },
    ],
    [
      'a count since midnight',
      table('', 50, (i) => [34_200_000 + i, WALK[i]]),
      /early 1970s.*`date`/,
      { timeColumn: 1 },
    ],
    ['times of day without a day', 'time,price\n09:30:00,1\n', /nothing gives their date.*`date`/],
    [
      'a count in no known unit',
      { '2024-01-15.csv': 'time,price\n370,1\n802,1\n' },
      /seconds or a finer unit.*`dateFormat/,
    ],
    [
      'two days without dates',
      'time,price\n15:59,1\n16:00,1.01\n09:30,1.02\n09:31,1.03\n',
      /falls back by 6.5 h/,
      { date: '2024-01-15' },
    ],
    [
      'one day for two files',
      { 'a.csv': 'time,price\n09:30,1\n16:00,1\n', 'b.csv': 'time,price\n09:31,1\n' },
      /`date` puts every file on one day/,
      { date: '2024-01-15' },
    ],
    [
      'one day for files of two',
      { '20240115.csv': 'time,price\n09:30,1\n', '20240116.csv': 'time,price\n10:30,1\n' },
      /named for different days/,
      { date: '2024-01-15' },
    ],
    [
      'a day for a file with dates',
      daily(3, () => 1),
      /`date` is for a file with times of day alone/,
      { date: '2024-01-15' },
    ],
    [
      'a day for a file with epochs',
      `time,price\n${T},1\n`,
      /`date` is for a file with times of day alone/,
      { date: '2024-01-15' },
    ],
  ])('is not believed: %s', (_name, content, message, options) =>
    expect(read(content, options)).rejects.toThrow(message),
  );

  it('is believed where sorting by it mends shuffled rows', async () => {
    const order = range(300).sort((a, b) => noise(a) - noise(b));
    expect(await read(table('time,price', 300, (i) => [T + 1000 * order[i], WALK[order[i]]]))).toEqual({
      ...clean(300),
      warnings: [expect.stringMatching(/sorted by time/)],
    });
  });

  it.each([1, -1])('may run through 1970 by days, in direction %i', async (direction) => {
    const day = (i: number) => (direction > 0 ? i - 100 : 1899 - i);
    const { times } = await read(table('timestamp,close', 2000, (i) => [86_400 * day(i), WALK[i]]));
    expect([times.length, times[0]]).toEqual([2000, -100 * DAY]);
  });

  it.each([undefined, 'dd-MMM-yy'])(
    'lies in the past if its year has two digits (%s)',
    async (dateFormat) => {
      const { times } = await read('date,close\n15-Jan-58,1\n15-Jan-99,1\n15-Jan-24,1\n', { dateFormat });
      expect(times).toEqual([1958, 1999, 2024].map((year) => Date.UTC(year, 0, 15)));
    },
  );

  const sinceMidnight = (i: number) => 52_200 + 7 * i;
  const clock = (i: number) => iso(T + 7000 * i).slice(11, 19);
  it.each<[string, string, string, (i: number) => unknown[], ReadOptions?]>([
    ['--date', 'a.csv', 'time,price', (i) => [clock(i)], { date: new Date(T) }],
    ['the name of its file', 'X_2024.01.15.csv', '', (i) => [clock(i)]],
    ['a partition', 'date=2024-01-15/0.csv', 'seconds,price', (i) => [sinceMidnight(i)]],
    [
      '--date and a unit',
      'a.csv',
      '',
      (i) => [1e6 * sinceMidnight(i)],
      { date: '2024-01-15', dateFormat: 'us' },
    ],
    [
      'its name, with digits to the nanosecond',
      'TRADE_20240115',
      'Time,Trade Price',
      (i) => [`${clock(i).replaceAll(':', '')}000000000`],
    ],
    [
      'its name, in another zone',
      '20240115.csv',
      'time_ms,price',
      (i) => [1000 * (sinceMidnight(i) - 18_000)],
      { timeZone: 'America/New_York' },
    ],
    ['a column, with a duration', 'a.csv', 'date,offset,price', (i) => ['2024-01-15', `0 days ${clock(i)}`]],
    [
      'a column, saved as floats',
      'a.csv',
      'date,ms_of_day,price',
      (i) => ['20240115.0', `${1000 * sinceMidnight(i)}.0`],
    ],
    [
      'a column, with nanoseconds',
      'a.csv',
      'date,time (ns),price',
      (i) => ['20240115', 1e9 * sinceMidnight(i)],
    ],
    ["LEAN's name for trades", '20240115_x_tick_trade.csv', '', (i) => [1000 * sinceMidnight(i)]],
  ])('of day gets its date from %s', async (name, file, header, time, options) => {
    const content = table(header, 50, (i) => [
      ...time(i),
      WALK[i],
      ...(name.startsWith('LEAN') ? [100, 'P', 1, 0] : []),
    ]);
    expect(await read({ [file]: content }, options)).toEqual(clean(50, 7000));
  });
});

describe('--hours', () => {
  // New York's clocks went forward on 10 March 2024.
  const content = table('time,price', 6 * 48, (i) => [Date.UTC(2024, 2, 8) + 30 * MINUTE * i, WALK[i]]);
  const kept = async (options: ReadOptions) =>
    (await read(content, options)).times.map((time) => iso(time).slice(8, 16));

  it("keeps a session from its opening to just before its close, on the zone's clock", async () => {
    const options = {
      hours: '09:30-10:30',
      timeZone: 'America/New_York',
      from: '2024-03-09',
      to: '2024-03-10',
    };
    expect(await kept(options)).toEqual(['09T14:30', '09T15:00', '10T13:30', '10T14:00']);
  });

  it('may run over midnight', async () => {
    expect(await kept({ hours: '23:30-00:30', to: '2024-03-08' })).toEqual(['08T00:00', '08T23:30']);
  });

  it.each([
    ['9-16', /two different times of day/],
    ['09:10-09:20', /none of the 288 ticks lies within `hours`/],
  ])('refuses %s', (hours, message) => expect(kept({ hours })).rejects.toThrow(message));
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
