// The passes over a series that a thread can make, at its share of the thresholds.
import { WasmModule } from '../../support/wasm';
import { LawLanes, type LawJob, type LawScan } from '../laws/law-lanes';
import { etaOf } from '../threshold';
import type { ScanModule } from './cascade';
import { Counter, type ThresholdCounts } from './counter';
import { meanPositiveLength } from './counting-lanes';
import { KeptMoves } from './kept-moves';
import { Lanes } from './lanes';
import { boundDistance, ExactDistance, MoveBuckets, type MoveHistogram } from './move-buckets';
import { OvershootHistogram } from './overshoot-histogram';

/** The most by which a KS distance from the buckets may fall short. */
export const LARGEST_KS_ERROR = 2e-4;
/** Past this √n·D both p-values are below 0.001, so no reading can hang on the error. */
const CLEAR_REJECTION = 2;

export interface ThresholdScan extends ThresholdCounts {
  /** cycleHistogram[k] is the number of closed cycles with K = k. */
  cycleHistogram: number[];
  /** The KS distance of the lengths above zero from the exponential law with their mean. */
  expKS: number | null;
  /** The exact distance is at most this much larger. */
  expKSError: number | null;
  /** Set where the distance still needs the second pass. */
  unsettled?: MoveHistogram;
}

export interface FirstPassJob {
  pass: 'first';
  deltas: number[];
  bucketBits: number;
  /** Distances of up to so many lengths must be exact. */
  exactUpTo: number;
  /** How many moves may be kept for that: of one threshold, and in all. */
  mostKeptEach: number;
  mostKept: number;
}

export interface SecondPassJob {
  pass: 'second';
  histograms: MoveHistogram[];
}

export interface ExactScan {
  delta: number;
  /** Null if the prices were not those of the first pass. */
  expKS: number | null;
}

export type Job = FirstPassJob | SecondPassJob | LawJob;

export interface Scanner<Result = ThresholdScan | ExactScan | LawScan> {
  /** Takes a block of its pass's tape. */
  push(block: Float64Array): void;
  finish(): Result[];
}

export function scannerFor(job: Job): Scanner {
  if (job.pass === 'laws') return new LawLanes(job);
  return job.pass === 'first' ? new FirstPass(job) : new SecondPass(job);
}

export class FirstPass implements Scanner<ThresholdScan> {
  private readonly wasm: ScanModule = new WasmModule('scan');
  private readonly overshoots: OvershootHistogram[];
  private readonly buckets: MoveBuckets[];
  private readonly kept: KeptMoves;
  private readonly counter: Counter;

  constructor(private readonly job: FirstPassJob) {
    const { wasm } = this;
    const { deltas, bucketBits, mostKeptEach, mostKept } = job;
    this.overshoots = deltas.map(() => new OvershootHistogram(wasm));
    this.buckets = deltas.map((delta) => new MoveBuckets(wasm, delta, bucketBits));
    this.kept = new KeptMoves(wasm, deltas.length, mostKeptEach, mostKept);
    const sinks = deltas.map((_, lane) => ({
      take: (list: number, count: number): void => {
        this.overshoots[lane].take(list, count);
        this.buckets[lane].take(list, count);
        this.kept.take(lane, list, count);
      },
    }));
    this.counter = new Counter(deltas, { wasm, sinks });
  }

  push(logPrices: Float64Array): void {
    this.counter.push(logPrices);
  }

  finish(): ThresholdScan[] {
    return this.counter.counts().map((counts, lane) => ({
      ...counts,
      cycleHistogram: this.overshoots[lane].counts(),
      ...this.distance(counts, lane),
    }));
  }

  private distance(
    counts: ThresholdCounts,
    lane: number,
  ): Pick<ThresholdScan, 'expKS' | 'expKSError' | 'unsettled'> {
    const meanLength = meanPositiveLength(counts);
    if (meanLength === null) return { expKS: null, expKSError: null };
    const histogram = this.buckets[lane].histogram(meanLength * etaOf(counts.delta));
    const pages = this.kept.pagesOf(lane);
    if (pages) {
      const exact = new ExactDistance(this.wasm, histogram);
      for (const [address, count] of pages) exact.take(address, count);
      return { expKS: exact.distance(), expKSError: 0 };
    }
    const { atLeast, atMost } = boundDistance(histogram);
    const isSettled =
      counts.nLengths > this.job.exactUpTo &&
      atMost - atLeast <= LARGEST_KS_ERROR &&
      Math.sqrt(counts.nLengths) * atLeast > CLEAR_REJECTION;
    return { expKS: atLeast, expKSError: atMost - atLeast, ...(!isSettled && { unsettled: histogram }) };
  }
}

class SecondPass implements Scanner<ExactScan> {
  private readonly deltas: number[];
  private readonly distances: ExactDistance[];
  private readonly lanes: Lanes;

  constructor({ histograms }: SecondPassJob) {
    const wasm: ScanModule = new WasmModule('scan');
    this.deltas = histograms.map(({ delta }) => delta);
    this.distances = histograms.map((histogram) => new ExactDistance(wasm, histogram));
    this.lanes = new Lanes(
      wasm,
      this.deltas,
      this.distances.map((distance) => [distance]),
    );
  }

  push(logPrices: Float64Array): void {
    this.lanes.push(logPrices);
  }

  finish(): ExactScan[] {
    return this.deltas.map((delta, lane) => ({ delta, expKS: this.distances[lane].distance() }));
  }
}
