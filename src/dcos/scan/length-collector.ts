import { WasmModule } from '../../support/wasm';
import { etaOf, ROUNDING } from '../threshold';
import type { ScanModule } from './cascade';
import { Lanes } from './lanes';

/** Finds the overshoot lengths above zero in a stream of log prices, in no particular order. */
export class LengthCollector extends Lanes {
  /** `deltas` must be in ascending order. `onLength` is called with each length, and the position of its threshold. */
  constructor(
    deltas: readonly number[],
    onLength: (length: number, threshold: number) => void,
    wasm: ScanModule = new WasmModule('scan'),
  ) {
    const etas = deltas.map(etaOf);
    super(wasm, deltas, (lane, list, count) => {
      for (const move of wasm.doubles.subarray(list / 8, list / 8 + count))
        if (move > ROUNDING) onLength(move / etas[lane], lane);
    });
  }
}
