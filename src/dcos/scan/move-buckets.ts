// Computes the KS distance of the overshoot lengths from a histogram of the moves, and from a few of the moves
// themselves.
import { BucketedKs } from '../../stats/bucketed-ks';
import { exponentialCdf } from '../../stats/exponential';
import { etaOf, ROUNDING } from '../threshold';
import type { ScanModule } from './cascade';

/** The buckets reach from 2^−16·η to 2^16·η. */
const OCTAVES = 32;

/** The moves above zero at one threshold. Plain data, which can pass between threads. */
export interface MoveHistogram {
  delta: number;
  /** An octave is cut into 2^bits buckets. */
  bits: number;
  counts: Uint32Array;
  /** 1 over the mean move. */
  rate: number;
}

/**
 * To find a move's bucket, take its upper 32 bits, shift them right, subtract the base, and clamp to between 0 and the
 * last.
 */
function layoutOf(delta: number, bits: number): [shift: number, base: number, last: number] {
  const lowestOctave = 1023 + Math.floor(Math.log2(etaOf(delta))) - OCTAVES / 2;
  return [20 - bits, lowestOctave << bits, (OCTAVES << bits) - 1];
}

export class MoveBuckets {
  private readonly layout: ReturnType<typeof layoutOf>;
  private readonly bytes: number;
  private readonly carries: number;

  constructor(
    private readonly wasm: ScanModule,
    private readonly delta: number,
    private readonly bits: number,
  ) {
    this.layout = layoutOf(delta, bits);
    this.bytes = wasm.allocate(OCTAVES << bits);
    this.carries = wasm.allocate(4 * (OCTAVES << bits));
  }

  take(list: number, count: number): void {
    const [shift, base, last] = this.layout;
    this.wasm.routines.bucketMoves(list, count, ROUNDING, this.bytes, this.carries, shift, base, last);
  }

  histogram(meanMove: number): MoveHistogram {
    const { wasm, delta, bits, bytes, carries } = this;
    const counts = wasm.words.slice(carries / 4, carries / 4 + (OCTAVES << bits));
    for (let i = 0; i < counts.length; i++) counts[i] = 256 * counts[i] + wasm.bytes[bytes + i];
    return { delta, bits, counts, rate: 1 / meanMove };
  }
}

export function boundDistance({ delta, bits, counts, rate }: MoveHistogram): BucketedKs {
  const [shift, base, last] = layoutOf(delta, bits);
  const double = new DataView(new ArrayBuffer(8));
  const edge = (bucket: number): number => {
    if (bucket > last) return Infinity;
    double.setInt32(0, bucket === 0 ? 0 : (bucket + base) << shift);
    return double.getFloat64(0);
  };
  return new BucketedKs(counts, edge, exponentialCdf(rate));
}

/** Computes the exact distance from a second look at every move of a histogram. It overwrites the moves. */
export class ExactDistance {
  private readonly layout: ReturnType<typeof layoutOf>;
  private readonly ks: BucketedKs;
  private readonly marks: number;

  constructor(
    private readonly wasm: ScanModule,
    histogram: MoveHistogram,
  ) {
    this.layout = layoutOf(histogram.delta, histogram.bits);
    this.ks = boundDistance(histogram);
    this.marks = wasm.allocate(histogram.counts.length);
    for (const bucket of this.ks.neededBuckets()) wasm.bytes[this.marks + bucket] = 1;
  }

  take(moves: number, count: number): void {
    const [shift, base, last] = this.layout;
    const needed = this.wasm.routines.selectMoves(moves, count, ROUNDING, this.marks, shift, base, last);
    if (needed > 0) this.ks.add(this.wasm.doubles.subarray(moves / 8, moves / 8 + needed));
  }

  /** Null if the moves were not those of the histogram. */
  distance(): number | null {
    return this.ks.distance();
  }
}
