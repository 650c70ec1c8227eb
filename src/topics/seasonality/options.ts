import type { Conventions } from '../../dcos/conventions';
import { flag, numberThat, type Values } from '../../support/options';
import type { TaskOptions } from '../../support/task';
import { DAY } from '../../support/time';

export const BINS = {
  /** The length of a bin, in seconds. It must divide a day. Default 3,600. */
  binSeconds: flag(
    '<n>',
    'the length of the bins of --seasonality (default 3600)',
    numberThat(
      '60 seconds or more and divide a day, as 600 and 3600 do',
      (value) => Number.isInteger(value) && value >= 60 && (DAY / 1000) % value === 0,
    ),
  ),
};

export interface SeasonalityOptions extends Values<typeof BINS>, Conventions, TaskOptions {}
