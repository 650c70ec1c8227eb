// Streams each sheet of an .xlsx workbook as CSV, a line for each row. The usual libraries are not used, because they
// hold the whole workbook in memory, ignore our limits on unpacked size, and can read a time one millisecond early.
import { posix } from 'node:path';
import { epochToMilliseconds } from '../time/epochs';
import { readHead, type Advance, type Member, type Part } from './bytes';
import { csvLine } from './csv-line';
import { damaged } from './limits';

type Attributes = Record<string, string>;
/** Called when an element closes. `parents` has the names of the elements around it. */
type Listener = (name: string, attributes: Attributes, text: string, parents: string[]) => void;

const DAYS_FROM_1900_TO_1904 = 1462;
/** Built-in formats of dates and times, with those of East Asia. */
const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);

/** Parses the XML of a member, and yields the result of `take` after each block. Element names lose their prefixes. */
async function* parse(
  member: Member | undefined,
  listen: Listener,
  take: () => Buffer,
  advance?: Advance,
): AsyncGenerator<Buffer> {
  if (!member) return;
  const parser = new (await import('saxes')).SaxesParser();
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const parents: string[] = [];
  let text = '';
  parser.on('opentag', ({ name }) => {
    parents.push(local(name));
    text = '';
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', ({ attributes }) => listen(parents.pop() ?? '', attributes, text, parents));
  const decoder = new TextDecoder();
  try {
    for await (const block of member.open(advance)) {
      parser.write(decoder.decode(block, { stream: true }));
      yield take();
    }
    parser.close();
  } catch (error) {
    throw damaged(member.name, error, 'workbook');
  }
}

async function parseAll(member: Member | undefined, listen: Listener): Promise<void> {
  await readHead(parse(member, listen, () => Buffer.alloc(0)));
}

interface Workbook {
  strings: string[];
  /** For each cell style, whether it shows a date or a time. */
  isDate: boolean[];
  firstDay: number;
}

export async function sheetsOf(name: string, members: Member[]): Promise<Part[]> {
  const member = (path: string): Member | undefined => members.find((candidate) => candidate.path === path);
  const book: Workbook = { strings: [], isDate: [], firstDay: 0 };
  const paths = new Map<string, string>();
  await parseAll(member('xl/_rels/workbook.xml.rels'), (element, { Id, Target }) => {
    if (element === 'Relationship') paths.set(Id, posix.resolve('/xl', Target).slice(1));
  });
  let pieces = '';
  await parseAll(member('xl/sharedStrings.xml'), (element, _, text, parents) => {
    if (element === 't' && !parents.includes('rPh')) pieces += text;
    if (element === 'si') [book.strings[book.strings.length], pieces] = [pieces, ''];
  });
  const formats = new Map<string, string>();
  await parseAll(member('xl/styles.xml'), (element, { numFmtId, formatCode }, _, parents) => {
    if (element === 'numFmt')
      formats.set(numFmtId, formatCode.replace(/"[^"]*"|\[(?![hms]+\])[^\]]*\]|[\\_*]./gi, ''));
    if (element === 'xf' && parents.at(-1) === 'cellXfs')
      book.isDate.push(
        formats.has(numFmtId)
          ? /[ydhms]/i.test(formats.get(numFmtId) ?? '')
          : isBuiltInDate(Number(numFmtId)),
      );
  });
  const sheets: Part[] = [];
  await parseAll(member('xl/workbook.xml'), (element, attributes) => {
    if (element === 'workbookPr' && /^(1|true)$/.test(attributes.date1904))
      book.firstDay = DAYS_FROM_1900_TO_1904;
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const sheet = element === 'sheet' && member(paths.get(id ?? '') ?? '');
    if (!sheet) return;
    sheets.push({
      name: `${name} (${attributes.name})`,
      size: sheet.size,
      format: 'xlsx',
      sheet: attributes.name,
      open: (advance) => sheetAsCsv(sheet, book, advance),
    });
  });
  return sheets;
}

async function* sheetAsCsv(sheet: Member, book: Workbook, advance?: Advance): AsyncGenerator<Buffer> {
  const lines: string[] = [];
  let [value, row, width] = ['', 0, 0];
  let cells: string[] = [];
  const listen: Listener = (element, { r: reference, t: type, s: style, ref }, text, parents) => {
    if (element === 'dimension') width = columnOf(ref.split(':').at(-1) ?? '') + 1;
    else if (element === 'v' || (element === 't' && !parents.includes('rPh'))) value += text;
    else if (element === 'c') {
      cells[reference ? columnOf(reference) : cells.length] = cellText(value, type, Number(style ?? 0), book);
      value = '';
    } else if (element === 'row') {
      const number = Math.min(Number(reference ?? 0) || row + 1, 1 << 21);
      width = Math.max(width, cells.length);
      lines.push(
        '\n'.repeat(Math.max(0, number - row - 1)),
        csvLine(Array.from({ length: width }, (_, i) => cells[i] ?? '')),
      );
      [row, cells] = [number, []];
    }
  };
  const takeLines = (): Buffer => Buffer.from(lines.splice(0).join(''));
  yield* parse(sheet, listen, takeLines, advance);
}

/** "AB12" lies in column 27, counted from 0. */
function columnOf(reference: string): number {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0] ?? 'A';
  return [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;
}

function cellText(value: string, type: string | undefined, style: number, book: Workbook): string {
  if (type === 's') return book.strings[Number(value)] ?? '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if ((type ?? 'n') !== 'n' || value === '') return value;
  const number = Number(value);
  const time = book.isDate[style] ? epochToMilliseconds(number + book.firstDay, 'excel') : NaN;
  if (Number.isNaN(time)) return String(number);
  // Less than a day is a time of day.
  return new Date(time)
    .toISOString()
    .slice(number < 1 ? 11 : 0, -1)
    .replace('T', ' ');
}
