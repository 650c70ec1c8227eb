import { Cascade, LANES, OVERSHOOTS, SIGN, SLICE_TICKS, START, type ScanModule } from './cascade';

// The three columns of assembly/cycle-list.ts.
const COLUMN_BYTES = 8 * (SLICE_TICKS + 8);
/** The lists of the odd lanes grow downwards from here. */
const TOP_BYTES = 8 * (SLICE_TICKS + 4);
export const OVERSHOOTS_OFFSET = 2 * COLUMN_BYTES;
const LIST_BYTES = 3 * COLUMN_BYTES;

/** Called with `count` closed cycles of one threshold. They are in the list at this address, in no particular order. */
export type OnCycles = (lane: number, list: number, count: number) => void;

/** The cascade that lists every closed cycle. */
export class Lanes extends Cascade {
  private readonly lists: number;
  private readonly counts: number;

  constructor(
    wasm: ScanModule,
    deltas: readonly number[],
    private readonly onCycles: OnCycles,
  ) {
    super(wasm, deltas);
    this.lists = wasm.allocate(LANES * LIST_BYTES);
    this.counts = wasm.allocate(4 * LANES);
  }

  /** The number of overshoots in the cycle that is still open. */
  openOvershoots(lane: number): number {
    return this.wasm.words[2 * this.slot(lane, OVERSHOOTS)];
  }

  /** The gain of the open cycle when the log price is `x`. */
  openGain(lane: number, x: number): number {
    if (lane >= this.started) return 0;
    const { doubles } = this.wasm;
    return (Object.is(doubles[this.slot(lane, SIGN)], 0) ? x : -x) - doubles[this.slot(lane, START)];
  }

  protected runRange(group: number, from: number, to: number, kept: number): number {
    const { wasm, ticks, lists, counts } = this;
    const state = this.stateOf(group);
    const nowKept = wasm.routines.scan(state, ticks, from, to, kept, lists, LIST_BYTES, counts);
    for (let lane = 0; lane < LANES; lane++) {
      const cycles = wasm.words[counts / 4 + lane];
      if (cycles === 0) continue;
      const list = lists + lane * LIST_BYTES + (lane % 2 === 0 ? 0 : TOP_BYTES - 8 * cycles);
      this.onCycles(group * LANES + lane, list, cycles);
    }
    return nowKept;
  }
}
