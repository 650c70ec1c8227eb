// Streams each sheet of an .xlsx workbook as CSV, a line for each row. The usual libraries are not used, because they
// hold the whole workbook in memory, ignore our limits on unpacked size, and can read a time one millisecond early.
import { posix } from 'node:path';
import { InputError } from '../../support/errors';
import { grouped, quoted } from '../../support/words';
import { epochToMilliseconds } from '../time/epochs';
import { readHead, type Advance, type Member, type Part } from './bytes';
import { csvLine } from './csv-line';
import { asUtf8, detectEncoding } from './encoding';
import { damaged } from './limits';

type Attributes = Record<string, string>;
/** Called when an element closes. `parents` has the names of the elements around it. */
type Listener = (name: string, attributes: Attributes, text: string, parents: string[]) => void;

/** A sheet has room for 16,384 columns, and every row would be padded to the last one that is used. */
const MOST_COLUMNS = 2000;
const MOST_CLAIMED_COLUMNS = 100;
const MOST_ROWS = 1 << 20;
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
    const encoding = detectEncoding(await readHead(member.open(), 1));
    for await (const block of asUtf8(member.open(advance), encoding)) {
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
  // The names of the parts are not case sensitive.
  const member = (path = ''): Member | undefined =>
    members.find((candidate) => candidate.path.toLowerCase() === path.toLowerCase());
  const book: Workbook = { strings: [], isDate: [], firstDay: 0 };
  /** The path of each part, by its id and by its type. */
  const paths = new Map([
    ['sharedStrings', 'xl/sharedStrings.xml'],
    ['styles', 'xl/styles.xml'],
  ]);
  await parseAll(member('xl/_rels/workbook.xml.rels'), (element, { Id, Type, Target }) => {
    if (element !== 'Relationship') return;
    const path = posix.resolve('/xl', Target).slice(1);
    paths.set(Id, path).set(posix.basename(Type ?? ''), path);
  });
  let pieces = '';
  await parseAll(member(paths.get('sharedStrings')), (element, _, text, parents) => {
    if (element === 't' && !parents.includes('rPh')) pieces += text;
    if (element === 'si') [book.strings[book.strings.length], pieces] = [pieces, ''];
  });
  const formats = new Map<string, string>();
  await parseAll(member(paths.get('styles')), (element, { numFmtId, formatCode }, _, parents) => {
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
    if (element !== 'sheet' || !id) return;
    const sheet = member(paths.get(id));
    if (!sheet) throw new Error(`its sheet ${quoted(attributes.name)} is missing`);
    sheets.push({
      name: `${name} (${attributes.name})`,
      size: sheet.size,
      format: 'xlsx',
      sheet: attributes.name,
      isHidden: /hidden/i.test(attributes.state ?? ''),
      open: (advance) => sheetAsCsv(`${name} (${attributes.name})`, sheet, book, advance),
    });
  });
  return sheets;
}

async function* sheetAsCsv(
  name: string,
  sheet: Member,
  book: Workbook,
  advance?: Advance,
): AsyncGenerator<Buffer> {
  const lines: string[] = [];
  let [value, row, column, width] = ['', 0, -1, 0];
  let cells: string[] = [];
  const listen: Listener = (element, { r: reference, t: type, s: style, ref }, text, parents) => {
    if (element === 'dimension') {
      // Formatting whole rows makes a sheet claim all columns, so a large claim is ignored.
      const claimed = columnOf(ref.split(':').at(-1) ?? '') + 1;
      if (claimed <= MOST_CLAIMED_COLUMNS) width = claimed;
    } else if (element === 'v' || (element === 't' && !parents.includes('rPh'))) value += text;
    else if (element === 'c') {
      column = reference ? columnOf(reference) : column + 1;
      const cell = cellText(value, type, Number(style ?? 0), book);
      if (cell !== '' && column >= MOST_COLUMNS)
        throw new InputError(
          `${name}, row ${row + 1} has a value beyond the limit of ${grouped(MOST_COLUMNS)} columns. Delete the columns that you do not need.`,
        );
      if (cell !== '') cells[column] = cell;
      value = '';
    } else if (element === 'row') {
      const number = Math.max(row + 1, Math.min(Number(reference ?? 0) || 0, MOST_ROWS));
      width = Math.max(width, cells.length);
      const line = csvLine(Array.from(cells, (cell = '') => cell)).slice(0, -1);
      lines.push(
        '\n'.repeat(number - row - 1),
        line,
        ','.repeat(Math.max(0, width - Math.max(1, cells.length))),
        '\n',
      );
      [row, column, cells] = [number, -1, []];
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
  if (type === 's' && value !== '') {
    if (!(Number(value) in book.strings)) throw new Error('the text of a cell is missing');
    return book.strings[Number(value)];
  }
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
