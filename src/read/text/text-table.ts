import { draftOf, InputError } from '../../support/errors';
import { mention } from '../../support/mention';
import { readHead, type Advance, type Part } from '../containers/bytes';
import { asUtf8, detectEncoding } from '../containers/encoding';
import { LONGEST_LINE_BYTES } from '../containers/limits';
import { findLayout } from '../layout/find-layout';
import type { Layout } from '../layout/layout';
import type { Reading } from '../reading';
import type { Table } from '../table';
import { guessCodePage, isUnknownCodePage } from './code-pages';
import { isJson, JsonRows } from './json';
import { ModelFile } from './model-file';
import { LONGEST_TEXT, type Portable } from '../read-job';
import { readTextHead, type TextHead } from './text-head';
import { readersOf } from './text-readers';

const HEAD_BYTES = 2 * LONGEST_LINE_BYTES;
/** JSON is slower to read, and comes thousands of rows at a time. */
const JSON_HEAD_BYTES = 1 << 15;

/** The first tables are always examined in full, because some checks search them for all the others. */
const ALWAYS_EXAMINED = 3;
/** A guess at the length of a packed text, as a multiple of its size. */
const USUAL_PACKING = 5;

/** Opens text, JSON and sheets, one after the other. */
export class TextOpener {
  private examined = 0;
  /** The last table that was examined in full, if it is plain text. */
  private model: ModelFile | undefined;

  constructor(private readonly opening: Reading) {}

  /** Returns null if the part has no data row. */
  async open(part: Part): Promise<Table | null> {
    const alike = this.model?.confirm(part, this.opening);
    part.start = undefined;
    if (alike) return plainTable(part, alike.head, alike.layout);
    const { table, plainHead } = await examine(part, this.opening);
    const isOpen = table?.layout.doubtfulNumber !== undefined || table?.layout.emptySide;
    if (++this.examined >= ALWAYS_EXAMINED && table && plainHead && !isOpen)
      this.model = new ModelFile(part, plainHead, table.layout);
    return table;
  }
}

/** A table of text in UTF-8. */
function plainTable(part: Part, head: TextHead, layout: Layout): Table {
  const { name, size, open } = part;
  const { sample, firstDataLine } = head;
  const text = { encoding: 'utf-8', headerLines: firstDataLine - 1 };
  const readers = readersOf(open, head, layout, (line) => `${name}, line ${line}`);
  return {
    name,
    format: 'text',
    size,
    sample,
    layout,
    text,
    portable: portableOf(part, head, layout),
    ...readers,
  };
}

function portableOf(
  { file, name, size, length = USUAL_PACKING * size }: Part,
  { sample, ...head }: TextHead,
  layout: Layout,
): Portable | undefined {
  if (!file?.isDirect || length > LONGEST_TEXT) return undefined;
  const job: Portable['job'] = () => {
    const {
      timeFormat: { zone, ...timeFormat },
      ...columns
    } = layout;
    return { path: file.path, name, head, rows: sample.rows, layout: columns, timeFormat, zone: zone.name };
  };
  return { length, job };
}

async function examine(part: Part, opening: Reading): Promise<{ table: Table | null; plainHead?: TextHead }> {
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
  if (!head) return { table: null };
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
  if (format === 'text' && encoding === 'utf-8')
    return { table: plainTable(part, head, layout), plainHead: head };
  const text = format === 'text' ? { encoding, headerLines: firstDataLine - 1 } : undefined;
  return {
    table: {
      name: part.name,
      format,
      size: part.size,
      sample,
      layout,
      text,
      ...readersOf(open, head, layout, place),
    },
  };
}
