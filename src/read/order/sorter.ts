// Puts one table's rows in time order, in constant memory: an external merge sort.
import type { Reading } from '../reading';
import { columnsOf, TickBuffer, type RawTicks, type TickShape } from '../tick-buffer';
import { Spill } from './spill';

const RUN_ROWS = 1 << 19;
/** Shared by all the runs or tables that are read side by side. */
const ROWS_IN_MERGE = 1 << 20;
const LARGEST_CHUNK = 1 << 16;

/** How many rows each source may hold at a time, if this many sources are read side by side. */
export function shareOfRows(sources: number): number {
  return Math.max(64, Math.min(LARGEST_CHUNK, Math.floor(ROWS_IN_MERGE / sources)));
}

/** Describes how badly the rows were out of order. */
export interface Disorder {
  rows: number;
  /** The number of steps in time that went the wrong way, and their share of all steps. */
  places: number;
  share: number;
  longestStepBack: number;
  /** The sum of the absolute price changes, as the rows came and once they were sorted. */
  pathBefore: number;
  pathAfter: number;
}

/** A table that runs newest first is reversed, including rows of equal time. Rows still out of order are sorted stably. */
export class Sorter {
  private readonly spill: Spill;
  private readonly runs: Spill[] = [];
  private forward = 0;
  private backward = 0;
  private last = NaN;
  /** The first time, once the rows are in order. */
  start = Infinity;
  length = 0;
  /** Set once rows had to be sorted. */
  disorder: Disorder | undefined;

  constructor(
    private readonly name: string,
    private readonly shape: TickShape,
    private readonly reading: Reading,
  ) {
    this.spill = new Spill(name, shape, reading.scratch);
  }

  private get isNewestFirst(): boolean {
    return this.backward > 9 * this.forward;
  }

  add(rows: RawTicks): void {
    const { times } = rows;
    let { last, start } = this;
    for (let i = 0; i < times.length; last = times[i++]) {
      if (times[i] > last) this.forward++;
      else if (times[i] < last) this.backward++;
      if (times[i] < start) start = times[i];
    }
    Object.assign(this, { last, start });
    this.length += times.length;
    this.spill.add(rows);
  }

  /** Call once all rows are in. It pauses after each run, so that the caller can let an interrupt through. */
  *sort(): Generator<void> {
    const misplaced = this.isNewestFirst ? this.forward : this.backward;
    if (misplaced === 0) return;
    this.disorder = {
      rows: this.length,
      places: misplaced,
      share: misplaced / (this.forward + this.backward),
      longestStepBack: 0,
      pathBefore: 0,
      pathAfter: 0,
    };
    const run = new TickBuffer(this.shape);
    let last = -Infinity;
    for (const rows of this.spill.replay(LARGEST_CHUNK, this.isNewestFirst)) {
      if (run.length >= RUN_ROWS) yield this.addRun(run.drain());
      run.append(rows);
      for (const time of rows.times) {
        this.disorder.longestStepBack = Math.max(this.disorder.longestStepBack, last - time);
        last = time;
      }
    }
    this.addRun(run.drain());
  }

  /** The times as they were added, or reversed if they ran newest first. */
  *unsortedTimes(): Generator<Float64Array> {
    for (const { times } of this.spill.replay(LARGEST_CHUNK, this.isNewestFirst)) yield times;
  }

  /** The rows in order, at most `most` at a time. */
  rows(most: number): Generator<RawTicks> {
    if (this.runs.length === 0) return this.spill.replay(most, this.isNewestFirst);
    const share = Math.min(most, shareOfRows(this.runs.length));
    return mergeRuns(
      this.runs.map((run) => run.replay(share)),
      new TickBuffer(this.shape),
      most,
    );
  }

  private addRun(rows: RawTicks): void {
    const order = stableOrder(rows.times);
    const before = pathLength(rows.bids);
    const unsorted = new Float64Array(order.length);
    for (const column of columnsOf(rows)) {
      unsorted.set(column);
      for (let i = 0; i < order.length; i++) column[i] = unsorted[order[i]];
    }
    if (this.disorder) {
      this.disorder.pathBefore += before;
      this.disorder.pathAfter += pathLength(rows.bids);
    }
    const run = new Spill(this.name, this.shape, this.reading.scratch);
    run.add(rows);
    this.runs.push(run);
  }
}

function pathLength(prices: Float64Array): number {
  let length = 0;
  for (let i = 1; i < prices.length; i++) length += Math.abs(prices[i] - prices[i - 1]) || 0;
  return length;
}

/** A merge sort of the row numbers. The built-in sort needs several times as much memory. */
function stableOrder(times: Float64Array): Uint32Array {
  const n = times.length;
  let from = new Uint32Array(n).map((_, i) => i);
  let to = new Uint32Array(n);
  for (let width = 1; width < n; width *= 2, [from, to] = [to, from]) {
    for (let start = 0; start < n; start += 2 * width) {
      const middle = Math.min(n, start + width);
      const end = Math.min(n, middle + width);
      if (middle === end || times[from[middle - 1]] <= times[from[middle]]) {
        for (let at = start; at < end; at++) to[at] = from[at];
        continue;
      }
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takeLeft = right === end || (left < middle && times[from[left]] <= times[from[right]]);
        to[at] = from[takeLeft ? left++ : right++];
      }
    }
  }
  return from;
}

/** On equal times, the rows of the earlier run come first. */
function* mergeRuns(runs: Iterator<RawTicks>[], merged: TickBuffer, most: number): Generator<RawTicks> {
  const heads = runs.map((run, rank) => ({ run, rank, rows: run.next().value as RawTicks, at: 0 }));
  type Head = (typeof heads)[number];
  const compare = (a: Head, b: Head): number => a.rows.times[a.at] - b.rows.times[b.at] || a.rank - b.rank;
  // A sorted array is a valid binary heap.
  const heap = heads.sort(compare);
  while (heap.length > 0) {
    let head = heap[0];
    merged.pushRow(head.rows, head.at++);
    if (merged.length === most) yield merged.drain();
    if (head.at === head.rows.times.length) {
      const next = head.run.next();
      if (next.done) head = heap.pop() ?? head;
      else Object.assign(head, { rows: next.value, at: 0 });
    }
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) < 0) child++;
      if (compare(head, heap[child]) < 0) break;
      heap[at] = heap[child];
    }
    if (heap.length > 0) heap[at] = head;
  }
  yield merged.drain();
}
