import { WasmModule } from '../../support/wasm';
import { etaOf } from '../threshold';
import { Blocks, type Stretch } from './blocks';
import type { ScanModule } from './cascade';
import type { EventCounts } from './counting-lanes';
import { CycleSums, meansOf, type CycleMeans } from './cycle-sums';
import { Lanes, type OnCycles } from './lanes';

/** The counts and the means at one threshold. */
export interface ThresholdCounts extends EventCounts, CycleMeans {
  blocks: Stretch[];
}

export interface CounterOptions {
  /** A lower bound on the number of price changes. With it, the blocks need fewer merges. */
  fewestChanges?: number;
  wasm?: ScanModule;
  /** Called with each threshold's cycles after they were summed. */
  onCycles?: OnCycles;
}

/** Counts the events in a stream of log prices, in total and for each block. The thresholds must be in ascending order. */
export class Counter {
  private readonly sums: CycleSums[];
  private readonly lanes: Lanes;
  private readonly blocks: Blocks;
  private last = NaN;

  constructor(
    private readonly deltas: readonly number[],
    { fewestChanges, wasm = new WasmModule('scan'), onCycles }: CounterOptions = {},
  ) {
    this.sums = deltas.map(() => new CycleSums(wasm));
    this.lanes = new Lanes(wasm, deltas, (lane, list, count) => {
      this.sums[lane].take(list, count);
      onCycles?.(lane, list, count);
    });
    this.blocks = new Blocks(() => deltas.map((_, lane) => this.toDate(lane)), fewestChanges);
  }

  /** Takes the next log prices. Each counts as a price change, except the first of the series. */
  push(logPrices: Float64Array): void {
    for (let from = 0; from < logPrices.length;) {
      const isFirst = Number.isNaN(this.last);
      const part = logPrices.subarray(from, from + (isFirst ? 1 : this.blocks.room()));
      this.lanes.push(part);
      this.last = part[part.length - 1];
      if (!isFirst) this.blocks.advance(part.length);
      from += part.length;
    }
  }

  counts(): ThresholdCounts[] {
    return this.deltas.map((delta, lane) => {
      const [totals, whole] = [this.sums[lane].totals(), this.toDate(lane)];
      return {
        delta,
        nDc: whole.nDc,
        nOs: whole.nOs,
        nLengths: totals.nLengths,
        ...meansOf(totals, etaOf(delta)),
        blocks: this.blocks.of(lane, whole),
      };
    });
  }

  private toDate(lane: number): Stretch {
    const { cycles, overshoots, falls, gains } = this.sums[lane].totals();
    return {
      nDc: cycles,
      nOs: overshoots + this.lanes.openOvershoots(lane),
      falls,
      gain: gains + this.lanes.openGain(lane, this.last),
    };
  }
}
