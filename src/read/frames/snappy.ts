import { WasmModule } from '../../support/wasm';

/** The routine of assembly/snappy.ts touches this many bytes after its input and its output. */
const SLACK = 16;

let wasm: WasmModule<'unpack'> | undefined;

/** The result is valid only until the next call. */
export function unpackSnappy(packed: Uint8Array, length: number): Uint8Array {
  wasm = wasm?.clear() ?? new WasmModule('snappy');
  const [input, output] = [wasm.allocate(packed.length + SLACK), wasm.allocate(length + SLACK)];
  wasm.bytes.set(packed, input);
  if (!wasm.routines.unpack(input, input + packed.length, output, output + length))
    throw new Error('a page cannot be unpacked');
  return wasm.bytes.subarray(output, output + length);
}
