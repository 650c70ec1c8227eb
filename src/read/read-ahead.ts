// Inflates and parses the next files on other threads, while this one works on the file before them.
import { Worker } from 'node:worker_threads';
import { packagePath } from '../support/package';
import { release } from '../support/release';
import { LONGEST_TEXT, type Portable } from './read-job';
import type { WrittenReadOptions } from './settings';
import type { Table } from './table';
import { columnsOf, type RawTicks } from './tick-buffer';

/** Null if the table gave an error or a warning. It is then read again in its turn, so messages never depend on threads. */
export type ReadResult = { ticks: RawTicks; symbol?: string } | null;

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
  private readonly tables: Portable[];
  private readonly members: Member[];
  private readonly started = new Map<Portable, Promise<ReadResult>>();
  private next = 0;
  private bytesAhead = 0;

  /** `all` come in the order in which they will be read. */
  constructor(all: Table[], options: WrittenReadOptions, threads: number) {
    const tables = (this.tables = all.flatMap(({ portable }) => portable ?? []));
    const isWorthwhile =
      tables.length > 1 && tables.reduce((all, { length }) => all + length, 0) >= LEAST_TEXT;
    this.members = Array.from({ length: isWorthwhile ? threads : 0 }, () => startMember(options));
  }

  /** The same table, but with the ticks that a thread has ready, if there are any. */
  serving(table: Table): Table {
    const { portable } = table;
    if (!portable) return table;
    const take = (): Promise<ReadResult> => this.take(portable);
    return {
      ...table,
      async *ticks(reading, advance) {
        const ready = await take();
        // A table of another instrument is read here, so that the error names its line.
        if (!ready || !reading.continuesWith(ready.symbol)) return yield* table.ticks(reading, advance);
        advance(table.size);
        yield ready.ticks;
        for (const { buffer } of columnsOf(ready.ticks)) release(buffer);
      },
    };
  }

  async take(table: Portable): Promise<ReadResult> {
    this.startMore();
    const own = this.started.get(table);
    if (!own) return null;
    const result = await own;
    this.started.delete(table);
    this.bytesAhead -= table.length;
    this.startMore();
    return result;
  }

  async close(): Promise<void> {
    await Promise.all(this.members.map(({ worker }) => worker.terminate()));
  }

  private startMore(): void {
    const working = this.members.filter(({ hasFailed }) => !hasFailed);
    for (; working.length > 0 && this.next < this.tables.length; this.next++) {
      const table = this.tables[this.next];
      const { length, job } = table;
      if (this.started.size === MOST_TABLES_AHEAD || this.bytesAhead + length > MOST_BYTES_AHEAD) return;
      const { worker, waiting } = working.reduce((a, b) => (b.waiting.length < a.waiting.length ? b : a));
      worker.postMessage(job());
      this.started.set(table, new Promise((resolve) => waiting.push(resolve)));
      this.bytesAhead += length;
    }
  }
}

function startMember(workerData: WrittenReadOptions): Member {
  const entry = packagePath('dist', 'read', 'worker.js');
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
