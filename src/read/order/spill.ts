import type { Scratch } from '../containers/scratch';
import { columnsOf, sliceRows, TickBuffer, type RawTicks, type TickShape } from '../tick-buffer';

/** Rows stored in the scratch file, to be read back in either direction. */
export class Spill {
  private readonly chunks: { position: number; length: number }[] = [];

  constructor(
    private readonly name: string,
    private readonly shape: TickShape,
    private readonly scratch: Scratch,
  ) {}

  add(rows: RawTicks): void {
    this.chunks.push({ position: this.scratch.size, length: rows.times.length });
    for (const column of columnsOf(rows)) this.scratch.append(column, this.name);
  }

  /** At most `most` rows at a time. */
  *replay(most: number, backwards = false): Generator<RawTicks> {
    const buffer = new TickBuffer(this.shape);
    for (const { position, length } of backwards ? this.chunks.toReversed() : this.chunks) {
      for (let done = 0; done < length; done += most) {
        const count = Math.min(most, length - done);
        const from = backwards ? length - done - count : done;
        buffer.reserve(count);
        const rows = sliceRows(buffer, 0, count);
        columnsOf(rows).forEach((column, i) => {
          this.scratch.read(column, position + column.BYTES_PER_ELEMENT * (i * length + from));
          if (backwards) column.reverse();
        });
        yield rows;
      }
    }
  }
}
