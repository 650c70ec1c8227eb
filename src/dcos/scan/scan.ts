import { CHUNK_TICKS, type PriceSeries } from '../../series/series';
import { ticksBetween } from '../../series/ticks-between';
import { InputError } from '../../support/errors';
import type { Task } from '../../support/task';
import { openPool, type Pool, type Results } from './pool';
import type { ExactScan, Job, ThresholdScan } from './scanner';
import { Tape } from './tape';
import { TapeCopy } from './tape-copy';
import { threadCount } from '../../support/threads';

/** A KS distance is always exact up to this number of lengths. */
const EXACT_UP_TO = 2 ** 20;
/** These moves take 64 MB. A long grid that needs more gets its exact distances from the second pass. */
const MOST_KEPT_MOVES = 8 * EXACT_UP_TO;
/** A copy of this many log prices takes 80 MB of a scratch file. A longer series is read again if need be. */
const MOST_COPIED_TICKS = 10_000_000;
/** A bucket then holds at most 2^−11/e of an exponential law, which is below LARGEST_KS_ERROR. */
const FINEST_BUCKET_BITS = 11;

export interface ScanOptions {
  threads?: number;
  exact?: boolean;
  /** Series with more price changes than this also get threads, and the finest buckets. */
  exactUpTo?: number;
  mostKept?: number;
  mostCopied?: number;
}

export interface Scan {
  ticks: number;
  priceChanges: number;
  sigma: number | null;
  thresholds: ThresholdScan[];
}

type OnBlock = (block: Float64Array) => void;
type Chunks = AsyncIterable<{ prices: Float64Array }>;

/** Feeds a series to `consume` from its start, as often as it is called. */
export type Rereadable = <T>(consume: (chunks: Chunks) => Promise<T>) => Promise<T>;

/**
 * Scans a series at thresholds in ascending order, in memory that does not grow with it. That takes one pass,
 * unless a KS distance has to be more exact than its buckets can give.
 */
export async function scanPrices(
  read: Rereadable,
  deltas: number[],
  task: Task,
  options: ScanOptions = {},
): Promise<Scan> {
  const threads = threadCount(options.threads);
  const {
    exact = false,
    exactUpTo = EXACT_UP_TO,
    mostKept = MOST_KEPT_MOVES,
    mostCopied = MOST_COPIED_TICKS,
  } = options;
  // A long grid gets coarser buckets, to bound its memory.
  const finestBits = Math.max(2, Math.min(FINEST_BUCKET_BITS, 19 - Math.ceil(Math.log2(deltas.length))));
  let copy = new TapeCopy(0);
  const run = (jobFor: (tape: Tape) => Job, mostTicks: number): Promise<Pass<Tape>> =>
    read((chunks) => {
      // The reader starts again if it has to sort.
      copy.close();
      copy = new TapeCopy(mostTicks);
      const newTape = (onBlock: OnBlock): Tape =>
        new Tape((block) => {
          copy.add(block);
          onBlock(block);
        });
      return runPass(chunks, newTape, jobFor, { threads, longFrom: exactUpTo + 1 }, task);
    });
  const scanAgain = async (job: Job, tape: Tape): Promise<ExactScan[]> => {
    const copied = await copy.scan(job, tape.length > exactUpTo ? threads : 1, task);
    const again = copied ? { tape, results: copied } : await run(() => job, 0);
    const results = again.results as ExactScan[];
    if (again.tape.sigma() !== tape.sigma() || results.some(({ expKS }) => expKS === null))
      throw changedWhileRead();
    return results;
  };

  try {
    const { tape, results } = await run(
      ({ priceChanges: changes }) => ({
        pass: 'first',
        deltas,
        bucketBits: Math.min(
          finestBits,
          changes > exactUpTo ? Infinity : Math.floor(Math.log2(changes + 1) / 2),
        ),
        exactUpTo: exact ? Infinity : exactUpTo,
        mostKeptEach: exactUpTo,
        mostKept,
      }),
      mostCopied,
    );
    const first = results as ThresholdScan[];
    const histograms = first.flatMap(({ unsettled }) => unsettled ?? []);
    const second = histograms.length > 0 ? await scanAgain({ pass: 'second', histograms }, tape) : [];
    const distances = new Map(second.map(({ delta, expKS }) => [delta, expKS]));
    const thresholds = first.map(({ unsettled, ...scan }) =>
      unsettled ? { ...scan, expKS: distances.get(scan.delta) ?? null, expKSError: 0 } : scan,
    );
    return { ticks: tape.ticks, priceChanges: tape.priceChanges, sigma: tape.sigma(), thresholds };
  } finally {
    copy.close();
  }
}

export function changedWhileRead(): InputError {
  return new InputError(
    'The prices changed between two readings. Wait until the files are complete, and try again.',
  );
}

/** Turns ticks into the blocks that a pool scans. */
export interface Recorder {
  /** The number of ticks that it has kept. */
  readonly length: number;
  record(chunk: PriceSeries): void;
  end(): void;
  reuse(block: Float64Array): void;
}

interface Pass<T> {
  tape: T;
  results: Results;
}

/**
 * Scans a series once. The first blocks wait until it is known whether the series is long. If it is, threads scan it
 * while it is still being read.
 */
export async function runPass<T extends Recorder>(
  chunks: Chunks,
  newTape: (onBlock: OnBlock) => T,
  jobFor: (tape: T) => Job,
  { threads, longFrom }: { threads: number; longFrom: number },
  task: Task,
): Promise<Pass<T>> {
  const waiting: Float64Array[] = [];
  let pool: Pool | undefined;
  const open = (): Pool => {
    const size = tape.length >= longFrom ? threads : 1;
    const opened = openPool(jobFor(tape), size, (block) => tape.reuse(block));
    for (const block of waiting.splice(0)) opened.push(block);
    return opened;
  };
  const tape: T = newTape((block) => (pool ? pool.push(block) : waiting.push(block)));
  try {
    for await (const chunk of chunks) {
      for (let from = 0; from < chunk.prices.length; from += CHUNK_TICKS) {
        tape.record(ticksBetween(chunk, from, from + CHUNK_TICKS));
        if (tape.length >= longFrom) pool ??= open();
        await pool?.ready();
        await task.checkpoint();
      }
    }
    tape.end();
    pool ??= open();
    return { tape, results: await pool.finish() };
  } finally {
    await pool?.close();
  }
}
