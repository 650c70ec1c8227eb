import { WasmModule } from '../../support/wasm';
import { etaOf, ROUNDING } from '../threshold';
import type { ScanModule } from './cascade';
import { Lanes } from './lanes';

/** Gathers the overshoot lengths above zero from a stream of log prices, in no particular order. */
export class LengthCollector extends Lanes {
  /** The lengths at each threshold. The thresholds must be in ascending order. */
  readonly lengths: number[][];

  constructor(deltas: readonly number[]) {
    const wasm: ScanModule = new WasmModule('scan');
    const etas = deltas.map(etaOf);
    super(wasm, deltas, (lane, list, count) => {
      for (const move of wasm.doubles.subarray(list / 8, list / 8 + count))
        if (move > ROUNDING) this.lengths[lane].push(move / etas[lane]);
    });
    this.lengths = deltas.map(() => []);
  }
}
