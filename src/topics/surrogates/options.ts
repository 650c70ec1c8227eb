import { THREADS, type ThreadOptions } from '../../support/threads';
import { flag, numberThat, SEED, wholeNumber, type Values } from '../../support/options';
import { TASK, type TaskOptions } from '../../support/task';
import { GRID, type GridOptions } from '../analysis/grid';

const COUNT = wholeNumber(5, 10_000);

const COPIES = {
  /** The number of surrogates of each kind. Default 20. With fewer than 19, no p-value can reach 0.05. */
  count: COUNT,
  /** The same seed gives the same surrogates. Default 1. */
  seed: SEED,
};

export const SURROGATES = { ...COPIES, ...GRID, ...THREADS, ...TASK };

export interface SurrogateOptions extends Values<typeof COPIES>, GridOptions, ThreadOptions, TaskOptions {}

export const WITH_SURROGATES = {
  /** The number of surrogates of each kind, or 0 for none. A test at 5 % needs 19. */
  surrogates: flag(
    '<n>',
    'compare with n surrogates of each kind; a test at 5 % needs 19',
    numberThat(`0 for none, or ${COUNT.expected}`, (value) => value === 0 || COUNT.accepts(value)),
  ),
};
