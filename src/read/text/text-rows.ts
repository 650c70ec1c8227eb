import { counted, quoted } from '../../support/words';
import { parsePrice } from '../layout/layout';
import { isNumber } from '../numbers';
import type { RowReader } from '../rows';
import { isDate } from '../time/dates';
import { judgeLastCell } from './last-cell';
import type { TextRecord } from './records';
import { isBlankOrComment, type TextHead } from './text-head';

const keyOf = (cells: readonly string[]): string => cells.join('\t').trimEnd().toLowerCase();

/** Tells the data rows of a text file from repeated headers, footers and broken lines. */
export class TextRows {
  /** Lines of prose, which are a footer unless more data follows. */
  private prose: TextRecord[] = [];
  private readonly preamble: Set<string>;
  private lastPrice = NaN;

  constructor(
    private readonly rows: RowReader,
    private readonly head: TextHead,
  ) {
    this.preamble = new Set(head.preamble.map(keyOf));
  }

  get awaitsFooter(): boolean {
    return this.prose.length > 0;
  }

  read(record: TextRecord): void {
    const { cells, line } = record;
    if (line < this.head.firstDataLine || isBlankOrComment(cells)) return;
    if (this.isProse(cells)) {
      // Where files were joined, a title that differs from the first may stand before the repeated header.
      if (this.preamble.has(keyOf(cells)))
        this.prose = this.prose.slice(0, Math.max(0, this.prose.length - this.head.preamble.length + 1));
      else this.prose.push(record);
      if (this.prose.length > 50) this.rejectProse();
      return;
    }
    this.rejectProse();
    if (this.hasItsCells(record) && this.hasItsEnd(record)) this.rows.read(cells, line);
  }

  /** Call before the rows so far are drained. */
  rememberLastPrice(): void {
    const { length, bids } = this.rows.ticks;
    if (length > 0 && bids[length - 1] > 0) this.lastPrice = bids[length - 1];
  }

  finish(): void {
    if (this.prose.length === 0) return;
    const [{ cells, line }] = this.prose;
    const start = quoted(cells.join(' ').trim());
    this.rows.reading.warn(
      `${this.rows.place(line)}: ignored a footer of ${counted(this.prose.length, 'line')}, starting ${start}.`,
    );
  }

  private isProse(cells: string[]): boolean {
    const { time, prices, timeFormat } = this.rows.layout;
    const date = cells[time[0]] ?? '';
    if (/^\d/.test(date) ? !/^\d+ \p{L}{4}/u.test(date) || isDate(date) : isDate(date) || isNumber(date))
      return false;
    if (timeFormat.pattern && /\d/.test(date)) return false;
    const hasPrice = prices.some((column) => isNumber(cells[column] ?? ''));
    return (
      !hasPrice ||
      /^((grand )?totals?|sum|summe|average|mean|count)\b/i.test(cells.find((cell) => cell !== '') ?? '')
    );
  }

  private rejectProse(): void {
    for (const { cells, line } of this.prose.splice(0)) {
      this.rows.reading.reject(
        this.rows.place(line),
        `${quoted(cells.join(this.head.separator))} is neither a row of prices nor the file's header`,
        'Remove the line',
      );
    }
  }

  private hasItsEnd({ cells, line, isEnded }: TextRecord): boolean {
    if (isEnded) return true;
    const { layout, reading, place } = this.rows;
    this.rememberLastPrice();
    const verdict = judgeLastCell(cells, this.head.sample, layout, this.lastPrice);
    const problem = `the last line has no line ending, and its last cell, ${quoted(cells.at(-1) ?? '')}, is shorter than others`;
    if (verdict === 'cut')
      reading.reject(place(line), `${problem}, so the file may be truncated`, 'Copy it again, end the line');
    else if (verdict) reading.warn(`${place(line)}: ${problem}. Check that the file was not cut short.`);
    return verdict !== 'cut';
  }

  /** A row with a cell too many or too few may have its price in another column. */
  private hasItsCells({ cells, line, isEnded }: TextRecord): boolean {
    const { layout, reading, place } = this.rows;
    if (
      cells.length === layout.width ||
      (cells.slice(layout.width).join('') === '' && cells.length > layout.width)
    )
      return true;
    const problem = `the row has ${counted(cells.length, 'cell')} where ${layout.width} are expected`;
    if (cells.length > layout.width) {
      reading.reject(
        place(line),
        problem,
        `Put quotes around any value that holds ${quoted(this.head.separator)}`,
      );
      return false;
    }
    this.rememberLastPrice();
    const ratio = parsePrice(cells[layout.prices[0]] ?? '', layout) / this.lastPrice;
    const lacksUsedCell = cells.length <= Math.max(...layout.time, ...layout.prices) + 1;
    const isCutOff = !isEnded && (lacksUsedCell || line === this.head.firstDataLine);
    if (isCutOff || ratio > 1.5 || ratio < 1 / 1.5) {
      reading.reject(place(line), isCutOff ? `${problem}, so the file may be truncated` : problem);
      return false;
    }
    reading.short.add(() => place(line));
    return true;
  }
}
