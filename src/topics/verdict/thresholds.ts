// Which thresholds can tell anything, and what their gain says.
import type { CycleMeans } from '../../dcos/scan/cycle-sums';

/** With fewer events, the share's 95 % interval is wider than ±10 points, which is too wide to be useful. */
export const FEWEST_EVENTS = 100;
export const FEWEST_CYCLES = 30;
/** For a Gaussian walk, a cycle of this many price changes means a threshold of nine steps. */
export const CHANGES_PER_CYCLE = 100;
/** A gain counts as found if it is more than this many standard errors from zero. */
export const FOUND_BEYOND = 3;
export const FEWEST_THRESHOLDS = 3;
/** The default grid needs about this many price changes to have three resolved thresholds. */
export const CHANGES_FOR_A_RANGE = 25_000;

export interface Counts {
  delta: number;
  nDc: number;
  nOs: number;
}

/** A run of thresholds. */
export interface Range {
  minDelta: number;
  maxDelta: number;
  nDeltas: number;
}

export function rangeOver(rows: readonly { delta: number }[]): Range {
  return { minDelta: rows[0].delta, maxDelta: rows[rows.length - 1].delta, nDeltas: rows.length };
}

/** Whether a threshold has enough events to be judged. */
export function isBusy({ nDc, nOs }: Counts): boolean {
  return nDc + nOs >= FEWEST_EVENTS && nDc >= FEWEST_CYCLES;
}

/** Whether a threshold is busy, and so wide that single steps do not decide its cycles. */
export function isResolved(row: Counts, priceChanges: number): boolean {
  return isBusy(row) && CHANGES_PER_CYCLE * row.nDc <= priceChanges;
}

/** The resolved thresholds or, with fewer than three, the busy ones. */
export function testedOf<T extends Counts>(rows: readonly T[], priceChanges: number): T[] {
  const resolved = rows.filter((row) => isResolved(row, priceChanges));
  return resolved.length >= FEWEST_THRESHOLDS ? resolved : rows.filter(isBusy);
}

/** 1 if a gain above zero is found, −1 if one below zero is found, and otherwise 0. */
export function foundGain({ meanGain, seMeanGain }: CycleMeans): number {
  return meanGain !== null && Math.abs(meanGain) > FOUND_BEYOND * (seMeanGain ?? 0) ? Math.sign(meanGain) : 0;
}

/** The unbroken runs of rows that have the same key. Rows whose key is 0 or false are left out. */
export function runsOf<T>(rows: readonly T[], keyOf: (row: T) => number | boolean): T[][] {
  const runs: T[][] = [];
  rows.forEach((row, i) => {
    if (!keyOf(row)) return;
    if (i > 0 && keyOf(rows[i - 1]) === keyOf(row)) runs[runs.length - 1].push(row);
    else runs.push([row]);
  });
  return runs;
}
