import quickselect from 'quickselect';
import { SLICE_TICKS, type ScanModule } from '../scan/cascade';

/** The medians are exact up to this number of trends. */
export const EXACT_MEDIANS_UP_TO = 2 ** 15;

/** The measures of a trend's profile are TMV, OSV, T and R. */
const MEASURES = 4;
/** The width of a bucket is at most 2^−9 (0.2 %) of the values in it. The buckets cover 2^−48 to 2^48. */
const [BUCKET_BITS, OCTAVES] = [9, 96];
const BUCKETS = OCTAVES << BUCKET_BITS;
// A float has 23 bits of mantissa, and a bias of 127 in its exponent.
const [SHIFT, LOWEST] = [23 - BUCKET_BITS, (127 - OCTAVES / 2) << BUCKET_BITS];
/** Profiles go into the buckets in batches of this size, so that the histograms are loaded into the cache less often. */
const BATCH = 8192;
const PROFILE_BYTES = 8 * MEASURES;

/** The medians of the trends' profiles at one threshold, in memory that does not grow with their number. */
export class ProfileMedians {
  private readonly batch: number;
  private filled = 0;
  private count = 0;
  private readonly kept: Float64Array[] = [];
  private histograms: number | undefined;

  constructor(
    private readonly wasm: ScanModule,
    private readonly exactUpTo: number,
  ) {
    this.batch = wasm.allocate(PROFILE_BYTES * (BATCH + SLICE_TICKS));
  }

  /** The address at which the profiles of the next slice must be written. */
  get room(): number {
    return this.batch + PROFILE_BYTES * this.filled;
  }

  /** Accepts `count` profiles that were written at `room`. */
  take(count: number): void {
    this.filled += count;
    this.count += count;
    if (this.filled >= BATCH) this.flush();
  }

  /** The median of the `n` smallest values of a measure. Null if `n` is 0. */
  median(measure: number, n: number): number | null {
    if (n === 0) return null;
    this.flush();
    const ranks = [Math.floor((n - 1) / 2), Math.ceil((n - 1) / 2)];
    const [low, high] =
      this.histograms === undefined
        ? this.exactly(measure, ranks)
        : this.fromBuckets(this.histograms + 8 * measure * BUCKETS, ranks);
    return (low + high) / 2;
  }

  private flush(): void {
    const { wasm, batch, kept, filled } = this;
    if (filled === 0) return;
    this.filled = 0;
    if (this.histograms !== undefined) return this.bucket(this.histograms, filled);
    kept.push(wasm.doubles.slice(batch / 8, batch / 8 + MEASURES * filled));
    if (this.count <= this.exactUpTo) return;
    this.histograms = wasm.allocate(8 * MEASURES * BUCKETS);
    for (const profiles of kept.splice(0)) {
      wasm.doubles.set(profiles, batch / 8);
      this.bucket(this.histograms, profiles.length / MEASURES);
    }
  }

  private bucket(histograms: number, count: number): void {
    this.wasm.routines.bucketProfiles(this.batch, count, histograms, BUCKETS, SHIFT, LOWEST);
  }

  private exactly(measure: number, ranks: number[]): number[] {
    const values = new Float64Array(this.count);
    let filled = 0;
    for (const profiles of this.kept)
      for (let at = measure; at < profiles.length; at += MEASURES) values[filled++] = profiles[at];
    return ranks.map((rank) => {
      quickselect(values, rank);
      return values[rank];
    });
  }

  /** Each bucket is represented by a value that fell into it, so that the median of whole seconds stays on their grid. */
  private fromBuckets(histogram: number, ranks: number[]): number[] {
    const { words, bytes } = this.wasm;
    return ranks.map((rank) => {
      let at = histogram;
      for (let seen = words[at / 4]; seen <= rank; seen += words[at / 4]) at += 8;
      return bytes.readFloatLE(at + 4);
    });
  }
}
