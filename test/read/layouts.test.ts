// The kinds of layout, each with numbers of our own.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../src/read/options';
import { readSeries } from '../../src/read/read-series';
import { scratchFile } from '../helpers/scratch';

const T = Date.UTC(2024, 0, 15, 14, 30);
const MINUTE = 60_000;

async function read(content: string | Uint8Array, options?: ReadOptions) {
  const { times, prices, source } = await readSeries(scratchFile(content), options);
  return { times: [...times], prices: [...prices], warnings: source.warnings };
}

const CLEAN = 'time,price\n2024-01-15 14:30:00,1234.5\n2024-01-15 14:31:00,1235.25\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('two ticks, however they were saved', () => {
  it.each<[string, string | Uint8Array, ReadOptions?]>([
    ['a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['old Mac line endings, none at the end', CLEAN.trim().replaceAll('\n', '\r')],
    ['UTF-16', utf16(`\ufeff${CLEAN}`)],
    ['UTF-16, big-endian, unmarked', utf16(CLEAN).swap16()],
    [
      'Windows-1252 with euros',
      Buffer.from(
        'Zeit;Schlu\xdf\n15.01.2024 14:30;1.234,50 \x80\n15.01.2024 14:31;1.235,25 \x80\n',
        'latin1',
      ),
    ],
    ['a sep= line and pipes', `sep=|\n${CLEAN.replaceAll(',', '|')}`],
    [
      'aligned with spaces',
      'date        time      close\n2024-01-15  14:30:00  1234.5\n2024-01-15  14:31:00  1235.25\n',
    ],
    [
      'titles, comments, blank rows and a total',
      `Gold, spot\nExported,2024-02-01\n\n# note\n${CLEAN},\nTotal,2469.75\n`,
    ],
    [
      'a header repeated where files were joined',
      'Title\ntime,price\n2024-01-15 14:30:00,1234.5\n\ufeffTitle\ntime,price\n2024-01-15 14:31:00,1235.25\n',
    ],
    [
      'quotes, currency and thousands',
      '"Date","Price"\n"Jan 15, 2024 2:31 PM","$1,235.25"\n"Jan 15, 2024 2:30 PM","$1,234.50"\n',
    ],
    [
      'a note with a line break',
      'time,note,price\n2024-01-15T14:30Z,"a,\n""b""",1234.5\n2024-01-15T14:31Z,,1235.25\n',
    ],
    ["R's row names", '"time","close"\n"1",2024-01-15 14:30:00,1234.5\n"2",2024-01-15 14:31:00,1235.25\n'],
    [
      "pandas' index and a name of its own",
      ',DATE,SP500\n0,2024-01-15 14:30:00+00:00,1234.5\n1,2024-01-15 14:31:00+00:00,1235.25\n',
    ],
    [
      'three header rows',
      'Price,Close,High\nTicker,X,X\nDate,,\n2024-01-15 14:30,1234.5,1300\n2024-01-15 14:31,1235.25,1300\n',
    ],
    [
      'bars without a header',
      `${T},1230,1240,1229,1234.5,7,${T + 59_999},9000\n${T + MINUTE},1234,1241,1233,1235.25,8,${T + 119_999},9100\n`,
    ],
    [
      'trades whose ids look like times',
      `1600000000,1234.5,0.2,${T}000,True\n1600000001,1235.25,3.1,${T + MINUTE}000,False\n`,
    ],
    ['seconds, then nanoseconds', `ts,last\n${T / 1000}.0,1234.5\n${T + MINUTE}000000,1235.25\n`],
    [
      'a symbol and quotes without a header',
      'EUR/USD,20240115 14:30:00.000,1234,1235\nEUR/USD,20240115 14:31:00.000,1235,1235.5\n',
    ],
    [
      "HistData's UTC−5",
      '20240115 093000;1230.0;1240.0;1229.0;1234.5;0\n20240115 093100;1234.0;1241.0;1233.0;1235.25;0\n',
    ],
    [
      "MetaTrader's blank side",
      '<DATE>\t<TIME>\t<BID>\t<ASK>\t<LAST>\n2024.01.15\t14:30:00.000\t1234\t1235\t\n2024.01.15\t14:31:00.000\t\t1236.5\t\n',
    ],
    [
      "Stooq's digits",
      '<TICKER>,<DATE>,<TIME>,<CLOSE>\nX.US,20240115,143000,1234.5\nX.US,20240115,143100,1235.25\n',
    ],
    [
      "Dukascopy's offset",
      'Local time,Ask,Bid\n15.01.2024 15:30:00.000 GMT+0100,1235,1234\n15.01.2024 15:31:00.000 GMT+0100,1235.5,1235\n',
    ],
    ['a zone in the heading', 'Time (EET),Close\n2024.01.15 16:30:00,1234.5\n2024.01.15 16:31:00,1235.25\n'],
    ['a blank side, newest first', `time,bid,ask\n${T + MINUTE},,1236.5\n${T},1234,1235\n`],
    ['--time-zone', CLEAN.replaceAll('14:3', '09:3'), { timeZone: 'America/New_York' }],
    [
      'columns by number',
      `a,b,c\n1234.5,1234,${T}\n1235.25,1234,${T + MINUTE}\n`,
      { timeColumn: '3', priceColumn: 'A' },
    ],
    ['--side', `time,bid,ask\n${T},1,1234.5\n${T + MINUTE},1,1235.25\n`, { side: 'ask' }],
    ['--symbol', `time,ticker,price\n${T},Y,1\n${T},X,1234.5\n${T + MINUTE},X,1235.25\n`, { symbol: 'x' }],
    [
      '--symbol in a header row',
      `Price,Close,Close\nTicker,X,Y\n${T},1,1234.5\n${T + MINUTE},1,1235.25\n`,
      { symbol: 'Y' },
    ],
    [
      'a pattern',
      'when,price\n15_01_2024 14h30,1234.5\n15_01_2024 14h31,1235.25\n',
      { dateFormat: "dd_MM_yyyy HH'h'mm" },
    ],
    [
      'a pattern of strftime',
      'date,price\n24/15/01 14:30,1234.5\n24/15/01 14:31,1235.25\n',
      { dateFormat: '%y/%d/%m %H:%M' },
    ],
    [
      'spreadsheet days',
      'date,price\n45306.604166666664,1234.5\n45306.60486111111,1235.25\n',
      { dateFormat: 'excel' },
    ],
  ])('%s', async (_name, content, options) => {
    expect(await read(content, options)).toMatchObject({ times: [T, T + MINUTE], prices: [1234.5, 1235.25] });
  });
});

describe('times', () => {
  it('settle the day and month order by any row, however late', async () => {
    const early = Array.from({ length: 60_000 }, () => '01/02/2024 10:00:00,5\n').join('');
    expect((await read(`date,price\n${early}13/02/2024 10:00:00,5\n`)).times[0]).toBe(
      Date.UTC(2024, 1, 1, 10),
    );
    expect((await read(`date,price\n${early}01/13/2024 10:00:00,5\n`)).times[0]).toBe(
      Date.UTC(2024, 0, 2, 10),
    );
  });

  it('follow the rows through the hour that comes twice', async () => {
    const rows = ['01:59:59', '02:10:00', '02:50:00', '02:10:00', '02:50:00', '03:00:00'].map(
      (clock) => `2023-10-29 ${clock},5\n`,
    );
    const { times, warnings } = await read(`time,price\n${rows.join('')}`, { timeZone: 'Europe/Zurich' });
    expect(times.map((time) => new Date(time).toISOString().slice(11, 16))).toEqual([
      '23:59',
      '00:10',
      '00:50',
      '01:10',
      '01:50',
      '02:00',
    ]);
    expect(warnings).toEqual([expect.stringMatching(/hour that Europe\/Zurich repeats/)]);
  });

  it('read 12 AM as midnight', async () => {
    expect((await read('date,close\n2024-01-15 12-AM,1\n2024-01-15 12-PM,1\n')).times).toEqual([
      Date.UTC(2024, 0, 15),
      Date.UTC(2024, 0, 15, 12),
    ]);
  });
});

it('the fast path and the careful one read what was written, to the last bit', async () => {
  const iso = (micro: number) =>
    new Date(Math.floor(micro / 1000)).toISOString().slice(0, 23) + String(micro % 1000).padStart(3, '0');
  const stamps = [
    (micro: number) => `${micro}`,
    (micro: number) => `${micro}999`,
    (micro: number) => `${Math.floor(micro / 1e6)}.${String(micro % 1e6).padStart(6, '0')}`,
    (micro: number) => `${iso(micro)}Z`,
    (micro: number) => `${iso(micro + 5.5 * 3600e6).replace('T', ' ')}+05:30`,
  ];
  const price = fc.oneof(
    fc.integer({ min: 1, max: 1e9 }).map((n) => n / 1e4),
    fc.double({ min: 1e-5, max: 1e9, noNaN: true }),
  );
  const rows = fc.array(fc.tuple(fc.integer({ min: 0, max: 2e9 }), price), {
    minLength: 1,
    maxLength: 60,
    size: 'max',
  });
  await fc.assert(
    fc.asyncProperty(
      rows,
      fc.constantFrom(...stamps),
      fc.constantFrom('\n', '\r\n'),
      async (ticks, stamp, ending) => {
        let micro = 1000 * T;
        const micros = ticks.map(([step]) => (micro += step));
        const expected = {
          times: micros.map((time) => expect.closeTo(time / 1000, 3)),
          prices: ticks.map(([, value]) => value),
          // Prices drawn at random jump.
          warnings: expect.toSatisfy((all) => all.every((one: string) => one.startsWith('The price jumps'))),
        };
        // Quotation marks around a price keep its row off the fast path.
        const [fast, careful] = await Promise.all(
          ['', '"'].map((mark) =>
            read(
              [
                'time,size,price',
                ...ticks.map(([, value], i) => `${stamp(micros[i])},7,${mark}${value}${mark}`),
                '',
              ].join(ending),
            ),
          ),
        );
        expect(fast).toEqual(expected);
        expect(careful).toEqual(fast);
      },
    ),
  );
});
