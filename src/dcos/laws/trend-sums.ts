import { etasOf, type Conventions } from '../conventions';
import { CLOCK, WIDEST_ROW } from '../operator/tick-rows';
import type { ScanModule } from '../scan/cascade';
import { ProfileMedians } from './profile-medians';

// The offsets of the doubles in assembly/trend-sums.ts.
const [N_DC, FIRST_DC_CLOCK, MOVES, CLOCK_DC, CLOCK_OS, FLOW_DC, FLOW_OS, VOLUMES] = [
  0, 1, 2, 4, 6, 8, 10, 12,
];
const [OS_SQUARES, TMV, N_R, R_MANTISSA, R_EXPONENT, IS_DOWN, SIDES, ROWS] = [14, 15, 16, 17, 18, 19, 20, 28];
const DOUBLES = ROWS + 3 * WIDEST_ROW;

/** The sums over one part of all trends: the Dc or the overshoot. The order flow has the sign of the trend. */
export interface PartSums {
  move: number;
  milliseconds: number;
  fineMoves: number;
  ofi: number;
  signedVolume: number;
  volume: number;
}

export interface TrendTotals {
  nDc: number;
  nTrends: number;
  firstToLastDc: number;
  dc: PartSums;
  os: PartSums;
  /** The sum of (the overshoot's move − η)². */
  osSquares: number;
  tmv: number;
  /** The number of trends that took more than zero time, and the sum of their ln R. */
  nR: number;
  logR: number;
  medians: Record<'tmv' | 'osv' | 'milliseconds' | 'r', number | null>;
}

/** The sums over the trends of one threshold. */
export class TrendSums {
  readonly address: number;
  readonly medians: ProfileMedians;

  constructor(
    private readonly wasm: ScanModule,
    delta: number,
    conventions: Required<Conventions>,
    exactUpTo: number,
  ) {
    const { up, down } = etasOf(delta, conventions);
    this.address = wasm.allocate(8 * DOUBLES);
    this.medians = new ProfileMedians(wasm, exactUpTo);
    wasm.doubles[this.address / 8 + R_MANTISSA] = 1;
    wasm.doubles.set(
      [1, 1 / delta, Math.exp(-up), down, -1, 1 / (delta * conventions.downRatio), Math.exp(down), up],
      this.address / 8 + SIDES,
    );
  }

  start(isUp: boolean): void {
    this.wasm.doubles[this.address / 8 + IS_DOWN] = Number(!isUp);
  }

  totals(): TrendTotals {
    const sums = this.wasm.doubles.slice(this.address / 8, this.address / 8 + DOUBLES);
    const part = (which: number, clock: number, flow: number): PartSums => ({
      move: sums[MOVES + which],
      milliseconds: sums[clock],
      fineMoves: sums[clock + 1],
      ofi: sums[flow],
      signedVolume: sums[flow + 1],
      volume: sums[VOLUMES + which],
    });
    const [nTrends, nR] = [Math.max(sums[N_DC] - 1, 0), sums[N_R]];
    // A trend that took no time has an infinite R, which sorts last.
    const [tmv, osv, milliseconds, r] = [nTrends, nTrends, nTrends, nR].map((n, measure) =>
      this.medians.median(measure, n),
    );
    return {
      nDc: sums[N_DC],
      nTrends,
      firstToLastDc: sums[ROWS + WIDEST_ROW + CLOCK] - sums[FIRST_DC_CLOCK],
      dc: part(0, CLOCK_DC, FLOW_DC),
      os: part(1, CLOCK_OS, FLOW_OS),
      osSquares: sums[OS_SQUARES],
      tmv: sums[TMV],
      nR,
      logR: Math.log(sums[R_MANTISSA]) + Math.LN2 * sums[R_EXPONENT],
      medians: { tmv, osv, milliseconds, r },
    };
  }
}
