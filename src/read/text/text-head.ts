// Works out the separator, the header and the first data row from the head of a text file.
import { InputError } from '../../support/errors';
import { mention } from '../../support/mention';
import { byteSize, quoted } from '../../support/words';
import { isTimeName, priceRoleOf } from '../layout/names';
import { commonest, Sample, SAMPLE_ROWS } from '../layout/sample';
import { isNumber } from '../numbers';
import { isDate, isTimeOfDay } from '../time/dates';
import { RecordCursor, type TextRecord } from './records';

const SEPARATORS = ['\t', ';', '|', ',', ' '];
const SEPARATOR_NAMES: Record<string, string> = { tab: '\t', '\\t': '\t', space: ' ' };
const ROWS_TO_JUDGE_A_SEPARATOR = 120;

export interface TextHead {
  sample: Sample;
  separator: string;
  /** The title and header rows. */
  preamble: string[][];
  firstDataLine: number;
}

export function isBlankOrComment(cells: readonly string[]): boolean {
  return cells.every((cell) => cell === '') || /^(#(?!N\/A|[A-Z/0]+[!?]|#)|\/\/)/.test(cells[0]);
}

/** Returns null for a file without a data row. */
export function readTextHead(file: string, head: Buffer, isWhole: boolean, option?: string): TextHead | null {
  const start = head.toString('utf8', 0, 512).replace('\ufeff', '').trimStart();
  if (isBinary(head.subarray(0, 512)))
    throw new InputError(
      `${file} is not a table of text, but a binary file of an unknown format. Give CSV, Parquet or Arrow.`,
    );
  if (/^<(!doctype|html|\?xml)/i.test(start))
    throw new InputError(`${file} is not a table of text, but HTML or XML. Give CSV, Parquet or Arrow.`);
  const split = (separator: string, rows: number): TextRecord[] => {
    const cursor = new RecordCursor(file, separator);
    cursor.feed(head, isWhole);
    const records: TextRecord[] = [];
    for (let record; records.length < rows && (record = cursor.next());) {
      if (record.cells.some((cell) => cell !== '')) records.push(record);
    }
    // Lets the cursor refuse an unfinished line that is too long already.
    if (!isWhole && records.length < rows) cursor.feed(Buffer.alloc(0));
    return records;
  };
  const separator =
    option === undefined ? (/^"?sep=(.)/i.exec(start)?.[1] ?? bestSeparator(split)) : separatorNamed(option);
  const records = split(separator, SAMPLE_ROWS);
  const first = firstDataRow(records);
  if (first < 0 && !isWhole)
    throw new InputError(
      `${file}: no row with a time and a price is near its start. The search ends after ${SAMPLE_ROWS} lines of text or ${byteSize(head.length)}. Remove the blank lines or the notes before the table.`,
    );
  if (first < 0) return null;
  const preamble = records.slice(0, first).map(({ cells }) => cells);
  // A last line without an ending may have been cut, so it is left out of the sample if there are other rows.
  const last = records[records.length - 1];
  const isDoubtful =
    !last.isEnded && records.length - first > (last.cells.length < records[first].cells.length ? 1 : 2);
  const rows = records
    .slice(first, isDoubtful ? -1 : undefined)
    .map(({ cells }) => cells)
    .filter((cells) => !isBlankOrComment(cells) && holdsValues(cells));
  const sample = new Sample(file, headingsOf(preamble, rows), rows, separator);
  sample.isWhole = isWhole && records.length < SAMPLE_ROWS;
  return { sample, separator, preamble, firstDataLine: records[first].line };
}

/** Text has no control characters but tabs and line breaks. A few are allowed, since some programs leave them behind. */
function isBinary(bytes: Buffer): boolean {
  return bytes.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length > Math.min(3, bytes.length / 16);
}

function separatorNamed(option: string): string {
  const separator = SEPARATOR_NAMES[option] ?? option;
  if (/^[\t !#-/:-@[-`{-~]$/.test(separator)) return separator;
  throw new InputError(
    `${mention('separator')} must be one mark such as ; or |, or the word tab or space, but is ${quoted(option)}.`,
  );
}

const isValue = (cell: string): boolean => isNumber(cell) || isDate(cell) || isTimeOfDay(cell);
const holdsValues = (cells: readonly string[]): boolean => cells.some(isValue);

/** Takes the first separator that gives about as many rows with two values as the best one does. */
function bestSeparator(split: (separator: string, rows: number) => TextRecord[]): string {
  const rowsBySeparator = SEPARATORS.map((separator) => {
    try {
      return split(separator, ROWS_TO_JUDGE_A_SEPARATOR).map(({ cells }) => cells);
    } catch {
      // Quotation marks need not pair up under the wrong separator.
      return [];
    }
  });
  for (const values of [2, 1]) {
    const scores = rowsBySeparator.map(
      (rows) => rows.filter((cells) => cells.length > 1 && cells.filter(isValue).length >= values).length,
    );
    // Spaces also cut a date from its time of day, so they count only when no other mark does.
    const best = Math.max(...scores.slice(0, -1));
    if (best > 0 && best >= (scores.at(-1) ?? 0) / 4)
      return SEPARATORS[scores.findIndex((score) => score >= 0.8 * best)];
    const hasOtherMark = rowsBySeparator
      .slice(0, -1)
      .some((rows) => rows.length > 0 && rows.every((cells) => cells.length > 1));
    if (!hasOtherMark && (scores.at(-1) ?? 0) > 0) return ' ';
  }
  return ',';
}

function isHeading(cells: readonly string[]): boolean {
  return (
    !cells.some(isDate) &&
    cells.some((cell) => priceRoleOf(cell) !== undefined || isTimeName(cell)) &&
    cells.filter(isNumber).length < cells.length / 2
  );
}

/** The first row with values after the header. Without a header, it is the first row that is shaped like most rows. */
function firstDataRow(records: TextRecord[]): number {
  const isData = records.map(({ cells }) => !isBlankOrComment(cells) && holdsValues(cells));
  const data = records.filter((_, row) => isData[row]);
  const width = commonest(data.map(({ cells }) => cells.length));
  const valueCount = (cells: string[]): number => cells.filter(isValue).length;
  // pandas writes 0, 1, 2 … over columns without names.
  const isNumbering = (cells: string[]): boolean =>
    cells.length > 1 && cells.filter((cell) => cell !== '').every((cell, i) => cell === String(i));
  const firstFull = records.findIndex(
    ({ cells }, row) =>
      isData[row] && cells.length === width && valueCount(cells) >= Math.min(2, width) && !isNumbering(cells),
  );
  const head = firstFull < 0 ? records : records.slice(0, firstFull);
  const header = head.findLastIndex(
    ({ cells }) =>
      cells.length >= Math.max(2, width - 1) &&
      cells.filter((cell) => cell !== '').length > 1 &&
      isHeading(cells),
  );
  if (header >= 0) return isData.indexOf(true, header + 1);
  // A row that starts with a time is data, however bad the rest of it is.
  const firstTimed = head.findIndex(
    ({ cells }, row) => isData[row] && cells.length > 1 && isValue(cells[0]) && !isNumbering(cells),
  );
  return firstTimed >= 0 ? firstTimed : firstFull >= 0 ? firstFull : isData.indexOf(true);
}

/** The rows of the preamble that name the columns. */
function headingsOf(preamble: string[][], rows: string[][]): string[][] {
  const width = commonest(rows.map((cells) => cells.length));
  const uncommented = preamble.map(([first, ...rest]) => [first.replace(/^#\s*/, ''), ...rest]);
  const filled = (cells: string[]): number => cells.filter((cell) => cell !== '').length;
  const repeats = (cells: string[] = []): boolean => new Set(cells.filter(Boolean)).size < filled(cells);
  const isUpperLevel = (cells: string[], below?: string[]): boolean => filled(cells) > 1 && repeats(below);
  const fitting = uncommented
    .filter((cells) => cells.length >= width - 1 && !cells.some(isDate))
    .map((cells, row, all) => (isUpperLevel(cells, all[row + 1]) ? unmerged(cells) : cells));
  const isFull = (cells: string[]): boolean => filled(cells) >= Math.min(width, Math.max(2, width / 2));
  const main = fitting.findLastIndex(
    (cells) => isFull(cells) && cells.some((cell) => priceRoleOf(cell) !== undefined),
  );
  const last =
    main >= 0 ? main : fitting.findLastIndex((cells) => isFull(cells) || (width === 2 && cells.length === 2));
  if (last < 0) return [];
  // Tickers may stand above the names as well as below them.
  const isTickerRow =
    last > 0 &&
    (/^(ticker|symbol)s?$/i.test(fitting[last - 1][0]) || isUpperLevel(fitting[last - 1], fitting[last]));
  const headings = [...fitting.slice(last), ...(isTickerRow ? [fitting[last - 1]] : [])];
  // R leaves its row names without a heading.
  const namesRows =
    rows.every((cells) => cells.length === headings[0].length + 1 && cells.at(-1) !== '') && rows.length > 1;
  const isRowName = (cells: string[], row: number): boolean =>
    cells[0] === String(row + 1) || (isDate(cells[0]) && !headings[0].some(isTimeName));
  return namesRows && rows.every(isRowName) ? headings.map((cells) => ['', ...cells]) : headings;
}

/** A spreadsheet writes the name of merged cells only into the first of them. */
function unmerged(cells: string[]): string[] {
  let name = '';
  return cells.map((cell) => (name = cell || name));
}
