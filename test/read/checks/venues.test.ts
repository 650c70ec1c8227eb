// Several series in one table or folder: venues, contracts, and tickers in the headings.
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readSeries } from '../../../src/read/read-series';
import { adviceIn, csv, market, parquet, read, seriesOf, type Cell } from '../../helpers/invented';
import { scratchFile } from '../../helpers/scratch';

const ROWS = market({ length: 600, level: 900 });
const STEP = ROWS.slice(1).reduce((all, { bid }, i) => all + Math.abs(bid - ROWS[i].bid), 0) / ROWS.length;
const venueOf = (i: number, count = 3) => ROWS[i].size % count;
/** The venues quote 0.3 apart, which is too little to look like another instrument. */
const shifted = ROWS.map((row, i) => {
  const [bid, ask, trade] = [row.bid, row.ask, row.trade].map((price) => price + 0.3 * venueOf(i));
  return { ...row, bid, ask, trade, mid: (bid + ask) / 2 };
});
const named =
  (...names: unknown[]): Cell =>
  (_, i) =>
    names[venueOf(i)];
const ofVenue = (venue: number) => shifted.filter((_, i) => venueOf(i) === venue);

describe('venues', () => {
  it.each<[string, unknown[], Cell[], 'mid' | 'trade']>([
    ['time,EX,symbol,BID,OFR', ['N', 'T', 'A'], [() => 'IBM', 'bid', 'ask'], 'mid'],
    ['time,publisher_id,symbol,bid_px,ask_px', [2, 39, 41], [() => 'IBM', 'bid', 'ask'], 'mid'],
    ['time,Börse,bid,ask', ['Xetra', 'Tradegate', 'Gettex'], ['bid', 'ask'], 'mid'],
    ['', ['citi', 'ubs', 'db'], ['bid', 'ask'], 'mid'],
    ['time,exchange,pair,price', ['kraken', 'okx', 'gate'], [() => 'BNB-USD', 'trade'], 'trade'],
    ['time,expiry,root,price', [202_403, 202_406, 202_409], [() => 'ZC', 'trade'], 'trade'],
  ])('in %s are named, and the advice takes one', async (header, names, cells, price) => {
    const content = csv(header, shifted, ['time', named(...names), ...cells]);
    const { warnings } = await read(content);
    expect(warnings).toEqual([expect.stringMatching(/several venues or contracts/)]);
    const advice = adviceIn(warnings[0]);
    expect(await read(content, advice)).toEqual(
      seriesOf(ofVenue(names.map(String).indexOf(advice.symbol!)), price),
    );
  });

  it('can be chosen within a symbol, and are not confused with a ticker that comes later', async () => {
    const content = csv('time,EX,symbol,bid,ask', shifted, [
      'time',
      named('N', 'T', 'P'),
      (_, i) => (i < 500 ? 'IBM' : 'T'),
      'bid',
      'ask',
    ]);
    const ibm = (venue: number) =>
      seriesOf(
        ofVenue(venue).filter(({ time }) => time < ROWS[500].time),
        'mid',
      );
    expect(await read(content, { symbol: 'ibm.p' })).toEqual(ibm(2));
    const { times, warnings } = await read(content, { symbol: 'T' });
    expect(times).toEqual(seriesOf(ROWS.slice(500), 'mid').times);
    const advice = adviceIn(warnings[0]);
    expect(advice).toEqual({ symbolColumn: 'symbol+EX', symbol: expect.stringMatching(/^T\.[NTP]$/) });
    expect((await read(content, advice)).warnings).toEqual([]);
  });

  it.each<[string, Cell[], 'mid' | 'trade']>([
    ['time,exchange,price', [named('N', 'T', 'P'), 'trade'], 'trade'],
    ['time,exchange,bid,ask', [named('N', 'T', 'P'), 'bid', 'ask'], 'mid'],
    ['time,tick,price', [(row) => (row.trade === row.ask ? 'up' : 'down'), 'trade'], 'trade'],
  ])('are one series if they share their prices, as in %s', async (header, cells, price) => {
    expect(await read(csv(header, ROWS, ['time', ...cells]))).toEqual(seriesOf(ROWS, price));
  });
});

describe('files of several contracts', () => {
  const fileOf = (venue: number, header: string, time: Cell) =>
    csv(header, ofVenue(venue), [time, 'trade', 'size']);

  it("in LEAN's layout are refused until one is chosen", async () => {
    const sinceMidnight: Cell = ({ time }) => time % 864e5;
    const files = {
      '20240115_es_tick_trade_202403.csv': fileOf(0, '', sinceMidnight),
      '20240115_es_tick_trade_202406.csv': fileOf(1, '', sinceMidnight),
    };
    const zip = zipSync(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
    );
    for (const content of [files, zip]) {
      await expect(read(content)).rejects.toThrow(/several contracts of one day, "202403" and "202406"/);
      expect(await read(content, { symbol: '202406' })).toEqual(seriesOf(ofVenue(1), 'trade'));
    }
  });

  it('are chosen by a word of their names', async () => {
    const files = {
      'CL_H24.csv': fileOf(0, 'time,price,size', 'time'),
      'CL_M24.csv': fileOf(1, 'time,price,size', 'time'),
    };
    expect((await read(files)).warnings).toEqual([
      expect.stringMatching(/several instruments or contracts.*word of their names, with `symbol`/),
    ]);
    expect(await read(files, { symbol: 'm24' })).toEqual(seriesOf(ofVenue(1), 'trade'));
  });
});

describe("pandas' two levels of columns", () => {
  const other = market({ length: 600, level: 52, seed: 9 });
  const fields = { Open: 'open', High: 'high', Low: 'low', Close: 'close', Volume: 'size' } as const;
  const columns = Object.entries(fields).flatMap(([field, key]) => [
    { field, ticker: 'BRK.B', cell: key as Cell },
    { field, ticker: 'C', cell: ((_, i) => other[i][key]) as Cell },
  ]);
  const cells: Cell[] = ['time', ...columns.map(({ cell }) => cell)];
  const tuples = (isTickerFirst: boolean) => [
    "('Date', '')",
    ...columns.map(({ field, ticker }) =>
      isTickerFirst ? `('${ticker}', '${field}')` : `('${field}', '${ticker}')`,
    ),
  ];

  it.each([
    ['Parquet', parquet(tuples(false), ROWS, cells)],
    ['Parquet, by ticker', parquet(tuples(true), ROWS, cells)],
    [
      'CSV',
      csv(
        tuples(false)
          .map((name) => `"${name}"`)
          .join(),
        ROWS,
        cells,
      ),
    ],
  ])('in %s name their tickers, and give the prices and volumes of one', async (_name, content) => {
    await expect(read(content)).rejects.toThrow(
      /several instruments: "BRK.B", "C"\. Choose one with `symbol`/,
    );
    expect(await read(content, { symbol: 'brk.b' })).toEqual(seriesOf(ROWS, 'close'));
    const { prices, volumes } = await readSeries(scratchFile(content), { symbol: 'C', sizes: true });
    expect([[...prices], [...volumes!]]).toEqual([
      other.map(({ close }) => close),
      other.map(({ size }) => size),
    ]);
  });

  it('do not hide a ticker that starts late', async () => {
    const content = csv('Price,Close,Close\nTicker,OLD,NEW', ROWS, [
      'time',
      'close',
      (_, i) => (i < 500 ? '' : other[i].close),
    ]);
    await expect(read(content)).rejects.toThrow(/several instruments/);
    expect((await read(content, { symbol: 'NEW' })).prices).toEqual(
      seriesOf(other.slice(500), 'close').prices,
    );
  });

  it('or a column for each ticker let the symbol choose', async () => {
    expect(
      await read(csv('time,AAA,BBB', ROWS, ['time', 'close', (_, i) => other[i].close]), { symbol: 'BBB' }),
    ).toEqual(seriesOf(other, 'close'));
  });
});

it('names venues whose quotes lie only a step or two apart, under a heading that says nothing', async () => {
  const side = (key: 'bid' | 'ask') => (row, i) => row[key] + 2 * STEP * venueOf(i);
  const { warnings } = await read(
    csv('time,src,bid,ask', ROWS, ['time', named('N', 'T', 'P'), side('bid'), side('ask')]),
  );
  expect(warnings).toEqual([expect.stringMatching(/several venues or contracts/)]);
});

it.each([
  ['tickers above the names', ',AA,AA,BB,BB\n,Open,Close,Open,Close', ['bid', 'ask', 'open', 'close']],
  ['merged tickers', ',AA,,BB,\n,Open,Close,Open,Close', ['bid', 'ask', 'open', 'close']],
  ['merged names', ',Open,,Close,\n,AA,BB,AA,BB', ['bid', 'open', 'ask', 'close']],
])("chooses a ticker in pandas' two levels with %s", async (_name, header, cells) => {
  const content = csv(header, ROWS, ['time', ...(cells as Cell[])]);
  await expect(read(content)).rejects.toThrow(/several instruments: "AA", "BB"/);
  expect(await read(content, { symbol: 'BB' })).toEqual(seriesOf(ROWS, 'close'));
});
