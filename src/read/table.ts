import type { FileLayout } from '../series/source';
import { InputError } from '../support/errors';
import type { Task } from '../support/task';
import type { Layout } from './layout/layout';
import type { Sample } from './layout/sample';
import type { Reading } from './reading';
import type { RawTicks } from './tick-buffer';

/** One table of prices, in a file or an archive, whose layout has been worked out. */
export interface Table {
  name: string;
  format: FileLayout['format'];
  /** Its share of the bytes on disk. */
  size: number;
  sample: Sample;
  layout: Layout;
  /** Known once its times can be read. */
  start?: { time: number; isInOrder: boolean; betterTimes?: string };
  /** Set where it cannot share a time with another table: why, and what to do. */
  ifOverlapping?: string;
  /** For text alone. */
  text?: { encoding: string; headerLines: number };
  /** Every row, with at least these columns, and its place for a message. */
  rows(columns: number[]): AsyncIterable<{ cells: string[]; place: string }[]>;
  /** Some hundreds of the rows in each megabyte or so, with at least these columns. */
  spread(columns: number[]): AsyncIterable<string[][]>;
  /** `advance` hears of each step through `size`. */
  ticks(reading: Reading, advance: (bytes: number) => void): AsyncIterable<RawTicks>;
}

const MOST_SPREAD_ROWS = 8000;

/** Some thousands of rows from all over a table. */
export async function spreadOf(table: Table, columns: number[], task: Task): Promise<string[][]> {
  let rows: string[][] = [];
  let [seen, stride] = [0, 1];
  try {
    for await (const batch of table.spread(columns)) {
      await task.checkpoint();
      for (const row of batch) {
        if (seen++ % stride === 0 && rows.push(row) === MOST_SPREAD_ROWS)
          [rows, stride] = [rows.filter((_, i) => i % 3 === 0), 3 * stride];
      }
    }
  } catch (error) {
    // Damage is reported when the ticks are read, with its line.
    if (!(error instanceof InputError)) throw error;
  }
  return rows;
}
