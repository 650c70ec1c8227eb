// The entry point of a scanning thread. It takes its requests from pool.ts.
import { parentPort, workerData } from 'node:worker_threads';
import type { WorkerReport, WorkerRequest } from './pool';
import { scannerFor, type Job } from './scanner';

const scanner = scannerFor(workerData as Job);

parentPort?.on('message', (request: WorkerRequest) => {
  if (request !== 'finish') scanner.push(request);
  parentPort?.postMessage((request === 'finish' ? scanner.finish() : 'scanned') satisfies WorkerReport);
});
