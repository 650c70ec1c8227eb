import { availableParallelism } from 'node:os';
import { flag, orNull, wholeNumber, type Values } from '../../support/options';

const MOST_USEFUL_THREADS = 4;

export const THREADS = {
  /** The number of threads that scan. Default: one for each core, up to four. Results never depend on it. */
  threads: flag(
    '<n>',
    'threads that scan (default: one for each core, up to 4)',
    orNull(wholeNumber(1, 256)),
  ),
};

export interface ThreadOptions extends Values<typeof THREADS> {}

export function threadCount(threads?: number): number {
  return threads ?? Math.min(availableParallelism(), MOST_USEFUL_THREADS);
}
