// The entry of a thread that scans surrogates; pool.ts is the other end.
import { parentPort, workerData } from 'node:worker_threads';
import { SurrogateScanner, type SurrogateBasis, type SurrogateJob } from './walk';

const scanner = new SurrogateScanner(workerData as SurrogateBasis);

parentPort?.on('message', (job: SurrogateJob) => parentPort?.postMessage(scanner.scan(job)));
