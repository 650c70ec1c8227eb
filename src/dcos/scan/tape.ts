import { dropRepeats, logSlices } from '../../series/logs';
import { ROUNDING } from '../threshold';

export const BLOCK_TICKS = 1 << 18;
const FIRST_BLOCK_TICKS = 1 << 12;

/**
 * Turns prices into blocks of log prices that threads can share. A repeated price is dropped: it changes nothing.
 * The blocks are cut by position alone, so that sums over them come out the same however the prices arrive.
 */
export class Tape {
  ticks = 0;
  /** The number of ticks that differ from the tick before by more than rounding. */
  priceChanges = 0;
  /** The last log price, and the sum of the squared returns. */
  private readonly running = new Float64Array(2);
  private readonly spare: Float64Array[] = [];
  private block = sharedBlock(FIRST_BLOCK_TICKS);
  private filled = 0;

  /** `onBlock` gets each block once it is full, and the last one at `end`. */
  constructor(private readonly onBlock: (logPrices: Float64Array) => void) {}

  get length(): number {
    return this.priceChanges;
  }

  record({ prices }: { prices: Float64Array }): void {
    this.append(prices);
  }

  append(prices: Float64Array): void {
    for (const slice of logSlices(prices, this.ticks)) {
      if (this.ticks === 0) this.running[0] = this.block[this.filled++] = slice[0];
      this.ticks += slice.length;
      this.write(dropRepeats(slice, this.running, ROUNDING));
    }
  }

  end(): void {
    if (this.filled > 0) this.onBlock(this.block.subarray(0, this.filled));
  }

  /** Takes back a block that is no longer needed, to fill it again. */
  reuse(block: Float64Array): void {
    if (block.length === BLOCK_TICKS) this.spare.push(block);
  }

  /** The root mean square of the log return from one tick to the next. */
  sigma(): number | null {
    return this.ticks > 1 ? Math.sqrt(this.running[1] / (this.ticks - 1)) : null;
  }

  private write(logs: Float64Array): void {
    const room = this.block.length - this.filled;
    this.block.set(logs.subarray(0, room), this.filled);
    this.priceChanges += logs.length;
    this.filled += logs.length;
    if (this.filled < this.block.length) return;
    this.onBlock(this.block);
    this.block = this.spare.pop() ?? sharedBlock(Math.min(BLOCK_TICKS, 4 * this.block.length));
    this.block.set(logs.subarray(room));
    this.filled = logs.length - room;
  }
}

export function sharedBlock(doubles: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * doubles));
}
