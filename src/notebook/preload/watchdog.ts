import { rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Worker, workerData } from 'node:worker_threads';
import { hasEnded } from '../../support/process-mark';

const INTERVAL_MS = 300;

interface Orders {
  buildPid: number;
  parentPid: number;
  connectionFile: string;
}

/** Kills this process once the build has ended. It watches from a thread, which a cell's busy loop cannot block. */
export function endWithProcess(buildPid: number): void {
  const orders: Orders = { buildPid, parentPid: process.ppid, connectionFile: process.argv.at(-1) ?? '' };
  new Worker(__filename, { workerData: orders, execArgv: [], env: {} }).unref();
}

function watch({ buildPid, parentPid, connectionFile }: Orders): void {
  setInterval(() => {
    // A dead process seems to run until its parent has collected it, but its children get a new parent at once.
    if (process.ppid === parentPid && !hasEnded(buildPid)) return;
    try {
      // The build removes this folder once the kernel has started. If the build was killed before that, it is removed
      // here.
      const folder = dirname(connectionFile);
      if (/^intrinsic-time-\w{6}$/.test(basename(folder))) rmSync(folder, { recursive: true, force: true });
    } finally {
      process.kill(process.pid, 'SIGKILL');
    }
  }, INTERVAL_MS);
}

if (require.main === module) watch(workerData as Orders);
