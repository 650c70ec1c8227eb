// Streams JSON and JSON Lines as CSV: a header if the rows are records, and then a line for each row.
import { InputError, messageOf } from '../../support/errors';
import { mention } from '../../support/mention';
import { byteSize, listed, quoted } from '../../support/words';
import { csvLine } from '../containers/csv-line';
import { DEEPEST_JSON } from '../containers/limits';
import { SAMPLE_ROWS } from '../layout/sample';
import { cellsOf, isRecord, tablesIn } from './json-tables';

/** A list of rows is streamed, but any other value is parsed whole. */
const LARGEST_VALUE_BYTES = 100e6;
const [QUOTE, COMMA, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_RECORD, CLOSE_RECORD] = Buffer.from('",\\[]{}');
const BYTE_ORDER_MARK = Buffer.from('\ufeff');

export function isJson(start: string): boolean {
  return /^([[{]\s*["[{]|\[\s*-?[\d.]+\s*,|\[\s*\]\s*$)/.test(start.replace('\ufeff', '').trimStart());
}

/** Nanoseconds have more digits than a double, so long integers become texts. */
function parseExactly(text: string): unknown {
  const quoteLong = (token: string): string => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token);
  return JSON.parse(
    /\D\d{16}/.test(text) ? text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?[\d.eE+-]{16,}/g, quoteLong) : text,
  );
}

export class JsonRows {
  /** Whether `symbol` has chosen among several tables. */
  hasChosen = false;

  constructor(
    private readonly name: string,
    private readonly symbol: string | undefined,
  ) {}

  async *asCsv(blocks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let names: string[] | undefined;
    let rows: unknown[] = [];
    const takeLines = (): Buffer => {
      const records = rows.map((row) => (Array.isArray(row) ? row : cellsOf(Object(row))));
      const keys = (): string[] =>
        records.slice(0, SAMPLE_ROWS).flatMap((row) => (Array.isArray(row) ? [] : [...row.keys()]));
      const header = names ? [] : [...new Set(keys())];
      const columns = (names ??= header);
      const lines = records.map((row) => {
        if (!Array.isArray(row) && columns.length === 0) this.refuse('it mixes lists and records');
        return csvLine(
          (Array.isArray(row) ? row : columns.map((name) => row.get(name))).map((cell) => String(cell ?? '')),
        );
      });
      rows = [];
      return Buffer.from((header.length > 0 ? csvLine(header) : '') + lines.join(''));
    };
    for await (const batch of this.rows(blocks)) {
      for (const row of batch) if (rows.push(row) === 10 * SAMPLE_ROWS) yield takeLines();
    }
    yield takeLines();
  }

  private async *rows(blocks: AsyncIterable<Buffer>): AsyncGenerator<unknown[]> {
    // Until a second value follows, the first may be a whole document.
    let first: unknown[] | undefined;
    let count = 0;
    for await (const values of this.values(blocks)) {
      count += values.length;
      if (count > 1)
        yield [...(first?.splice(0) ?? []), ...values].flatMap((value) =>
          isRecord(value) ? [value] : this.tableIn(value),
        );
      else if (values.length > 0) first = values;
    }
    if (first?.length) yield this.tableIn(first[0]);
  }

  private tableIn(document: unknown): unknown[] {
    const tables = tablesIn(document);
    const chosen = tables.filter(([key]) => key.toLowerCase() === this.symbol?.toLowerCase());
    this.hasChosen ||= chosen.length === 1;
    if (chosen.length === 1 || tables.length === 1) return (chosen[0] ?? tables[0])[1];
    const keys = listed(tables.slice(0, 10).map(([key]) => quoted(key)));
    throw new InputError(
      `${this.name} holds several tables, perhaps of several instruments: ${keys}. Choose one with ${mention('symbol')}.`,
    );
  }

  /** For each block, yields the top-level values that end in it. The items of a top-level list count as such values. */
  private async *values(blocks: AsyncIterable<Buffer>): AsyncGenerator<unknown[]> {
    let [depth, top, count, held] = [0, 0, 0, 0];
    let [inText, isEscaped, isJustOpened] = [false, false, false];
    let pieces: Buffer[] = [];
    for await (const block of blocks) {
      const values: unknown[] = [];
      let start = 0;
      for (let at = 0; at < block.length; at++) {
        const byte = block[at];
        if (inText) {
          inText = isEscaped || byte !== QUOTE;
          isEscaped = !isEscaped && byte === BACKSLASH;
          continue;
        }
        if (byte <= 32) continue;
        const opens = byte === OPEN_LIST || byte === OPEN_RECORD;
        if (isJustOpened && opens) [top, pieces, held] = [1, [], 0];
        isJustOpened = depth === 0 && byte === OPEN_LIST;
        if (opens) {
          if (depth++ === top) start = at;
          if (depth > DEEPEST_JSON)
            throw new InputError(
              `${this.name} holds JSON that is nested more than ${DEEPEST_JSON} levels deep, which is the limit. Save it as a list of rows.`,
            );
        } else if (byte === CLOSE_LIST || byte === CLOSE_RECORD) {
          if (--depth === top) {
            const text =
              pieces.length === 0
                ? block.toString('utf8', start, at + 1)
                : Buffer.concat([...pieces, block.subarray(0, at + 1)]).toString();
            values.push(this.parse(text, ++count));
            [pieces, held] = [[], 0];
          } else if (depth === 0) top = 0;
          else if (depth < 0) this.refuse(`a bracket closes after record ${count} that was never opened`);
        } else if (depth > top) inText = byte === QUOTE;
        else if (byte !== COMMA && !BYTE_ORDER_MARK.includes(byte))
          this.refuse(`${quoted(block.toString('utf8', at, at + 20))} follows record ${count}`);
      }
      if (depth > top) {
        pieces.push(block.subarray(start));
        if ((held += block.length - start) > LARGEST_VALUE_BYTES) {
          throw new InputError(
            `${this.name} holds one JSON value of more than ${byteSize(LARGEST_VALUE_BYTES)}. Save it as a list of rows, JSON Lines, CSV or Parquet.`,
          );
        }
      }
      yield values;
    }
    if (depth > 0)
      this.refuse(`it ends before ${depth > top ? `record ${count + 1}` : 'its list'} is closed`);
  }

  private parse(text: string, record: number): unknown {
    try {
      // Python writes NaN, which JSON does not have.
      return parseExactly(
        text.includes('NaN') ? text.replace(/(?<=[:,[]\s*)NaN(?=\s*[,\]}])/g, 'null') : text,
      );
    } catch (error) {
      return this.refuse(`record ${record}: ${messageOf(error).split('\n')[0]}`);
    }
  }

  private refuse(problem: string): never {
    throw new InputError(
      `${this.name} is truncated or damaged JSON (${problem}). Correct it, or write it again.`,
    );
  }
}
