// The passes that a thread can make over a series, at its share of the thresholds.
import { WasmModule } from '../../support/wasm';
import { LawLanes, type LawJob, type LawScan } from '../laws/law-lanes';
import { etaOf } from '../threshold';
import type { ScanModule } from './cascade';
import { Counter, type ThresholdCounts } from './counter';
import { meanPositiveLength } from './counting-lanes';
import { KeptMoves } from './kept-moves';
import { Lanes, type OnCycles } from './lanes';
import { boundDistance, ExactDistance, MoveBuckets, type MoveHistogram } from './move-buckets';
import { OvershootHistogram } from './overshoot-histogram';

/** A KS distance from the buckets may be too small by at most this much. */
const LARGEST_KS_ERROR = 2e-4;
/** Above this value of √n·D both p-values are below 0.001, so the error cannot change the outcome of a test. */
const CLEAR_REJECTION = 2;

export interface ThresholdScan extends ThresholdCounts {
  /** cycleHistogram[k] is the number of closed cycles with K = k. */
  cycleHistogram: number[];
  /** The KS distance of the lengths above zero from the exponential law with their mean. */
  expKS: number | null;
  /** The exact distance is at most this much larger. */
  expKSError: number | null;
  /** Present if the distance still needs the second pass. */
  unsettled?: MoveHistogram;
}

type Distance = Pick<ThresholdScan, 'expKS' | 'expKSError' | 'unsettled'>;

interface FirstPassJob {
  pass: 'first';
  deltas: number[];
  bucketBits: number;
  /** A distance must be exact up to this number of lengths. */
  exactUpTo: number;
  /** The most moves that may be stored for exact distances: for one threshold, and for all together. */
  mostKeptEach: number;
  mostKept: number;
}

interface SecondPassJob {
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
  /** Takes the next block that the pass's recorder wrote. */
  push(block: Float64Array): void;
  finish(): Result[];
}

export function scannerFor(job: Job): Scanner {
  if (job.pass === 'laws') return new LawLanes(job);
  return job.pass === 'first' ? firstPass(job) : secondPass(job);
}

function firstPass({
  deltas,
  bucketBits,
  exactUpTo,
  mostKeptEach,
  mostKept,
}: FirstPassJob): Scanner<ThresholdScan> {
  const wasm: ScanModule = new WasmModule('scan');
  const overshoots = deltas.map(() => new OvershootHistogram(wasm));
  const buckets = deltas.map((delta) => new MoveBuckets(wasm, delta, bucketBits));
  const kept = new KeptMoves(wasm, deltas.length, mostKeptEach, mostKept);
  const onCycles: OnCycles = (lane, list, count) => {
    overshoots[lane].take(list, count);
    buckets[lane].take(list, count);
    kept.take(lane, list, count);
  };
  const counter = new Counter(deltas, { wasm, onCycles });

  const distanceOf = (counts: ThresholdCounts, lane: number): Distance => {
    const meanLength = meanPositiveLength(counts);
    if (meanLength === null) return { expKS: null, expKSError: null };
    const histogram = buckets[lane].histogram(meanLength * etaOf(counts.delta));
    const pages = kept.pagesOf(lane);
    if (pages) {
      const exact = new ExactDistance(wasm, histogram);
      for (const [address, count] of pages) exact.take(address, count);
      return { expKS: exact.distance(), expKSError: 0 };
    }
    const { atLeast, atMost } = boundDistance(histogram);
    const isSettled =
      counts.nLengths > exactUpTo &&
      atMost - atLeast <= LARGEST_KS_ERROR &&
      Math.sqrt(counts.nLengths) * atLeast > CLEAR_REJECTION;
    return { expKS: atLeast, expKSError: atMost - atLeast, ...(!isSettled && { unsettled: histogram }) };
  };
  return {
    push: (logPrices) => counter.push(logPrices),
    finish: () =>
      counter.counts().map((counts, lane) => ({
        ...counts,
        cycleHistogram: overshoots[lane].counts(),
        ...distanceOf(counts, lane),
      })),
  };
}

function secondPass({ histograms }: SecondPassJob): Scanner<ExactScan> {
  const wasm: ScanModule = new WasmModule('scan');
  const deltas = histograms.map(({ delta }) => delta);
  const distances = histograms.map((histogram) => new ExactDistance(wasm, histogram));
  const lanes = new Lanes(wasm, deltas, (lane, list, count) => distances[lane].take(list, count));
  return {
    push: (logPrices) => lanes.push(logPrices),
    finish: () => deltas.map((delta, lane) => ({ delta, expKS: distances[lane].distance() })),
  };
}
