// Other instances of the kinds in test/fixtures/vendors, with numbers of our own.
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
