// Inflates and parses the next files on other threads, while this one works on the file before them.
import { Worker } from 'node:worker_threads';
import { packagePath } from '../../support/package';
import type { Layout } from '../layout/layout';
import type { WrittenReadOptions } from '../settings';
import type { RawTicks } from '../tick-buffer';
import type { TextHead } from './text-head';

/** A table as plain data, from which another thread can read it. */
export interface ReadJob {
  path: string;
  name: string;
  head: Omit<TextHead, 'sample'>;
  rows: string[][];
  layout: Omit<Layout, 'timeFormat'>;
  timeFormat: Omit<Layout['timeFormat'], 'zone' | 'trueZone'>;
  zone: string;
}

/** Null if the table gave an error or a warning. It is then read again in its turn, so messages never depend on threads. */
export type ReadResult = { ticks: RawTicks; symbol?: string } | null;

export interface Portable {
  layout: Layout;
  /** The length of the text, or an estimate of it. */
  length: number;
  job(): ReadJob;
}

/** A longer text is read as a stream, so that its ticks need not all be in memory. */
export const LONGEST_TEXT = 24 << 20;
const MOST_BYTES_AHEAD = 2 * LONGEST_TEXT;
const MOST_TABLES_AHEAD = 64;
/** Less text than this is read before a thread has started. */
const LEAST_TEXT = 16 << 20;

interface Member {
  worker: Worker;
  /** A thread answers in the order of its jobs. */
  waiting: ((result: ReadResult) => void)[];
  hasFailed?: boolean;
}

export class ReadAhead {
  private readonly members: Member[];
  private readonly started = new Map<Layout, { length: number; result: Promise<ReadResult> }>();
  private next = 0;
  private bytesAhead = 0;

  /** `tables` come in the order in which they will be taken. */
  constructor(
    private readonly tables: Portable[],
    options: WrittenReadOptions,
    threads: number,
  ) {
    const isWorthwhile =
      tables.length > 1 && tables.reduce((all, { length }) => all + length, 0) >= LEAST_TEXT;
    this.members = Array.from({ length: isWorthwhile ? threads : 0 }, () => startMember(options));
  }

  async take(layout: Layout): Promise<ReadResult> {
    this.startMore();
    const own = this.started.get(layout);
    if (!own) return null;
    const result = await own.result;
    this.started.delete(layout);
    this.bytesAhead -= own.length;
    this.startMore();
    return result;
  }

  async close(): Promise<void> {
    await Promise.all(this.members.map(({ worker }) => worker.terminate()));
  }

  private startMore(): void {
    const working = this.members.filter(({ hasFailed }) => !hasFailed);
    for (; working.length > 0 && this.next < this.tables.length; this.next++) {
      const { layout, length, job } = this.tables[this.next];
      if (this.started.size === MOST_TABLES_AHEAD || this.bytesAhead + length > MOST_BYTES_AHEAD) return;
      const { worker, waiting } = working.reduce((a, b) => (b.waiting.length < a.waiting.length ? b : a));
      worker.postMessage(job());
      this.started.set(layout, { length, result: new Promise((resolve) => waiting.push(resolve)) });
      this.bytesAhead += length;
    }
  }
}

function startMember(workerData: WrittenReadOptions): Member {
  const entry = packagePath('dist', 'read', 'text', 'worker.js');
  // A reading thread makes little garbage of its own, so it needs no large nursery.
  const resourceLimits = { maxYoungGenerationSizeMb: 3 };
  const member: Member = {
    worker: new Worker(entry, { workerData, execArgv: [], resourceLimits }),
    waiting: [],
  };
  member.worker.on('message', (result: ReadResult) => member.waiting.shift()?.(result));
  // If a thread fails, its tables are read in their turn.
  member.worker.on('error', () => {
    member.hasFailed = true;
    for (const resolve of member.waiting.splice(0)) resolve(null);
  });
  return member;
}
