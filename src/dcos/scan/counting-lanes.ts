import { etaOf, ROUNDING } from '../threshold';
import { Cascade, LANES, type ScanModule } from './cascade';

// The offsets in bytes of a group's totals in assembly/counts.ts. The size includes the group's working space.
const [DCS, OVERSHOOTS, LENGTHS, MOVES, TOTALS_BYTES] = [0, 16, 32, 48, 96];

/** The counts at one threshold from which the Dc share and λ are computed. */
export interface EventCounts {
  delta: number;
  nDc: number;
  nOs: number;
  /** The number of lengths above zero. */
  nLengths: number;
  /** The mean of all lengths, including zeros. Null if there is no cycle. */
  meanLength: number | null;
}

/** The cascade for callers that need only totals. It is faster than one that lists the cycles. */
export class CountingLanes extends Cascade {
  private readonly totals: number;

  constructor(
    wasm: ScanModule,
    private readonly deltas: readonly number[],
  ) {
    super(wasm, deltas);
    this.totals = wasm.allocate(this.groups * TOTALS_BYTES);
  }

  counts(): EventCounts[] {
    const { words, doubles } = this.wasm;
    return this.deltas.map((delta, lane) => {
      const totals = this.totals + Math.floor(lane / LANES) * TOTALS_BYTES;
      const [nDc, nOs, nLengths] = [DCS, OVERSHOOTS, LENGTHS].map(
        (field) => words[(totals + field) / 4 + (lane % LANES)],
      );
      const moves = doubles[(totals + MOVES) / 8 + (lane % LANES)];
      return { delta, nDc, nOs, nLengths, meanLength: nDc > 0 ? moves / nDc / etaOf(delta) : null };
    });
  }

  protected runRange(group: number, from: number, to: number, kept: number): number {
    const totals = this.totals + group * TOTALS_BYTES;
    return this.wasm.routines.count(this.stateOf(group), this.ticks, from, to, kept, ROUNDING, totals);
  }
}

/** The mean of the lengths above zero, which is 1/lamHat; null when there is none. */
export function meanPositiveLength({ meanLength, nDc, nLengths }: EventCounts): number | null {
  return meanLength === null || nLengths === 0 ? null : (meanLength * nDc) / nLengths;
}
