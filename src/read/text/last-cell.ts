// A text file that was cut inside its last cell looks complete, except that the last line ending is missing.
import type { Layout } from '../layout/layout';
import type { Sample } from '../layout/sample';
import { anyNumber } from '../numbers';

const FEWEST_ROWS = 5;

/** Whether the last cell of a row without a line ending is shorter than the others of its column. */
export function judgeLastCell(
  cells: string[],
  sample: Sample,
  layout: Layout,
  lastPrice: number,
): 'cut' | 'short' | undefined {
  const column = layout.width - 1;
  const isPrice = layout.prices.includes(column);
  if (cells.length !== layout.width || !(isPrice || layout.time.includes(column))) return undefined;
  // In a price, only the number of digits after the decimal mark is compared.
  const lengthOf = (cell: string): number =>
    isPrice ? (cell.split(layout.decimal)[1]?.length ?? -1) : cell.length;
  const others = sample.cells(column).map(lengthOf);
  const length = lengthOf(cells[column]);
  if (isPrice && length < 0 && 5 * anyNumber(cells[column]) < lastPrice) return 'cut';
  // A time that lacks a digit is another time altogether. In a tiny file, the cell itself is the last of `others`.
  const witnesses = others.length > 2 ? others : others.slice(0, 1);
  if (!isPrice && witnesses.length > 0 && witnesses.every((other) => other === others[0] && other > length))
    return 'cut';
  if (!others.some((other) => other > length)) return undefined;
  const isFixed = others.length >= FEWEST_ROWS && others.every((other) => other === others[0]);
  return isFixed && cells[column] !== '' ? 'cut' : 'short';
}
