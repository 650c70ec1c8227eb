import { WasmModule } from '../../support/wasm';
import { CLOCK } from '../operator/tick-rows';
import type { ScanModule } from '../scan/cascade';

// The offset of an interval's sums, and the number of its doubles, in assembly/windows.ts.
const [SUMS, INTERVAL] = [7, 16];
/** A slice is small enough that its table of ranges stays in the processor's cache. */
const [SLICE_TICKS, LEVELS] = [1022, 10];

/**
 * Sums over the complete windows of one length. `flow` is the order-flow imbalance, and `step` is the change of the
 * price.
 */
export interface WindowSums {
  milliseconds: number;
  nWindows: number;
  returns: number;
  squaredReturns: number;
  ranges: number;
  squaredRanges: number;
  flows: number;
  steps: number;
  squaredFlows: number;
  flowsTimesSteps: number;
  squaredSteps: number;
}

/** Cuts a stream of tick rows into windows of many lengths at once. */
export class Windows {
  private readonly wasm: ScanModule = new WasmModule('scan');
  private readonly intervals: number;
  private readonly rows: number;
  private readonly table: number;
  private hasStarted = false;

  constructor(
    private readonly lengths: readonly number[],
    private readonly width: number,
  ) {
    const { wasm } = this;
    this.intervals = wasm.allocate(8 * INTERVAL * lengths.length);
    this.rows = wasm.allocate(8 * width * (SLICE_TICKS + 1));
    this.table = wasm.allocate(16 * LEVELS * (SLICE_TICKS + 1));
    lengths.forEach((length, i) => (wasm.doubles[this.intervals / 8 + INTERVAL * i] = length));
  }

  push(rows: Float64Array): void {
    const { width, intervals, lengths, table } = this;
    const { doubles, routines } = this.wasm;
    const first = this.rows / 8;
    if (!this.hasStarted) doubles.set(rows.subarray(0, width), first);
    this.hasStarted = true;
    for (let offset = 0; offset < rows.length; offset += width * SLICE_TICKS) {
      const slice = rows.subarray(offset, offset + width * SLICE_TICKS);
      doubles.set(slice, first + width);
      routines.closeWindows(intervals, lengths.length, this.rows, 8 * width, slice.length / width + 1, table);
      doubles.copyWithin(first, first + slice.length, first + slice.length + width);
    }
  }

  finish(): WindowSums[] {
    const { doubles } = this.wasm;
    const last = doubles.slice(this.rows / 8, this.rows / 8 + this.width);
    const span = last[CLOCK];
    // A window is closed by the first tick after it. This extra tick closes a window that ends exactly on the last
    // tick.
    last[CLOCK] += 0.5;
    this.push(last);
    return this.lengths.map((milliseconds, i) => {
      const sums = doubles.subarray(this.intervals / 8 + INTERVAL * i + SUMS);
      const [returns, squaredReturns, ranges, squaredRanges] = sums;
      const [flows, steps, squaredFlows, flowsTimesSteps, squaredSteps] = sums.subarray(4);
      return {
        milliseconds,
        nWindows: Math.floor(span / milliseconds),
        ...{ returns, squaredReturns, ranges, squaredRanges },
        ...{ flows, steps, squaredFlows, flowsTimesSteps, squaredSteps },
      };
    });
  }
}
