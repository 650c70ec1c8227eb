import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  adviceIn,
  clock,
  csv,
  day,
  market,
  parquet,
  read,
  SAVES,
  seriesOf,
  stamp,
  type Cell,
  type Row,
} from '../../helpers/invented';

const ROWS = market();
const markets = fc
  .tuple(
    fc.integer({ min: 30, max: 600 }),
    fc.constantFrom([0.06123, 5], [1.08, 5], [21, 2], [930, 2], [27_000, 1], [38_500, 0]),
    fc.nat(),
  )
  .map(([length, [level, digits], seed]) => market({ length, level, digits, seed }));
const shuffled = (cells: Cell[]) => fc.shuffledSubarray(cells, { minLength: cells.length });

describe('without a header, at any price level, in either direction and in any format', () => {
  const around = (prices: fc.Arbitrary<Cell[]>, others: Cell[]) =>
    fc
      .tuple(prices, fc.shuffledSubarray(others), fc.nat(others.length))
      .map(([inner, outer, at]): Cell[] => ['time', ...outer.toSpliced(at, 0, ...inner)]);

  it.each<[string, fc.Arbitrary<Cell[]>, keyof Row]>([
    [
      'a trade among ids, sizes and flags',
      around(fc.constant(['trade']), ['id', 'amount', 'size', 'total', 'side', 'code', () => 1]),
      'trade',
    ],
    [
      'the close of a bar in any order',
      around(shuffled(['open', 'high', 'low', 'close']), ['id', 'size', () => 0]),
      'close',
    ],
    [
      'a quote among sizes',
      shuffled(['bid', 'size', 'ask', 'code', 'id']).map((cells) => ['time', ...cells]),
      'mid',
    ],
    [
      'a quote beside a trade',
      around(
        fc.constantFrom<Cell[]>(['trade', 'bid', 'ask'], ['bid', 'ask', 'trade'], ['trade', 'ask', 'bid']),
        ['size', 'id'],
      ),
      'mid',
    ],
  ])('finds %s', (_name, layouts, price) =>
    fc.assert(
      fc.asyncProperty(
        markets,
        layouts,
        fc.constantFrom(...Object.values(SAVES)),
        fc.boolean(),
        async (rows, cells, save, isNewestFirst) => {
          expect(await read(save(isNewestFirst ? rows.toReversed() : rows, cells))).toEqual(
            seriesOf(rows, price),
          );
        },
      ),
    ),
  );
});

describe('the values decide', () => {
  const yesterday = () => 148.31;
  const days = market({ step: 30 * 60_000 });
  const closeOfDayBefore = ({ time }: Row) => 148 + new Date(time).getUTCDate() / 10;

  it.each<[string, string, Cell[], keyof Row, Row[]?]>([
    ["Bitfinex's candles", '', ['time', 'open', 'close', 'high', 'low', 'size'], 'close'],
    ['three trades with an id', '', ['time', 'id', 'trade', 'amount'], 'trade', market({ length: 3 })],
    ['turnover before the price', '', ['time', (row) => 2 * row.trade, () => 2, 'trade'], 'trade'],
    [
      'bars under unknown names',
      'time,Slut,Högst,Lägst,Start',
      ['time', 'close', 'high', 'low', 'open'],
      'close',
    ],
    ["yesterday's close", 'time,close,LTP', ['time', yesterday, 'trade'], 'trade'],
    [
      "yesterday's close on several days",
      'time,Close,Price',
      ['time', closeOfDayBefore, 'trade'],
      'trade',
      days,
    ],
    [
      'the close of the row before',
      'time,close,last',
      ['time', (_, i) => ROWS[i - 1]?.close ?? 150, 'close'],
      'close',
    ],
    [
      "another market's close",
      'time,High,Low,Last,Close',
      ['time', 'high', 'low', 'close', (row) => row.open + 2],
      'close',
    ],
    [
      "a study's close",
      'time,Open,High,Low,Last,Open,High,Low,Close',
      ['time', 'open', 'high', 'low', 'close', 'open', 'high', 'low', (row) => (row.high + row.low) / 2],
      'close',
    ],
    ['conditions that look like a price', 'c,t,price', [(row) => 150 + row.side, 'time', 'trade'], 'trade'],
    ['conditions beside a close', 'time,c,close', ['time', 'code', 'close'], 'close'],
    ['a change of price named p', 't,p,h,l,c', ['time', 'amount', 'high', 'low', 'close'], 'close'],
    [
      'volumes named bid and ask',
      'time,last,bid,ask',
      ['time', 'trade', 'size', (row) => 1000 - row.size],
      'trade',
    ],
    ['the offer', 'time,Best_Bid,Best_Ofr', ['time', 'bid', 'ask'], 'mid'],
    [
      'a signed price',
      'DlyCalDt,DlyPrc',
      ['time', (row) => (row.side === 1 ? -row.close : row.close)],
      'close',
    ],
    [
      'a rarely traded price beside a mark',
      'time,last,mark_price',
      ['time', 'trade', 'close'],
      'trade',
      ROWS.slice(0, 25).map((row) => ({ ...row, trade: 150 })),
    ],
    [
      'a rarely traded share beside its value',
      'date,close,NAV',
      [day, 'trade', 'close'],
      'trade',
      market({ step: 864e5, start: Date.UTC(2023, 0) }).map((row, i) => ({
        ...row,
        trade: ROWS[i - (i % 10)].close,
      })),
    ],
    [
      'a number that follows the price',
      'time,price,market cap',
      ['time', 'close', (row) => Math.round(row.close * 1e6)],
      'close',
    ],
  ])('%s', async (_name, header, cells, price, rows = ROWS) => {
    expect(await read(csv(header, rows, cells))).toEqual(seriesOf(rows, price));
    if (header && !header.includes('Last,Open'))
      expect(await read(parquet(header.split(','), rows, cells))).toEqual(seriesOf(rows, price));
  });

  it('for one instrument of several', async () => {
    const other = market({ level: 40, seed: 2 });
    const rows = ROWS.flatMap((row, i) => [row, other[i]]);
    const cells: Cell[] = ['time', (_, i) => 7001 + (i % 2), 'trade', (_, i) => (i % 2 ? 39.5 : 148.31)];
    expect(
      await read(csv('time,instrument_token,last_price,close', rows, cells), { symbol: '7002' }),
    ).toEqual(seriesOf(other, 'trade'));
  });

  it.each<[string, Cell[], number]>([
    ['930', [day, (row) => Number(clock(row).slice(0, 5).replace(':', ''))], 60_000],
    ['093000', [(row) => day(row).replaceAll('-', ''), (row) => clock(row).replaceAll(':', '')], 1000],
    ['930 on many days', [day, (row) => Number(clock(row).slice(0, 5).replace(':', ''))], 3 * 3_600_000],
  ])('that %s is the time of day, and no price', async (_name, time, step) => {
    const rows = market({ level: 1450, step });
    expect(await read(csv('', rows, [...time, 'close', 'size']))).toEqual(seriesOf(rows, 'close'));
    expect(await read(csv('', rows.toReversed(), [...time, 'open', 'high', 'low', 'close']))).toEqual(
      seriesOf(rows, 'close'),
    );
  });
});

describe('a warning says which column was taken, and its flag takes the other', () => {
  const other = market({ level: 9000, seed: 3 });
  const rows = ROWS.map((row, i) => ({ ...row, total: other[i].close, code: 148.31 }));

  it.each<[string, string, Cell[], keyof Row, keyof Row]>([
    ['a close and a last', 'time,Last Price,Close Price', [stamp, 'trade', 'close'], 'close', 'trade'],
    ['two prices without names', '', ['time', 'close', 'total'], 'close', 'total'],
    ['an ask of an unknown name', 'time,bid,Verkauf', ['time', 'bid', 'ask'], 'mid', 'bid'],
    [
      'a fixed close beside an unknown name',
      'time,close,aktuell',
      ['time', 'code', 'trade'],
      'trade',
      'code',
    ],
    ['an id named like a price', 'time,rate,val', ['time', 'id', 'trade'], 'trade', 'id'],
    [
      'a header in the wrong order',
      'time,open,high,low,close',
      ['time', 'open', 'close', 'high', 'low'],
      'close',
      'low',
    ],
    [
      'an open named close',
      'time,open,high,low,close',
      ['time', 'close', 'high', 'low', 'open'],
      'open',
      'close',
    ],
    ['a high, a low and a close', '', ['time', 'ask', 'bid', 'close'], 'close', 'mid'],
  ])('%s', async (_name, header, cells, taken, rival) => {
    const content = csv(header, rows, cells);
    const { prices, warnings } = await read(content);
    expect(prices).toEqual(seriesOf(rows, taken).prices);
    expect(warnings[0]).toMatch(/The price is .* To take .* instead/);
    expect((await read(content, adviceIn(warnings[0]))).prices).toEqual(seriesOf(rows, rival).prices);
  });
});

it.each<[string, string, Cell[], RegExp]>([
  ['an id and a size', '', ['time', 'id', 'size'], /cannot tell which of its columns holds the price/],
  [
    'four levels of a book',
    '',
    ['time', 'bid', 'ask', (row) => row.bid - 0.05, (row) => row.ask + 0.05],
    /cannot tell/,
  ],
  [
    'two instruments',
    'time,id,GOLD,TIN',
    ['time', 'id', 'close', (row) => 3 * row.open],
    /By their values, it could be "GOLD" or "TIN"\./,
  ],
  [
    'one name twice',
    'time,close,close',
    ['time', 'close', 'open'],
    /Choose one with `priceColumn: '2'` or `priceColumn: '3'`/,
  ],
])('refuses to guess among %s', (_name, header, cells, message) =>
  expect(read(csv(header, ROWS, cells))).rejects.toThrow(message),
);

it('proposes to skip bad rows only if that leaves most of them', async () => {
  const withBad = (every: number) =>
    read(csv('time,price', ROWS, ['time', (row, i) => (i % every ? row.close : -row.close)])).catch(String);
  expect(await withBad(50)).toMatch(/the price is -.*`skipBadRows`/);
  expect(await withBad(2)).toMatch(/100 of the first 200 rows cannot be read.*`priceColumn`\.$/);
});

describe('prices in 32nds', () => {
  const pricesOf = (cells: string[], options = {}) =>
    read(csv('time,last', ROWS.slice(0, cells.length), ['time', (_, i) => cells[i]]), options);

  it.each([
    [
      ["113'165", "113'312", "114'007"],
      [113 + 16.5 / 32, 113 + 31.25 / 32, 114 + 0.75 / 32],
    ],
    [
      ["102'011", "102'023", "102'048"],
      [102 + 1.125 / 32, 102 + 2.375 / 32, 102 + 4.875 / 32],
    ],
    [
      ["128'05", "127'31", '128'],
      [128 + 5 / 32, 127 + 31 / 32, 128],
    ],
    [
      ['99-16+', '99-162', '99-166'],
      [99 + 16.5 / 32, 99 + 16.25 / 32, 99 + 16.75 / 32],
    ],
    [
      ['110’08.5', '110’09', '110’09.25'],
      [110 + 8.5 / 32, 110 + 9 / 32, 110 + 9.25 / 32],
    ],
  ])('%s', async (cells, prices) => {
    expect(await pricesOf(cells)).toMatchObject({
      prices,
      warnings: [expect.stringMatching(/read in 32nds/)],
    });
  });

  it("are not Switzerland's thousands", async () => {
    for (const cells of [
      ["27'014", "27'019"],
      ["27'310", "27'325"],
      ["1'200", "1'250"],
      ["27'100.5", "27'105.5"],
    ])
      expect(await pricesOf(cells)).toMatchObject({
        prices: cells.map((cell) => Number(cell.replace("'", ''))),
        warnings: [],
      });
    const { warnings } = await pricesOf(["27'100", "27'105"]);
    expect((await pricesOf(["27'100", "27'105"], adviceIn(warnings[0]))).prices).toEqual([27_100, 27_105]);
  });
});
