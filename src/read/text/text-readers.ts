// The two ways to read a text whose layout is known: as rows of cells, and as ticks.
import type { Advance, Part } from '../containers/bytes';
import type { Layout } from '../layout/layout';
import { SAMPLE_ROWS } from '../layout/sample';
import { RowReader } from '../rows';
import type { Table } from '../table';
import { CleanRows } from './clean-rows';
import { RecordCursor } from './records';
import type { TextHead } from './text-head';
import { TextRows } from './text-rows';

export function readersOf(
  open: Part['open'],
  head: TextHead,
  layout: Layout,
  place: (line: number) => string,
): Pick<Table, 'rows' | 'ticks'> {
  /** Yields one cursor again and again, each time with more text behind it. */
  async function* walk(advance?: Advance): AsyncGenerator<RecordCursor> {
    const cursor = new RecordCursor(head.sample.file, head.separator);
    for await (const block of open(advance)) {
      // A line that spans two blocks is fed on its own, so that the rest of the block need not be copied.
      const lineEnd = cursor.at < cursor.bytes.length ? block.indexOf('\n') + 1 : 0;
      for (const piece of lineEnd > 0 ? [block.subarray(0, lineEnd), block.subarray(lineEnd)] : [block]) {
        cursor.feed(piece);
        yield cursor;
      }
    }
    cursor.feed(Buffer.alloc(0), true);
    yield cursor;
  }

  return {
    async *rows(_columns, isThinned) {
      for await (const cursor of walk()) {
        const rows = [];
        for (let record; (record = cursor.next());) {
          if (record.line < head.firstDataLine) continue;
          if (!isThinned || record.cells.length === layout.width)
            rows.push({ cells: record.cells, place: place(record.line) });
          if (isThinned) cursor.skip(Math.floor(cursor.end / SAMPLE_ROWS));
        }
        yield rows;
      }
    },
    async *ticks(reading, advance) {
      const rows = new RowReader({ sample: head.sample, layout }, reading, place);
      const careful = new TextRows(rows, head);
      const clean = CleanRows.for(rows, head.separator);
      try {
        for await (const cursor of walk(advance)) {
          for (;;) {
            if (cursor.line >= head.firstDataLine && !careful.awaitsFooter) clean?.read(cursor);
            const record = cursor.next();
            if (!record) break;
            careful.read(record);
          }
          careful.rememberLastPrice();
          if (rows.ticks.length > 1) yield rows.ticks.drain();
        }
      } finally {
        clean?.close();
      }
      careful.finish();
      yield rows.finish();
    },
  };
}
