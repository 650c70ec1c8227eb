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
  /** Promises at least so many price changes, which saves the merging of small blocks. */
  fewestChanges?: number;
  wasm?: ScanModule;
  /** Called with each threshold's cycles after they were summed. */
  onCycles?: OnCycles;
}

/** Counts the events of a stream of log prices at thresholds in ascending order, over all and block by block. */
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

  /** Takes the next log prices, each of which counts as a price change but for the very first. */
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
