import type { FileLayout } from '../series/source';
import { InputError } from '../support/errors';
import type { Task } from '../support/task';
import type { Advance } from './containers/bytes';
import type { Layout } from './layout/layout';
import type { Sample } from './layout/sample';
import type { Reading } from './reading';
import type { Portable } from './read-job';
import type { RawTicks } from './tick-buffer';

/** One table of prices, in a file or an archive, whose layout has been worked out. */
export interface Table {
  name: string;
  format: FileLayout['format'];
  /** The file on disk, if that holds no other table. */
  wholeFile?: string;
  /** The number of bytes on disk that belong to it, for progress reports. */
  size: number;
  sample: Sample;
  layout: Layout;
  /** Known once its times can be read. */
  start?: { time: number; isInOrder: boolean; betterTimes?: string };
  /** If it must not overlap another table in time: the reason and the fix. */
  ifOverlapping?: string;
  /** Set only for text files. */
  text?: { encoding: string; headerLines: number };
  /** Set if another thread can read it. */
  portable?: Portable;
  /**
   * Every row, with at least these columns filled, and its place for a message. With `isThinned`, it gives only some
   * hundreds of the rows in each megabyte, and their places are wrong.
   */
  rows(columns: number[], isThinned?: boolean): AsyncIterable<{ cells: string[]; place: string }[]>;
  ticks(reading: Reading, advance: Advance): AsyncIterable<RawTicks>;
}

const MOST_SPREAD_ROWS = 8000;

/** Some thousands of rows from all over a table. */
export async function spreadOf(table: Table, columns: number[], task: Task): Promise<string[][]> {
  let rows: string[][] = [];
  let [seen, stride] = [0, 1];
  try {
    for await (const batch of table.rows(columns, true)) {
      await task.checkpoint();
      for (const { cells } of batch) {
        if (seen++ % stride === 0 && rows.push(cells) === MOST_SPREAD_ROWS)
          [rows, stride] = [rows.filter((_, i) => i % 3 === 0), 3 * stride];
      }
    }
  } catch (error) {
    // Damage is reported when the ticks are read, with its line.
    if (!(error instanceof InputError)) throw error;
  }
  return rows;
}
