import { InputError } from '../../support/errors';
import { quoted } from '../../support/words';
import type { FrameColumn } from '../column-type';
import { isMissing } from '../numbers';

export const SAMPLE_ROWS = 400;

/** The first rows of a table, as text. The layout is worked out from them. */
export class Sample {
  readonly width: number;
  /** True if these are all the rows of the table. */
  isWhole = false;

  /** `headings` holds each row of the header. A text file has a `separator`, and other tables have `types`. */
  constructor(
    readonly file: string,
    readonly headings: string[][],
    readonly rows: string[][],
    readonly separator?: string,
    readonly types?: FrameColumn[],
  ) {
    this.width = headings[0]?.length ?? commonest(rows.map((row) => row.length));
  }

  columns(): number[] {
    return Array.from({ length: this.width }, (_, column) => column);
  }

  columnsExcept(taken: readonly (number | undefined)[]): number[] {
    return this.columns().filter((column) => !taken.includes(column));
  }

  /** The names of a column, one from each row of the header. */
  names(column: number): string[] {
    return this.headings.map((row) => row[column] ?? '').filter((name) => name !== '');
  }

  isNamed(column: number, test: (name: string) => boolean): boolean {
    return this.names(column).some(test);
  }

  /** The columns that have a name which passes the test. */
  named(test: (name: string) => boolean, among = this.columns()): number[] {
    return among.filter((column) => this.isNamed(column, test));
  }

  label(column: number): string {
    const names = this.names(column);
    const label = names.length > 0 ? quoted(names.join(' / ')) : `column ${column + 1}`;
    return this.isReadable(column)
      ? label
      : `${label} (of type ${this.types?.[column].typeName}, which cannot be read)`;
  }

  isReadable(column: number): boolean {
    return this.types?.[column].kind !== 'unreadable';
  }

  labels(columns = this.columns(), separator = ', '): string {
    return columns
      .slice(0, 20)
      .map((column) => this.label(column))
      .join(separator);
  }

  /** The cells of these columns, without the missing ones. */
  cells(...columns: number[]): string[] {
    return columns
      .flatMap((column) => this.rows.map((row) => row[column] ?? ''))
      .filter((cell) => !isMissing(cell));
  }

  /** Whether at least half of a column's cells pass the test. A few bad rows get their own message later. */
  mostly(column: number, test: (cell: string) => boolean): boolean {
    const cells = this.cells(column);
    return cells.length > 0 && 2 * cells.filter(test).length >= cells.length;
  }

  /** The column that an option names, by heading or by number from 1. */
  find(optionName: string, wanted: string): number {
    const key = (name: string): string => name.toLowerCase().replace(/^<|>$/g, '').trim();
    const exact = this.named((name) => name === wanted);
    const named = exact.length > 0 ? exact : this.named((name) => key(name) === key(wanted));
    if (named.length === 1) return named[0];
    if (named.length > 1)
      this.fail(
        `${optionName} ${quoted(wanted)} fits columns ${named.map((column) => column + 1).join(' and ')}. Give the number.`,
      );
    if (/^[1-9]\d*$/.test(wanted) && Number(wanted) <= this.width) return Number(wanted) - 1;
    return this.fail(
      `${optionName} ${quoted(wanted)} is none of its columns: ${this.labels()}. Give a name, or a number from 1.`,
    );
  }

  /** The columns that an option names, as in `date+time`. */
  findAll(optionName: string, wanted: string): number[] {
    const isOneName = this.headings.some((row) => row.includes(wanted));
    return (isOneName ? [wanted] : wanted.split('+')).map((name) => this.find(optionName, name.trim()));
  }

  fail(problem: string): never {
    throw new InputError(`${this.file}: ${problem}`);
  }
}

/** The most frequent value. On a tie, the one that reached that count last. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  let best = values[0] ?? 0;
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count >= (counts.get(best) ?? 0)) best = value;
  }
  return best;
}
