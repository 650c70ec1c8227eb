// What vendors' files do not say about themselves. The first entry that fits a table applies, and docs/data.md has
// a row for each vendor.
import type { CountUnit } from '../time/epochs';
import type { Sample } from './sample';

export interface Vendor {
  name: string;

  // Each pattern that is given must fit. Cells are joined by commas.
  /** Its groups `symbol` and `contract`, if it has them, name the instrument. */
  fileName?: RegExp;
  /** For the rows of a file without a header. */
  row?: RegExp;

  /** The header that the file lacks. */
  columns?: string;
  zone?: string;
  /** Whether its times may follow New York's summer time, although it states UTC−5. */
  mayHideSummerTime?: boolean;
  /** Times count this unit from the midnight of the date in the file's name. */
  sinceMidnight?: CountUnit;
  /** A price of this size or more, of either sign, stands for no price. */
  noPrice?: number;
  /** The columns of the volume and the taker-buy volume, from 1. */
  volumes?: [number, number];
  /** The times are in the first column of a second file. To get its name, replace the first text by the second. */
  timesFrom?: [string, string];
}

/** A cell that holds a number, or nothing. */
const N = '[\\d.eE+-]*';
const row = (pattern: string): RegExp => new RegExp(`^${pattern}$`);

const PERIOD = '(tick|second|minute)';
const HISTDATA = { name: 'HistData', zone: 'UTC-5', mayHideSummerTime: true };

function lean(kind: 'quote' | 'trade', rest: string, columns: string): Vendor {
  return {
    name: 'LEAN',
    fileName: new RegExp(
      `\\b\\d{8}_(?<symbol>[^\\\\/()]+)_(${PERIOD}_${kind}|${kind}_${PERIOD})(_(?<contract>[^\\\\/()]+)\\.csv)?[^\\\\/]*$`,
      'i',
    ),
    row: row(`\\d{1,8}(\\.\\d+)?${rest}`),
    columns: `time,${columns}`,
    sinceMidnight: 'ms',
  };
}

const bar = (side: string): string =>
  ['open', 'high', 'low', 'close'].map((part) => `${side} ${part}`).join();

export const VENDORS: readonly Vendor[] = [
  { name: 'Binance', row: row(`\\d{13,16}(,${N}){5},\\d{10,13}999(,${N}){5}`), volumes: [6, 10] },
  lean('quote', `(,${N}){2}`, 'bid,ask'),
  lean('quote', `(,${N}){10}`, `${bar('bid')},bid size,${bar('ask')},ask size`),
  lean('quote', `(,${N}){8}`, `${bar('bid')},${bar('ask')}`),
  lean('quote', `(,${N}){4}(,[^,]*){0,3}`, 'bid,bid size,ask,ask size'),
  lean('trade', '(,[\\d.eE+-]+){5}', 'open,high,low,close,volume'),
  lean('trade', `(,${N}){2}(,[^,]*){0,3}`, 'price,size'),
  {
    name: 'LOBSTER',
    fileName: /(?<![^\\/(_])(?<symbol>[^\\/(_]+)_\d{4}-\d\d-\d\d_\d+_\d+_orderbook_\d+\.csv/,
    columns: 'time,ask,ask size,bid,bid size',
    sinceMidnight: 's',
    noPrice: 9_999_999_999,
    timesFrom: ['_orderbook_', '_message_'],
  },
  { name: 'NinjaTrader', row: row(`\\d{8} \\d{6} \\d{7}(,${N}){4}`), columns: 'time,last,bid,ask,volume' },
  {
    name: 'NinjaTrader',
    fileName: /\.(Last|Bid|Ask)\.txt/i,
    row: row(`\\d{8} \\d{6}(,${N}){4}`),
    columns: 'time,last,bid,ask,volume',
  },
  // NinjaTrader's bars differ from HistData's only in the file name, or in having volumes.
  { name: 'NinjaTrader', fileName: /\.(Last|Bid|Ask)\.txt/i, row: row(`\\d{8} \\d{6}(,${N}){5}`) },
  { ...HISTDATA, fileName: /\b(DAT|HISTDATA_COM)_(ASCII|MT|NT|MS|XLSX)_[^\\/]*$/i },
  { ...HISTDATA, row: row(`\\d{8} (\\d{6}(,[^,]*){4}|\\d{9}(,[^,]*){2}),0*[.,]?0*`) },
];

/** Only files without a header are matched, because a header says what the columns are. */
export function findVendor({ file, headings, rows }: Sample): Vendor | undefined {
  if (headings.length > 0) return undefined;
  const lines = rows.slice(0, 40).map((cells) => cells.join());
  return VENDORS.find(
    ({ fileName, row }) =>
      (!fileName || fileName.test(file)) &&
      (!row || lines.filter((line) => row.test(line)).length >= 0.75 * lines.length),
  );
}
