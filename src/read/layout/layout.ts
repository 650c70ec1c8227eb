import type { DecimalMark } from '../numbers';
import type { TickShape } from '../tick-buffer';
import type { TimeFormat } from '../time/clock';
import type { Sample } from './sample';

/** Which columns of a table matter, and how they are written. */
export interface Layout {
  width: number;
  /** One column for the time, or two for the date and the time of day. Empty in a frame without times. */
  time: number[];
  /** The price, or the bid and the ask. If each row has a `side`, the bid and the ask are the same column. */
  prices: number[];
  /** Says whether a row is a bid, an ask or neither. */
  side?: number;
  /** The columns that together name the instrument. */
  symbol: number[];
  /** Empty unless the option `sizes` is set. See `findSizeColumns` for the order. */
  sizes: number[];
  timeFormat: TimeFormat;
  decimal: DecimalMark;
  /** Whether a price of 0 means that there is no quote. */
  zeroIsBlank: boolean;
  /** A price of this size or more, of either sign, is a placeholder for a missing price. */
  noPrice: number;
  // The first rows leave these two open, and later rows may settle them.
  doubtfulNumber?: string;
  emptySide?: EmptySide;
}

export interface EmptySide {
  column: number;
  /** The bid and the ask. */
  quotes: number[];
}

/** Every column that a reader has to look at. */
export function usedColumns({ time, prices, side, symbol, sizes }: Layout): number[] {
  return [...time, ...prices, ...(side === undefined ? [] : [side]), ...symbol, ...sizes];
}

export function shapeOfLayout({ prices, sizes }: Layout): TickShape {
  return { asks: prices.length === 2, sizes: 2 * Math.ceil(sizes.length / 2) };
}

/** An instrument's name, from its cells. */
export function symbolOf(cells: readonly string[], columns: readonly number[]): string {
  if (columns.length === 1) return cells[columns[0]] ?? '';
  return columns.flatMap((column) => cells[column] || []).join('.');
}

/** The readable columns that the layout does not use for the time, the price, the side or the symbol. */
export function freeColumns(sample: Sample, { time, prices, side, symbol }: Layout): number[] {
  return sample
    .columnsExcept([...time, ...prices, side, ...symbol])
    .filter((column) => sample.isReadable(column));
}
