import { availableParallelism } from 'node:os';
import { addressSpaceLimit } from '../../support/address-space';
import { flag, orNull, wholeNumber, type Values } from '../../support/options';

const MOST_USEFUL_THREADS = 4;
/** Node aborts the process if a limit on virtual memory leaves no room for a new thread. */
const ADDRESS_SPACE_PER_THREAD = 1.9e9;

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
  const wanted = threads ?? Math.min(availableParallelism(), MOST_USEFUL_THREADS);
  return Math.max(1, Math.min(wanted, Math.floor(addressSpaceLimit() / ADDRESS_SPACE_PER_THREAD)));
}
