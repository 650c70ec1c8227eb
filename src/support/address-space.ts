// Node reserves 10 GB of address space for each WebAssembly memory, which a limit such as `ulimit -v` may not allow.
// With the flag below, it reserves only the largest size of the memory.
import { readFileSync } from 'node:fs';

export const RESERVE_LESS = '--disable-wasm-trap-handler';
export const PAGE_BYTES = 65536;
const MOST_PAGES = 65536;
/** A memory may take this share of the limit, since a dozen can be in use beside Node's own 2 GB. */
const SHARE = 1 / 20;

let limit: number | undefined;

/** In bytes. Only Linux enforces a limit. */
export function addressSpaceLimit(): number {
  try {
    return (limit ??= Number(
      /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1] ?? Infinity,
    ));
  } catch {
    return (limit = Infinity);
  }
}

/** The largest size of a WebAssembly memory. */
export function mostPages(): number {
  return Math.min(MOST_PAGES, Math.floor((SHARE * addressSpaceLimit()) / PAGE_BYTES));
}
