import { isAscending } from '../columns';
import type { Table } from '../table';
import type { RawTicks } from '../tick-buffer';

const NO_ROWS: RawTicks = { times: new Float64Array(0), bids: new Float64Array(0) };

/** Thrown when the rows cannot be merged as they come, and must be sorted first. */
export class OutOfOrder extends Error {}

/** A place in a table whose rows should come in time order. */
export class Cursor {
  rows = NO_ROWS;
  at = 0;
  /** The last time of the chunks so far. */
  end = -Infinity;
  isDone = false;

  constructor(
    readonly table: Pick<Table, 'name' | 'ifOverlapping'>,
    private readonly chunks: AsyncIterator<RawTicks> | Iterator<RawTicks>,
  ) {}

  get time(): number {
    return this.isDone ? Infinity : this.rows.times[this.at];
  }

  get needsRows(): boolean {
    return !this.isDone && this.at === this.rows.times.length;
  }

  async refill(): Promise<void> {
    while (this.needsRows) {
      const next = await this.chunks.next();
      // The cursor is kept after its table has ended, so it must release the table's buffers.
      if (next.done) [this.isDone, this.rows] = [true, NO_ROWS];
      else if (next.value.times.length > 0) {
        const { times } = next.value;
        if (times[0] < this.end || !isAscending(times)) throw new OutOfOrder();
        [this.rows, this.at, this.end] = [next.value, 0, times[times.length - 1]];
      }
    }
  }

  /** The index of the first row of this chunk at or after `time`. */
  indexOf(time: number): number {
    const { times } = this.rows;
    if (this.end < time) return times.length;
    let index = this.at;
    while (times[index] < time) index++;
    return index;
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }
}
