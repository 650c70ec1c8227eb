import { draftOf, InputError } from '../../support/errors';
import { mention } from '../../support/mention';
import { readHead, type Advance, type Part } from '../containers/bytes';
import { asUtf8, detectEncoding } from '../containers/encoding';
import { LONGEST_LINE_BYTES } from '../containers/limits';
import { findLayout } from '../layout/find-layout';
import type { Layout } from '../layout/layout';
import { SAMPLE_ROWS } from '../layout/sample';
import type { Reading } from '../reading';
import { RowReader } from '../rows';
import type { Table } from '../table';
import { CleanRows } from './clean-rows';
import { guessCodePage, isUnknownCodePage } from './code-pages';
import { isJson, JsonRows } from './json';
import { RecordCursor } from './records';
import { readTextHead, type TextHead } from './text-head';
import { TextRows } from './text-rows';

const HEAD_BYTES = 2 * LONGEST_LINE_BYTES;
/** JSON is slower to read, and comes thousands of rows at a time. */
const JSON_HEAD_BYTES = 1 << 15;

/** Opens text, JSON or a sheet. Returns null if it has no data row. */
export async function openTextTable(part: Part, opening: Reading): Promise<Table | null> {
  const { settings } = opening;
  let start = await readHead(part.open(), HEAD_BYTES);
  const encoding =
    part.format === 'xlsx'
      ? 'utf-8'
      : (settings.encoding?.toLowerCase() ?? guessCodePage(start) ?? detectEncoding(start));
  const decoded = (advance?: Advance): AsyncIterable<Buffer> => asUtf8(part.open(advance), encoding);
  if (encoding !== 'utf-8') start = await readHead(decoded(), HEAD_BYTES);
  const json =
    part.format === 'text' && isJson(start.toString('utf8', 0, 512))
      ? new JsonRows(part.name, settings.symbol)
      : undefined;
  const open: typeof decoded = json ? (advance) => json.asCsv(decoded(advance)) : decoded;
  const headBytes = json ? JSON_HEAD_BYTES : HEAD_BYTES;
  if (json) start = await readHead(open(), headBytes);
  const format = json ? 'json' : part.format;
  const separator = format === 'text' ? settings.separator : ',';
  const head = readTextHead(part.name, start, start.length < headBytes, separator);
  if (!head) return null;
  const { sample, firstDataLine } = head;
  const [noun, offset] = json ? ['record', firstDataLine - 1] : [format === 'xlsx' ? 'row' : 'line', 0];
  const place = (line: number): string => `${part.name}, ${noun} ${line - offset}`;
  let layout;
  try {
    layout = findLayout(sample, opening, { isOfOneSymbol: part.isOfOneSymbol || json?.hasChosen });
  } catch (error) {
    if (!(error instanceof InputError && isUnknownCodePage(start))) throw error;
    throw new InputError(
      `${draftOf(error)} If those names look garbled, the file is not in UTF-8: name its encoding, as in ${mention('encoding', 'gbk')}.`,
    );
  }
  const text = format === 'text' ? { encoding, headerLines: firstDataLine - 1 } : undefined;
  return {
    name: part.name,
    format,
    size: part.size,
    sample,
    layout,
    text,
    ...readersOf(open, head, layout, place),
  };
}

function readersOf(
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
