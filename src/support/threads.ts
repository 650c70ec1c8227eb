import { availableParallelism } from 'node:os';
import { addressSpaceLimit } from './address-space';
import { flag, orNull, wholeNumber, type Values } from './options';

const MOST_USEFUL_THREADS = 4;
/** Node aborts the process if a limit on virtual memory leaves no room for a new thread. */
const ADDRESS_SPACE_PER_THREAD = 1.9e9;

export const THREADS = {
  /** The number of threads that scan. As many read files ahead. Default: one for each core, up to four. Results never depend on it. */
  threads: flag(
    '<n>',
    'threads that scan (default: one for each core, up to 4)',
    orNull(wholeNumber(1, 256)),
  ),
};

export interface ThreadOptions extends Values<typeof THREADS> {}

export function threadCount(threads?: number): number {
  const wanted = threads ?? Math.min(availableParallelism(), MOST_USEFUL_THREADS);
  return Math.max(1, Math.min(wanted, Math.floor(addressSpaceLimit() / ADDRESS_SPACE_PER_THREAD)));
}

/** The number of threads that read files ahead, beside those that scan. With one thread, the main thread does both. */
export function readingThreadCount(threads?: number): number {
  const scanning = threadCount(threads);
  const room = Math.floor(addressSpaceLimit() / ADDRESS_SPACE_PER_THREAD) - scanning - 1;
  return scanning === 1 ? 0 : Math.max(0, Math.min(scanning, MOST_USEFUL_THREADS, room));
}
