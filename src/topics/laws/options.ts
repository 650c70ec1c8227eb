import type { ClockOptions, Conventions } from '../../dcos/conventions';
import { THREADS, type ThreadOptions } from '../../support/threads';
import { flag, listOf, numberThat, orNull, type Values } from '../../support/options';
import { TASK, type TaskOptions } from '../../support/task';
import { GRID } from '../analysis/grid';

const SCALES = {
  /** The thresholds, as fractions: 0.01 is 1 %. Default: the 250 of Glattfelder, Dupuis and Olsen, from 0.01 % to 5.05 %. */
  deltas: flag('<a,b,…>', 'the thresholds: 0.01 is 1 % (default: 250, from 1e-4 to 0.05)', GRID.deltas),
  /** Log-spaced thresholds, in place of `deltas`. */
  grid: flag('<min:max:n>', 'log-spaced thresholds, in place of --deltas', GRID.grid),
  /** The lengths of the windows, in seconds. Default: their 245, from 20 s to 46 days; for bars, longer ones that hold ten bars or more. */
  intervals: flag(
    '<a,b,…>',
    'the windows, in seconds (default: from 20 s to 46 days, or longer ones for bars)',
    orNull(
      listOf(
        numberThat('a number of seconds from 0.001 to 1e12', (value) => value >= 0.0005 && value < 1e12),
      ),
    ),
  ),
};

export const LAW_OPTIONS = { ...SCALES, ...THREADS, ...TASK };

export interface LawOptions
  extends Values<typeof SCALES>, ThreadOptions, Conventions, ClockOptions, TaskOptions {}
