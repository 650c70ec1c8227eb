import { ROUNDING } from '../threshold';
import type { ScanModule } from './cascade';

/** Sums over the closed cycles at one threshold. Moves are differences of the log price. */
export interface CycleTotals {
  cycles: number;
  /** From each cycle's start to its extreme. */
  moves: number;
  /** From the extreme back to the Dc: the threshold, and the jump past it. */
  falls: number;
  /** From each cycle's start to its Dc, along its trend. */
  gains: number;
  squaredGains: number;
  overshoots: number;
  /** The number of moves above zero. */
  nLengths: number;
}

/** Means over the closed cycles, zero lengths included, in units of η: meanLength = 1 + meanJump + meanGain. */
export interface CycleMeans {
  /** From a cycle's start to its extreme. All four fields are null if there is no closed cycle. */
  meanLength: number | null;
  /** How far the tick that closes a cycle goes past the threshold. */
  meanJump: number | null;
  /**
   * The profit, before costs, of following the trend from Dc to Dc. Above zero the series trends; below zero it
   * reverts.
   */
  meanGain: number | null;
  /** The standard error of meanGain in a fair game, √(Σ gain²)/n. */
  seMeanGain: number | null;
}

export const NO_MEANS: CycleMeans = { meanLength: null, meanJump: null, meanGain: null, seMeanGain: null };

export function meansOf(totals: CycleTotals, eta: number): CycleMeans {
  if (totals.cycles === 0) return { ...NO_MEANS };
  const unit = totals.cycles * eta;
  return {
    meanLength: totals.moves / unit,
    meanJump: totals.falls / unit - 1,
    meanGain: totals.gains / unit,
    seMeanGain: Math.sqrt(totals.squaredGains) / unit,
  };
}

export class CycleSums {
  private readonly address: number;
  private cycles = 0;

  constructor(private readonly wasm: ScanModule) {
    this.address = wasm.allocate(6 * 8);
  }

  take(list: number, count: number): void {
    this.cycles += count;
    this.wasm.routines.sumCycles(list, count, ROUNDING, this.address);
  }

  totals(): CycleTotals {
    const [moves, falls, gains, squaredGains, overshoots, nLengths] = this.wasm.doubles.subarray(
      this.address / 8,
    );
    return { cycles: this.cycles, moves, falls, gains, squaredGains, overshoots, nLengths };
  }
}
