import { WasmModule } from '../../support/wasm';
import { etaOf, ROUNDING } from '../threshold';
import type { ScanModule } from './cascade';
import { Lanes } from './lanes';

/** Gathers the overshoot lengths above zero from a stream of log prices, in no particular order. */
export class LengthCollector {
  /** For each of the thresholds, which must be in ascending order. */
  readonly lengths: number[][];
  private readonly lanes: Lanes;

  constructor(deltas: readonly number[]) {
    const wasm: ScanModule = new WasmModule('scan');
    this.lengths = deltas.map(() => []);
    const sinks = deltas.map(etaOf).map((eta, lane) => ({
      take: (list: number, count: number): void => {
        for (const move of wasm.doubles.subarray(list / 8, list / 8 + count))
          if (move > ROUNDING) this.lengths[lane].push(move / eta);
      },
    }));
    this.lanes = new Lanes(
      wasm,
      deltas,
      sinks.map((sink) => [sink]),
    );
  }

  push(logPrices: Float64Array): void {
    this.lanes.push(logPrices);
  }
}
