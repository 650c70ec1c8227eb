import type { ScanModule } from './cascade';
import { OVERSHOOTS_OFFSET } from './lanes';

/** The WebAssembly code counts the values of K below this. Larger ones are rare, and are counted here. */
const LARGE_K = 255;
const WORDS_PER_BIN = 4;

/** Counts the closed cycles at one threshold by their number K of overshoots. */
export class OvershootHistogram {
  private readonly bins: number;
  private readonly large = new Map<number, number>();
  private largeCycles = 0;

  constructor(private readonly wasm: ScanModule) {
    this.bins = wasm.allocate(4 * WORDS_PER_BIN * (LARGE_K + 1));
  }

  take(list: number, count: number): void {
    this.wasm.routines.countOvershoots(list, count, this.bins, LARGE_K);
    if (this.bin(LARGE_K) === this.largeCycles) return;
    this.largeCycles = this.bin(LARGE_K);
    for (let i = 0; i < count; i++) {
      const k = this.wasm.words[(list + OVERSHOOTS_OFFSET) / 4 + 2 * i];
      if (k >= LARGE_K) this.large.set(k, (this.large.get(k) ?? 0) + 1);
    }
  }

  counts(): number[] {
    const histogram = Array.from({ length: LARGE_K }, (_, k) => this.bin(k));
    for (const [k, count] of this.large) {
      while (histogram.length <= k) histogram.push(0);
      histogram[k] = count;
    }
    return histogram.slice(0, histogram.findLastIndex((count) => count > 0) + 1);
  }

  private bin(k: number): number {
    const [{ words }, first] = [this.wasm, this.bins / 4 + WORDS_PER_BIN * k];
    return words[first] + words[first + 1] + words[first + 2] + words[first + 3];
  }
}
