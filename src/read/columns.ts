// Fast checks and conversions of whole columns. The loops are in assembly/columns.ts.
import { WasmModule } from '../support/wasm';

/** The number of values handled at a time. It is small, so that they stay in the processor's cache. */
const SLICE = 2048;

let shared: WasmModule<'allBetween' | 'anyFalls' | 'integersToDoubles'> | undefined;

function wasm(): NonNullable<typeof shared> {
  if (!shared) (shared = new WasmModule('columns')).allocate(8 * (SLICE + 2));
  return shared;
}

/** Copies each slice into the memory and tests it. The routines read two values past a slice, so those are filled too. */
function everySlice(values: Float64Array, test: (count: number) => unknown): boolean {
  const { doubles } = wasm();
  for (let from = 0; from < values.length; from += SLICE) {
    const slice = values.subarray(from, from + SLICE + 2);
    const count = Math.min(SLICE, slice.length);
    doubles.set(slice);
    doubles.fill(slice[slice.length - 1], slice.length, count + 2);
    if (!test(count)) return false;
  }
  return true;
}

/** Whether all values lie strictly between the bounds; NaN does not. */
export function allBetween(values: Float64Array, low: number, high: number): boolean {
  return everySlice(values, (count) => wasm().routines.allBetween(0, count, low, high));
}

export function isAscending(times: Float64Array): boolean {
  return everySlice(times, (count) => !wasm().routines.anyFalls(0, count));
}

/** Integers of this size or more are taken as nanoseconds since 1970. */
export const NANOSECOND_TIMES = 1e17;

/**
 * Turns 64-bit integers into doubles in place. A double cannot hold the nanoseconds of a date, and would round them
 * into the wrong microsecond, so those are cut off first.
 */
export function integersToDoubles(values: Float64Array, isUnsigned = false): void {
  const { doubles, routines } = wasm();
  for (let from = 0; from < values.length; from += SLICE) {
    const slice = values.subarray(from, from + SLICE);
    // Between arrays of one type, `set` copies the bits.
    doubles.set(slice);
    routines.integersToDoubles(0, slice.length, Number(isUnsigned), NANOSECOND_TIMES);
    slice.set(doubles.subarray(0, slice.length));
  }
}
