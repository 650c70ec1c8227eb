import type { PriceSeries } from '../../series/series';
import { ticksBetween } from '../../series/ticks-between';
import type { Task } from '../../support/task';
import { conventionsOf, type ClockOptions, type Conventions } from '../conventions';
import { TickRows } from '../operator/tick-rows';
import { runPass, type Recorder } from '../scan/scan';
import { sharedBlock } from '../scan/tape';
import { threadCount } from '../../support/threads';
import type { LawScan } from './law-lanes';
import { EXACT_MEDIANS_UP_TO } from './profile-medians';
import { Windows, type WindowSums } from './windows';

const BLOCK_TICKS = 1 << 17;
/** A piece is small enough that its rows stay in the processor's cache while they are written. */
const PIECE_TICKS = 1 << 12;
const THREADS_FROM_TICKS = 1 << 20;

export interface LawScanOptions extends Conventions, ClockOptions {
  threads?: number;
  /** A series with fewer ticks than this is scanned without threads. */
  longFrom?: number;
  exactUpTo?: number;
}

export interface LawSums {
  rows: TickRows;
  thresholds: LawScan[];
  intervals: WindowSums[];
}

/** Writes blocks of tick rows that threads can share, and cuts them into windows on the way. */
class RowTape implements Recorder {
  rows: TickRows;
  windows: Windows;
  private readonly spare: Float64Array[] = [];
  private block: Float64Array | undefined;
  private filled = 0;

  constructor(
    private readonly onBlock: (rows: Float64Array) => void,
    private readonly lengths: readonly number[],
    private readonly options: LawScanOptions,
  ) {
    [this.rows, this.windows] = this.layOut({ prices: new Float64Array(0) });
  }

  get length(): number {
    return this.rows.ticks;
  }

  record(chunk: PriceSeries): void {
    if (this.length === 0) [this.rows, this.windows] = this.layOut(chunk);
    const { width } = this.rows.layout;
    for (let from = 0; from < chunk.prices.length;) {
      const count = Math.min(chunk.prices.length - from, BLOCK_TICKS - this.filled, PIECE_TICKS);
      this.block ??= this.spare.pop() ?? sharedBlock(width * BLOCK_TICKS);
      const piece = this.block.subarray(width * this.filled, width * (this.filled += count));
      this.rows.write(ticksBetween(chunk, from, (from += count)), piece);
      if (this.rows.hasTimes) this.windows.push(piece);
      if (this.filled === BLOCK_TICKS) this.end();
    }
  }

  end(): void {
    if (this.block) this.onBlock(this.block.subarray(0, this.rows.layout.width * this.filled));
    [this.block, this.filled] = [undefined, 0];
  }

  reuse(block: Float64Array): void {
    this.spare.push(new Float64Array(block.buffer));
  }

  private layOut(first: PriceSeries): [TickRows, Windows] {
    const rows = new TickRows(first, this.options);
    return [rows, new Windows(this.lengths, rows.layout.width)];
  }
}

/**
 * Scans a series once, in constant memory. `deltas` are in ascending order, and `lengths` are the windows in
 * milliseconds.
 */
export async function scanLaws(
  chunks: AsyncIterable<PriceSeries>,
  deltas: number[],
  lengths: readonly number[],
  task: Task,
  options: LawScanOptions = {},
): Promise<LawSums> {
  const { longFrom = THREADS_FROM_TICKS, exactUpTo = EXACT_MEDIANS_UP_TO } = options;
  const conventions = conventionsOf(options);
  const { tape, results } = await runPass(
    chunks,
    (onBlock) => new RowTape(onBlock, lengths, options),
    ({ rows }) => ({ pass: 'laws', deltas, conventions, layout: rows.layout, exactUpTo }),
    { threads: threadCount(options.threads), longFrom },
    task,
  );
  return { rows: tape.rows, thresholds: results as LawScan[], intervals: tape.windows.finish() };
}
