// Settles whether 1,234 is more than a thousand or less than two, where the first rows leave that open.
import { mention } from '../../support/mention';
import { quoted } from '../../support/words';
import { hasWholeHundreds } from '../layout/decimal-mark';
import { provenDecimalMark, type DecimalMark } from '../numbers';
import type { Reading } from '../reading';
import type { Table } from '../table';

/** Where a table's mark is in doubt, takes it from a later price in that table, or else from the other tables. */
export async function settleDecimalMarks(tables: readonly Table[], reading: Reading): Promise<void> {
  const open: Table[] = [];
  const proven = new Set<DecimalMark>();
  for (const table of tables) {
    const { layout, sample } = table;
    const mark =
      layout.doubtfulNumber === undefined
        ? provenDecimalMark(sample.cells(...layout.prices))
        : await laterMark(table, reading);
    if (mark && table.text) proven.add(mark);
    if (layout.doubtfulNumber === undefined) continue;
    if (mark) layout.decimal = mark;
    else open.push(table);
  }
  for (const { layout, sample } of open) {
    const example = quoted(layout.doubtfulNumber ?? '');
    if (proven.size === 1) [layout.decimal] = proven;
    else if (sample.separator === ';' && !hasWholeHundreds(sample.cells(...layout.prices))) {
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
