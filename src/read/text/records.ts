// Cuts UTF-8 text into records and cells, as RFC 4180 does, with any line ending.
import { InputError } from '../../support/errors';
import { byteSize } from '../../support/words';
import { LONGEST_LINE_BYTES } from '../containers/limits';
import { decodeText } from './encoding';

const [LINE_FEED, RETURN, QUOTE] = [10, 13, 34];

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

  /** Returns the next record, or null if another block is needed. */
  next(): TextRecord | null {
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
