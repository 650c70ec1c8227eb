// Finds the decimal mark from the first rows of a table.
import { isNumber, provenDecimalMark } from '../numbers';
import type { Layout } from './layout';
import type { Sample } from './sample';

export function findDecimalMark(
  sample: Sample,
  time: number[],
  prices: number[],
): Pick<Layout, 'decimal' | 'doubtfulNumber'> {
  if (prices.every((column) => sample.types?.[column].kind === 'number')) return { decimal: '.' };
  const cells = sample.cells(...prices);

  const proven = provenDecimalMark(cells) ?? provenDecimalMark(sample.cells(...sample.columnsExcept(time)));
  if (proven) return { decimal: proven };
  // Now the cells are whole numbers, or numbers like 1.234 and 1,234, which can be read with either mark.
  const example = cells.find((cell) => isNumber(cell) && /[.,]/.test(cell));
  if (example === undefined) return { decimal: sample.separator === ';' ? ',' : '.' };
  const decimal = example.includes(',') ? ',' : '.';
  const isUsual = decimal === '.' && sample.separator !== ';' && !hasWholeHundreds(cells);
  return { decimal, doubtfulNumber: isUsual ? undefined : example };
}

/** 998 beside 1.002 suggests a thousands mark. */
export function hasWholeHundreds(cells: readonly string[]): boolean {
  return cells.some((cell) => /^\d{3}$/.test(cell)) && cells.some((cell) => /^\d[.,]/.test(cell));
}
