// Settles whether 1,234 is more than a thousand or less than two.
import { mention } from '../../support/mention';
import { quoted } from '../../support/words';
import type { Reading } from '../reading';
import type { Table } from '../table';
import { isNumber, provenDecimalMark, type DecimalMark } from '../text/numbers';
import type { Layout } from './layout';
import type { Sample } from './sample';

export function findDecimalMark(
  sample: Sample,
  time: number[],
  prices: number[],
): Pick<Layout, 'decimal' | 'doubtfulNumber'> {
  if (prices.every((column) => sample.types?.[column].kind === 'number')) return { decimal: '.' };
  const cells = prices.flatMap((column) => sample.cells(column));
  const others = sample.columns().filter((column) => !time.includes(column));
  const proven =
    provenDecimalMark(cells) ?? provenDecimalMark(others.flatMap((column) => sample.cells(column)));
  if (proven) return { decimal: proven };
  // What is left is whole numbers, and those like 1.234 or 1,234 that read either way.
  const example = cells.find((cell) => isNumber(cell) && /[.,]/.test(cell));
  if (example === undefined) return { decimal: sample.separator === ';' ? ',' : '.' };
  const decimal = example.includes(',') ? ',' : '.';
  const isUsual = decimal === '.' && sample.separator !== ';' && !hasWholeHundreds(cells);
  return { decimal, doubtfulNumber: isUsual ? undefined : example };
}

/** 998 beside 1.002 suggests a thousands mark. */
function hasWholeHundreds(cells: string[]): boolean {
  return cells.some((cell) => /^\d{3}$/.test(cell)) && cells.some((cell) => /^\d[.,]/.test(cell));
}

/** Sets the mark of each table in doubt: by a later price in it, or else by the other tables of its kind. */
export async function settleDecimalMarks(tables: readonly Table[], reading: Reading): Promise<void> {
  const open: Table[] = [];
  const proven = new Set<DecimalMark>();
  for (const table of tables) {
    const { layout, sample } = table;
    const mark =
      layout.doubtfulNumber === undefined
        ? provenDecimalMark(layout.prices.flatMap((column) => sample.cells(column)))
        : await laterMark(table, reading);
    if (mark && table.text) proven.add(mark);
    if (layout.doubtfulNumber === undefined) continue;
    if (mark) layout.decimal = mark;
    else open.push(table);
  }
  for (const { layout, sample } of open) {
    const example = quoted(layout.doubtfulNumber ?? '');
    if (proven.size === 1) [layout.decimal] = proven;
    else if (
      sample.separator === ';' &&
      !hasWholeHundreds(layout.prices.flatMap((column) => sample.cells(column)))
    ) {
      reading.warn(
        `${sample.file}: the mark in ${example} was read as a decimal mark. If it marks thousands, use ${mention('decimal')}.`,
      );
    } else {
      sample.fail(
        `the mark in the price ${example} could be a decimal mark or a thousands mark. Name the decimal mark with ${mention('decimal', '.')} or ${mention('decimal', ',')}`,
      );
    }
  }
}

async function laterMark({ layout, rows }: Table, { task }: Reading): Promise<DecimalMark | undefined> {
  for await (const batch of rows(layout.prices)) {
    await task.checkpoint();
    const mark = provenDecimalMark(
      batch.flatMap(({ cells }) => layout.prices.map((column) => cells[column] ?? '')),
    );
    if (mark) return mark;
  }
  return undefined;
}
