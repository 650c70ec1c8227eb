import type { WasmModule } from '../../support/wasm';
import { reachOf } from '../threshold';

export type ScanModule = WasmModule<
  | 'scan'
  | 'count'
  | 'sumCycles'
  | 'countOvershoots'
  | 'bucketMoves'
  | 'dropZeroMoves'
  | 'selectMoves'
  | 'findTurns'
  | 'countMoves'
  | 'sumTrends'
  | 'bucketProfiles'
  | 'closeWindows'
>;

export const LANES = 4;

/** A slice is small enough that it and its cycles stay in the processor's cache. */
export const SLICE_TICKS = 2048;
// The fields of a group's state in assembly/lanes.ts. Each field has one double for each lane.
export const [SIGN, EXTREME, REFERENCE, START, OVERSHOOTS, REACH] = [0, 1, 2, 3, 4, 5].map(
  (field) => field * LANES,
);
const STATE_BYTES = 6 * LANES * 8;

/**
 * The operator at many thresholds, in ascending order. They run in groups of four, and each group sees only
 * the ticks that moved the extreme of the group before it. Those get rare as δ grows, so all 50 default
 * thresholds cost about three passes over the series.
 */
export abstract class Cascade {
  private readonly reaches: number[];
  protected readonly groups: number;
  protected readonly ticks: number;
  private readonly states: number;
  /**
   * The number of thresholds that have found their first trend, which they do in ascending order. The unused lanes of
   * the last group never start.
   */
  protected started = 0;
  private first = NaN;

  constructor(
    protected readonly wasm: ScanModule,
    deltas: readonly number[],
  ) {
    this.reaches = deltas.map(reachOf);
    this.groups = Math.ceil(deltas.length / LANES);
    this.ticks = wasm.allocate(8 * SLICE_TICKS);
    this.states = wasm.allocate(this.groups * STATE_BYTES);
    for (let lane = 0; lane < this.groups * LANES; lane++) {
      wasm.doubles[this.slot(lane, EXTREME)] = Infinity;
      wasm.doubles[this.slot(lane, REACH)] = NaN;
    }
  }

  push(logPrices: Float64Array): void {
    if (Number.isNaN(this.first) && logPrices.length > 0) this.first = logPrices[0];
    for (let offset = 0; offset < logPrices.length; offset += SLICE_TICKS) {
      const slice = logPrices.subarray(offset, offset + SLICE_TICKS);
      this.wasm.doubles.set(slice, this.ticks / 8);
      this.runSlice(slice.length);
    }
  }

  /** Passes the first `count` of `ticks` through the groups, one group after the other. */
  protected runSlice(count: number): void {
    for (let group = 0; group < this.groups && count > 0; group++) count = this.runGroup(group, count);
  }

  private runGroup(group: number, count: number): number {
    const lanesEnd = Math.min(this.reaches.length, (group + 1) * LANES);
    let [from, kept] = [0, 0];
    while (this.started < lanesEnd) {
      const at = this.findStart(this.started, from, count);
      if (at === count) break;
      kept = this.runRange(group, from, at, kept);
      this.startLane(this.started++, at);
      from = at;
    }
    return this.runRange(group, from, count, kept);
  }

  /**
   * The position of the first tick, starting at `from`, that gives a lane its first trend. It is `count` if there is
   * none.
   */
  protected findStart(lane: number, from: number, count: number): number {
    const [reach, doubles, ticks] = [this.reaches[lane], this.wasm.doubles, this.ticks / 8];
    let at = from;
    while (at < count && Math.abs(doubles[ticks + at] - this.first) < reach) at++;
    return at;
  }

  protected startLane(lane: number, at: number): void {
    const x = this.wasm.doubles[this.ticks / 8 + at];
    this.beginTrend(lane, x, x > this.first);
  }

  /** Sets a lane up so that the tick `x`, which comes next, becomes its first extreme without an event. */
  protected beginTrend(lane: number, x: number, up: boolean): void {
    const { doubles } = this.wasm;
    doubles[this.slot(lane, SIGN)] = up ? 0 : -0;
    doubles[this.slot(lane, EXTREME)] = -Infinity;
    doubles[this.slot(lane, REFERENCE)] = doubles[this.slot(lane, START)] = up ? x : -x;
    doubles[this.slot(lane, REACH)] = this.reaches[lane];
  }

  /**
   * Runs a group over the ticks in [from, to). The ticks that the next group needs are moved to the front, after the
   * `kept` ticks that are already there. Returns the new number of kept ticks.
   */
  protected abstract runRange(group: number, from: number, to: number, kept: number): number;

  protected stateOf(group: number): number {
    return this.states + group * STATE_BYTES;
  }

  /** The index of a lane's field in `wasm.doubles`. */
  protected slot(lane: number, field: number): number {
    return this.stateOf(Math.floor(lane / LANES)) / 8 + field + (lane % LANES);
  }
}
