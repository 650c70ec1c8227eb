import { flag, POSITIVE } from '../../support/options';

export const MARGIN = {
  /** A threshold reads `fair` if its gain is shown to be within this many thresholds of zero. Default 0.1. */
  margin: flag('<gain>', 'the largest gain that still reads as fair, in thresholds (default 0.1)', POSITIVE),
};

/** A gain of this size moves the Dc share by about 3.5 points. */
export const DEFAULT_MARGIN = 0.1;
