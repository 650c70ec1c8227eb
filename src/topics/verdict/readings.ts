// What the gain at each threshold shows, and whether that is enough to recommend the usable range.
import type { CycleMeans } from '../../dcos/scan/cycle-sums';
import { normalTwoSided } from '../../stats/distributions';
import { FOUND_BEYOND, foundGain, isBusy, type Counts, type Range } from './thresholds';

/** `fair`: the band of the gain lies within the margin. `trends`, `reverts`: it lies above zero, or below. */
export type Reading = 'fair' | 'trends' | 'reverts' | 'undecided';

type Gains = Counts & CycleMeans;

/** Half the width of the band around the mean gain. */
export function bandOf({ seMeanGain }: CycleMeans): number {
  return FOUND_BEYOND * (seMeanGain ?? NaN);
}

/** The largest gain, of either sign, that the band allows. */
export function boundOf(row: CycleMeans): number {
  return Math.abs(row.meanGain ?? NaN) + bandOf(row);
}

/** Null if the threshold is not busy, or if its gain is not known. */
export function readingOf(row: Gains, margin: number): Reading | null {
  if (!isBusy(row) || typeof row.meanGain !== 'number') return null;
  if (boundOf(row) <= margin) return 'fair';
  return foundGain(row) > 0 ? 'trends' : foundGain(row) < 0 ? 'reverts' : 'undecided';
}

/** Going down from the top of the range, the first threshold that is decided. It may lie below the range. */
export function decidingRow<Read extends { delta: number; reading: Reading | null }>(
  rows: readonly Read[],
  { maxDelta }: Range,
): Read | undefined {
  return rows.findLast(
    ({ delta, reading }) => delta <= maxDelta && reading !== null && reading !== 'undecided',
  );
}

/** Adds each row's `reading`, and `usable.shown`. Both follow from stored fields, so a saved result can be read again. */
export function withVerdictReadings<One extends { rows: Gains[]; usable: Range | null }>(
  result: One,
  margin: number,
): Omit<One, 'rows' | 'usable'> & {
  rows: (One['rows'][number] & { reading: Reading | null })[];
  usable: (NonNullable<One['usable']> & { shown: boolean }) | null;
} {
  const rows = result.rows.map((row) => ({ ...row, reading: readingOf(row, margin) }));
  const { usable } = result;
  return {
    ...result,
    rows,
    usable: usable && { ...usable, shown: decidingRow(rows, usable)?.reading === 'fair' },
  };
}

export function hasGain({ reading }: { reading: Reading | null }): boolean {
  return reading === 'trends' || reading === 'reverts';
}

/** `trends` or `reverts` if every busy threshold reads so, and otherwise null. */
export function readingEverywhere(rows: readonly { reading: Reading | null }[]): Reading | null {
  const [first, ...others] = rows.filter(({ reading }) => reading);
  return first && hasGain(first) && others.every(({ reading }) => reading === first.reading)
    ? first.reading
    : null;
}

/**
 * How many times as much data would decide this threshold, if its error falls as 1/√n.
 * A band that is no wider than the margin either lies within ± the margin, or excludes zero.
 */
export function dataToDecide(row: CycleMeans, margin: number): number {
  return ((2 * bandOf(row)) / margin) ** 2;
}

/** A p-value for "the series reads so at some threshold", with Bonferroni's allowance for the number of thresholds. */
export function pOfReading(
  rows: readonly (CycleMeans & { reading: Reading | null })[],
  wanted: Reading,
): number {
  const busy = rows.filter(({ reading }) => reading);
  const sizes = busy.map(({ reading, meanGain, seMeanGain }) =>
    reading === wanted ? Math.abs((meanGain ?? 0) / (seMeanGain ?? NaN)) : 0,
  );
  return sizes.some(Boolean) ? Math.min(1, (busy.length * normalTwoSided(Math.max(...sizes))) / 2) : 1;
}
