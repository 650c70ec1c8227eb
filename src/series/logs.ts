// All logarithms of prices are computed here, so that the plain operator and the fast scan get the same bits on any
// machine.
import { WasmModule } from '../support/wasm';
import { requirePrice } from './series';

/** A slice is small enough to stay in the processor's cache. */
const SLICE = 2048;
const [STATE, VALUES] = [0, 64];

let shared: WasmModule<'logs' | 'findBadPrice' | 'dropRepeats'> | undefined;

function wasm(): NonNullable<typeof shared> {
  if (!shared) (shared = new WasmModule('logs')).allocate(VALUES + 8 * (SLICE + 1));
  return shared;
}

export function logPrice(price: number): number {
  const { doubles, routines } = wasm();
  doubles[VALUES / 8] = price;
  routines.logs(VALUES, 1);
  return doubles[VALUES / 8];
}

/**
 * Checks the prices and yields their logarithms in slices. Each slice overwrites the one before. `offset` is the index
 * of the first price, for error messages.
 */
export function* logSlices(prices: Float64Array, offset = 0): Generator<Float64Array> {
  const { doubles, routines } = wasm();
  for (let from = 0; from < prices.length; from += SLICE) {
    const slice = prices.subarray(from, from + SLICE);
    doubles.set(slice, VALUES / 8);
    const bad = routines.findBadPrice(VALUES, slice.length);
    if (bad >= 0) requirePrice(slice[bad], offset + from + bad);
    routines.logs(VALUES, slice.length);
    yield doubles.subarray(VALUES / 8, VALUES / 8 + slice.length);
  }
}

/**
 * Removes repeated prices from the latest slice. It updates `running`: the last log price and the sum of squared
 * returns.
 */
export function dropRepeats(slice: Float64Array, running: Float64Array, rounding: number): Float64Array {
  const { doubles, routines } = wasm();
  doubles.set(running, STATE / 8);
  const kept = routines.dropRepeats(slice.byteOffset, slice.length, STATE, rounding);
  running.set(doubles.subarray(STATE / 8, STATE / 8 + 2));
  return slice.subarray(0, kept);
}

export function logPricesOf({ prices }: { prices: Float64Array }): Float64Array {
  const logs = new Float64Array(prices.length);
  let filled = 0;
  for (const slice of logSlices(prices)) {
    logs.set(slice, filled);
    filled += slice.length;
  }
  return logs;
}
