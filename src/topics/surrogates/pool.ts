import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { EventCounts } from '../../dcos/scan/counting-lanes';
import { packagePath } from '../../support/package';
import type { Task } from '../../support/task';
import { SurrogateScanner, type SurrogateBasis, type SurrogateJob } from './walk';

/** Surrogate ticks in all, below which threads cost more than they save. */
const THREADS_PAY_FROM = 10_000_000;

/** The counts of each job, in their order. */
export async function scanAll(
  basis: SurrogateBasis,
  jobs: SurrogateJob[],
  threads: number,
  task: Task,
): Promise<EventCounts[][]> {
  const scans: EventCounts[][] = [];
  let [taken, done] = [0, 0];
  const work = async (scan: (job: SurrogateJob) => Promise<EventCounts[]>): Promise<void> => {
    while (taken < jobs.length) {
      const position = taken++;
      scans[position] = await scan(jobs[position]);
      task.report('surrogates', ++done / jobs.length);
      await task.checkpoint();
    }
  };
  if (basis.steps * jobs.length < THREADS_PAY_FROM) {
    const scanner = new SurrogateScanner(basis);
    await work((job) => Promise.resolve(scanner.scan(job)));
    return scans;
  }
  const entry = packagePath('dist', 'topics', 'surrogates', 'worker.js');
  const workers = Array.from(
    { length: Math.min(threads, jobs.length) },
    () => new Worker(entry, { workerData: basis, execArgv: [] }),
  );
  const ask =
    (worker: Worker) =>
    async (job: SurrogateJob): Promise<EventCounts[]> => {
      worker.postMessage(job);
      return (await once(worker, 'message', { signal: task.signal }))[0] as EventCounts[];
    };
  try {
    await Promise.all(workers.map((worker) => work(ask(worker))));
    return scans;
  } catch (error) {
    task.signal?.throwIfAborted();
    throw error;
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
