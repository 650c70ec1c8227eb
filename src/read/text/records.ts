// Cuts UTF-8 text into records and cells, as RFC 4180 does, with any line ending.
import { InputError } from '../../support/errors';
import { byteSize, grouped } from '../../support/words';
import { decodeText } from '../containers/encoding';
import { LONGEST_LINE_BYTES, MOST_BLANK_LINES } from '../containers/limits';

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE] = [9, 10, 13, 32, 34];

export interface TextRecord {
  cells: string[];
  /** The line on which it starts, from 1. */
  line: number;
  /** False for a last line without a line ending. */
  isEnded: boolean;
}

/** A place in a text that arrives in blocks. */
export class RecordCursor {
  bytes: Buffer = Buffer.alloc(0);
  at = 0;
  /** The end of the last whole line in `bytes`. */
  end = 0;
  line = 1;
  private isLast = false;
  /** The first and the last line of the latest run of blank lines. */
  private blanks = { from: 1, to: 0 };

  /** A space as the separator stands for any run of spaces and tabs. */
  constructor(
    private readonly file: string,
    readonly separator: string,
  ) {}

  /** Adds the next block. Call this after `next` has returned null. */
  feed(block: Buffer, isLast = false): void {
    const rest = this.bytes.subarray(this.at);
    if (rest.length > LONGEST_LINE_BYTES) this.refuseLongLine();
    this.bytes = rest.length === 0 ? block : Buffer.concat([rest, block]);
    this.at = 0;
    this.isLast = isLast;
    // A return at the very end may be the first half of a line ending.
    let end = this.bytes.length - Number(!this.isLast && this.bytes.at(-1) === RETURN);
    while (end > 0 && this.bytes[end - 1] !== LINE_FEED && this.bytes[end - 1] !== RETURN) end--;
    this.end = end;
  }

  /** Returns the next record that is not blank, or null if another block is needed. */
  next(): TextRecord | null {
    this.skipBlankLines();
    const { bytes, at: start, line } = this;
    const limit = this.isLast ? bytes.length : this.end;
    if (start >= limit) return null;
    const separator = this.separator.charCodeAt(0);
    let [at, lines, inQuotes, mayOpen] = [start, 1, false, true];
    for (; at < limit; at++) {
      const byte = bytes[at];
      const endsLine = byte === LINE_FEED || byte === RETURN;
      if (inQuotes) {
        if (byte === QUOTE) [inQuotes, mayOpen] = [false, true];
        else if (endsLine && !(byte === RETURN && bytes[at + 1] === LINE_FEED)) lines++;
      } else if (endsLine) break;
      else if (byte === QUOTE && mayOpen) inQuotes = true;
      // Spaces and a byte-order mark may stand before an opening quote.
      else
        mayOpen =
          byte === separator || (mayOpen && (byte === 32 || byte === 0xef || byte === 0xbb || byte === 0xbf));
    }
    if (at - start > LONGEST_LINE_BYTES) this.refuseLongLine();
    if (inQuotes && !this.isLast) return null;
    if (inQuotes) {
      throw new InputError(
        `${this.file}, line ${line}: a quotation mark is never closed. Close it, or copy the file again if it was cut short.`,
      );
    }
    this.at = Math.min(limit, at + (bytes[at] === RETURN && bytes[at + 1] === LINE_FEED ? 2 : 1));
    this.line += lines;
    return {
      cells: splitCells(decodeText(bytes.subarray(start, at)), this.separator),
      line,
      isEnded: at < limit,
    };
  }

  /** Skips at least this many bytes, to the start of a line. Line numbers are wrong afterwards. */
  skip(bytes: number): void {
    let at = this.at + bytes;
    while (at < this.end && this.bytes[at - 1] !== LINE_FEED && this.bytes[at - 1] !== RETURN) at++;
    this.at = Math.max(this.at, Math.min(at, this.end));
  }

  /** Skips lines with nothing but spaces and separators. It is much faster than splitting them into cells. */
  private skipBlankLines(): void {
    const { bytes, end, blanks } = this;
    const separator = this.separator.charCodeAt(0);
    let { line, at: start } = this;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte === LINE_FEED || (byte === RETURN && bytes[at + 1] !== LINE_FEED)) {
        start = at + 1;
        line++;
      } else if (byte > SPACE ? byte !== separator : byte !== SPACE && byte !== TAB && byte !== RETURN) break;
    }
    if (line === this.line) return;
    if (blanks.to !== this.line - 1) blanks.from = this.line;
    [blanks.to, this.line, this.at] = [line - 1, line, start];
    if (blanks.to - blanks.from >= MOST_BLANK_LINES)
      throw new InputError(
        `${this.file}, line ${blanks.from}: more than ${grouped(MOST_BLANK_LINES)} blank lines follow each other, which is the limit. Remove them.`,
      );
  }

  private refuseLongLine(): never {
    throw new InputError(
      `${this.file}, line ${this.line}: the line is longer than the limit of ${byteSize(LONGEST_LINE_BYTES)}. Check that it is a table, and that its quotation marks are closed.`,
    );
  }
}

const cellPatterns = new Map<string, RegExp>();

function splitCells(line: string, separator: string): string[] {
  // eslint-disable-next-line no-control-regex -- DOS ends a file with Ctrl-Z
  const text = line.replace(/[\ufeff\u200b\u200e\u200f\x1a]/g, '');
  if (separator === ' ') return (text.match(/"(?:[^"]|"")*"|\S+/g) ?? ['']).map(cleanCell);
  if (!text.includes('"')) return text.split(separator).map(cleanCell);
  let pattern = cellPatterns.get(separator);
  if (!pattern) {
    const mark = `\\x${separator.charCodeAt(0).toString(16).padStart(2, '0')}`;
    cellPatterns.set(separator, (pattern = new RegExp(`(?: *"[^"]*(?:""[^"]*)*")?[^${mark}]*${mark}`, 'g')));
  }
  return ((text + separator).match(pattern) ?? []).map((cell) => cleanCell(cell.slice(0, -1)));
}

/** Takes off quotes, padding, and the `="…"` or `'` with which spreadsheets keep a number as text. */
function cleanCell(cell: string): string {
  let text = cell.trim();
  for (let layers = 0; layers < 2 && text.length > 1 && text.endsWith('"') && /^=?"/.test(text); layers++) {
    text = text
      .slice(text.indexOf('"') + 1, -1)
      .replaceAll('""', '"')
      .trim();
  }
  return text.startsWith("'") ? text.replace(/^'|'$/g, '') : text;
}
