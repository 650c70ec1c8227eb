import { WasmModule } from '../../support/wasm';
import { etasOf, type Conventions } from '../conventions';
import { LOG, type RowLayout } from '../operator/tick-rows';
import { firstMove } from '../operator/trend';
import { Cascade, LANES, OVERSHOOTS, REACH, SIGN, SLICE_TICKS, START } from '../scan/cascade';
import { ROUNDING } from '../threshold';
import { TrendSums, type TrendTotals } from './trend-sums';

// The offsets of the doubles that a group needs in addition to the cascade's state. See assembly/trends.ts.
const [ANCHOR, MOVE_UP, MOVE_DOWN, MOVES, LAST_MOVE, SIEVE, DOWN_REACH, GROUP] = [
  0, 4, 8, 12, 16, 24, 28, 32,
];
const LIST_BYTES = 8 * (SLICE_TICKS + 8);

export interface LawJob {
  pass: 'laws';
  deltas: number[];
  conventions: Required<Conventions>;
  layout: RowLayout;
  /** The medians are exact up to this number of trends. */
  exactUpTo: number;
}

export interface LawScan extends TrendTotals {
  delta: number;
  nOs: number;
  nMoves: number;
  /** The clock and the fine moves at the end of the last price move. */
  lastMove: { milliseconds: number; fineMoves: number };
}

/**
 * The cascade for the scaling laws. It takes rows of ticks, so it knows the time of each event, and it sums the trends
 * and the price moves under any conventions.
 */
export class LawLanes extends Cascade {
  private readonly etas: { up: number; down: number }[];
  private readonly sums: TrendSums[];
  private readonly moves: number;
  private readonly rows: number;
  private readonly lists: number;
  private readonly counts: number;
  private readonly allTicks: Uint32Array;
  private firstRow: Float64Array | undefined;

  constructor(private readonly job: LawJob) {
    super(new WasmModule('scan'), job.deltas);
    const { wasm } = this;
    const { deltas, conventions, layout, exactUpTo } = job;
    this.etas = deltas.map((delta) => etasOf(delta, conventions));
    this.sums = deltas.map((delta) => new TrendSums(wasm, delta, conventions, exactUpTo));
    this.moves = wasm.allocate(8 * GROUP * this.groups);
    this.rows = wasm.allocate(8 * layout.width * SLICE_TICKS);
    this.lists = wasm.allocate(2 * LIST_BYTES);
    this.counts = wasm.allocate(8);
    this.allTicks = Uint32Array.from({ length: 2 * SLICE_TICKS }, (_, word) =>
      word % 2 === 0 ? this.rows + 4 * layout.width * word : 0,
    );
  }

  override push(rows: Float64Array): void {
    const { width } = this.job.layout;
    if (!this.firstRow && rows.length > 0) this.anchorAt((this.firstRow = rows.slice(0, width))[LOG]);
    for (let offset = 0; offset < rows.length; offset += width * SLICE_TICKS) {
      const slice = rows.subarray(offset, offset + width * SLICE_TICKS);
      this.wasm.doubles.set(slice, this.rows / 8);
      this.listAllTicks();
      this.runSlice(slice.length / width);
    }
  }

  finish(): LawScan[] {
    return this.job.deltas.map((delta, lane) => {
      const { doubles, words } = this.wasm;
      const lastMove = this.moveSlot(lane, LAST_MOVE) + (lane % LANES);
      return {
        delta,
        nOs: words[2 * this.slot(lane, OVERSHOOTS)],
        nMoves: words[2 * this.moveSlot(lane, MOVES)],
        lastMove: { milliseconds: doubles[lastMove], fineMoves: doubles[lastMove + 1] },
        ...this.sums[lane].totals(),
      };
    });
  }

  protected override findStart(lane: number, from: number, count: number): number {
    let at = from;
    while (at < count && this.firstDirection(lane, at) === 0) at++;
    return at;
  }

  protected override startLane(lane: number, at: number): void {
    const { bid, ask } = this.job.layout;
    const isUp = this.firstDirection(lane, at) === 1;
    this.beginTrend(lane, this.field(at, isUp ? bid : ask), isUp);
    const { doubles } = this.wasm;
    // This routine uses the field START for the address of the extreme's row.
    doubles[this.slot(lane, START)] = 0;
    doubles[this.slot(lane, REACH)] = this.etas[lane].up - ROUNDING;
    doubles[this.moveSlot(lane, DOWN_REACH)] = this.etas[lane].down - ROUNDING;
    this.sums[lane].start(isUp);
  }

  protected runRange(group: number, from: number, to: number, kept: number): number {
    if (from === to) return kept;
    const lanesEnd = Math.min(this.started, (group + 1) * LANES);
    for (let lane = group * LANES; lane < lanesEnd; lane += 2) this.runPair(lane, lanesEnd, from, to);
    const moves = 8 * this.moveSlot(group * LANES, ANCHOR);
    if (!this.job.conventions.quotes) return this.wasm.routines.countMoves(moves, this.ticks, from, to, kept);
    // A quote can cause an event even if its midprice does not move, so every group gets every tick.
    this.wasm.routines.countMoves(moves, this.ticks, from, to, from);
    this.listAllTicks();
    return to;
  }

  private runPair(first: number, lanesEnd: number, from: number, to: number): void {
    const { wasm, ticks, lists, counts } = this;
    const { findTurns, sumTrends } = wasm.routines;
    const { layout } = this.job;
    const bid = 8 * layout.bid;
    const ask = 8 * layout.ask;
    const rowBytes = 8 * layout.width;
    const state = 8 * this.slot(first, SIGN);
    const downReaches = 8 * this.moveSlot(first, DOWN_REACH);
    findTurns(state, downReaches, ticks, from, to, bid, ask, ROUNDING, lists, LIST_BYTES, counts);
    for (let lane = first; lane < Math.min(first + 2, lanesEnd); lane++) {
      const { address, medians } = this.sums[lane];
      const turns = lists + (lane - first) * LIST_BYTES;
      const count = wasm.words[counts / 4 + lane - first];
      const extreme = 8 * this.slot(lane, START);
      medians.take(sumTrends(address, turns, count, bid, ask, rowBytes, extreme, medians.room));
    }
  }

  /**
   * Starts the price moves at the first log price. Also starts each group's sieve, which picks the ticks for the next
   * group.
   */
  private anchorAt(x: number): void {
    const { doubles } = this.wasm;
    for (let lane = 0; lane < this.groups * LANES; lane++) {
      const { up, down } = this.etas[lane] ?? { up: NaN, down: NaN };
      doubles[this.moveSlot(lane, ANCHOR)] = x;
      doubles[this.moveSlot(lane, MOVE_UP)] = up - ROUNDING;
      doubles[this.moveSlot(lane, MOVE_DOWN)] = ROUNDING - down;
      doubles[this.moveSlot(lane, DOWN_REACH)] = NaN;
      if (lane % LANES > 0 || lane === 0) continue;
      // The extreme of −∞ lets the first tick through.
      const sign = this.job.conventions.start === 'down' ? -0 : 0;
      doubles.set([sign, -Infinity, Math.min(up, down) - ROUNDING], this.moveSlot(lane - LANES, SIEVE));
    }
  }

  private firstDirection(lane: number, at: number): number {
    const { conventions, layout } = this.job;
    if (conventions.start !== 'neutral') return conventions.start === 'up' ? 1 : -1;
    const first = this.firstRow ?? [];
    const rise = this.field(at, layout.bid) - first[layout.ask];
    return firstMove(rise, first[layout.bid] - this.field(at, layout.ask), this.etas[lane]);
  }

  private listAllTicks(): void {
    this.wasm.words.set(this.allTicks, this.ticks / 4);
  }

  private field(at: number, field: number): number {
    return this.wasm.doubles[this.wasm.words[this.ticks / 4 + 2 * at] / 8 + field];
  }

  private moveSlot(lane: number, field: number): number {
    return this.moves / 8 + GROUP * Math.floor(lane / LANES) + field + (lane % LANES);
  }
}
