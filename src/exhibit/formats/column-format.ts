// One format for all the cells of a column.
import { types } from 'node:util';
import { DAY, MINUTE } from '../../support/time';
import { isoTime } from '../../support/words';

const PRICE_NAME = /price$|^(bid|ask|mid|open|high|low|close)$/i;
/** The significant digits of a column's largest number, of its smallest (at least), and of a price. */
const DIGITS = { largest: 6, smallest: 3, price: 8 };
const MOST_DECIMALS = 9;
/** A price on a grid has at most this many digits. More digits come from the rounding of a midprice. */
const GRID_DIGITS = 11;

const powerOf = (value: number): number => Number(value.toExponential().split('e')[1]);

/** The number of decimals that a value has after it is rounded to `digits` significant digits. */
function decimalsOf(value: number, digits: number): number {
  const [mantissa, power] = Number(value.toPrecision(digits)).toExponential().split('e');
  return Math.max(0, (mantissa.split('.')[1] ?? '').length - Number(power));
}

const most = (values: readonly number[], of: (value: number) => number): number =>
  values.reduce((largest, value) => Math.max(largest, of(value)), -Infinity);

function numberFormat(name: string, values: readonly number[]): (value: number) => string {
  const sizes = values.map(Math.abs).filter((size) => size > 0 && size < Infinity);
  if (sizes.every(Number.isSafeInteger)) return String;
  const [highest, lowest] = [most(sizes, powerOf), -most(sizes, (size) => -powerOf(size))];
  const exact = most(sizes, (size) => decimalsOf(size, 14));
  const isPrice = PRICE_NAME.test(name);
  if (isPrice && highest + 1 + exact <= GRID_DIGITS && exact <= 20) return (value) => value.toFixed(exact);
  const wanted = Math.max(
    (isPrice ? DIGITS.price : DIGITS.largest) - 1 - highest,
    DIGITS.smallest - 1 - lowest,
    1,
  );
  const decimals = Math.min(exact, wanted);
  return decimals > MOST_DECIMALS || highest > 15
    ? (value) => value.toExponential(DIGITS.largest - 1)
    : (value) => value.toFixed(decimals);
}

/** Shows times as precisely as the column needs: to the day, the minute, the second or the millisecond. */
function timeFormat(times: readonly number[]): (time: number) => string {
  const unit = [DAY, MINUTE, 1000].findIndex((length) => times.every((time) => time % length === 0));
  return (time) =>
    isoTime(time)
      .slice(0, [-14, -8, -5][unit] ?? -1)
      .replace('T', ' ');
}

/**
 * Whether a column holds times. Dates count, and so do numbers in a column named like `time` or `dcTime` if, as
 * milliseconds, they fall after 1973.
 */
export function holdsTimes(name: string, cells: readonly unknown[]): boolean {
  const present = cells.filter((cell) => cell !== null && cell !== undefined);
  const isTime = (cell: unknown): boolean =>
    types.isDate(cell) || (/time$/i.test(name) && typeof cell === 'number' && cell > 1e11 && cell < 1e13);
  return present.length > 0 && present.every(isTime);
}

/** Turns the numbers and times among the cells into text. Other cells are left as they are. */
export function formatColumn(name: string, cells: readonly unknown[]): unknown[] {
  const isTime = holdsTimes(name, cells);
  const values = cells.map((cell) => (isTime && types.isDate(cell) ? Number(cell) : cell));
  const isNumber = (cell: unknown): cell is number => typeof cell === 'number' && !Number.isNaN(cell);
  const numbers = values.filter(isNumber);
  const format = isTime ? timeFormat(numbers) : numberFormat(name, numbers);
  return values.map((cell) => (isNumber(cell) ? format(cell) : cell));
}
