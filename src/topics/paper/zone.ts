import { mean, standardDeviation } from '../../stats/descriptive';
import { InputError, requirePositive } from '../../support/errors';
import { valuesOf, type Row } from '../analysis/row';
import { rangeOver, type Range } from '../verdict/thresholds';

/** A run of neighbouring thresholds, with the mean and the sample standard deviation of their Dc share. */
export interface Zone extends Range {
  meanDcPct: number;
  stdDcPct: number | null;
}

export interface ZoneRule {
  /** The Dc share, in percent, whose crossing starts the zone. Default 61.21, as in the paper. */
  target: number;
  /** The zone runs on while the share stays this near the target, in percentage points. Default 2.5. */
  tolerance: number;
}

export const PAPER_RULE: ZoneRule = { target: 61.21, tolerance: 2.5 };

export function zoneRuleOf({
  target = PAPER_RULE.target,
  tolerance = PAPER_RULE.tolerance,
}: Partial<ZoneRule>): ZoneRule {
  if (!(target > 1 && target < 100)) {
    throw new InputError(
      `The target is a share in percent, above 1 and below 100, such as 61.21, but is ${target}.`,
    );
  }
  requirePositive('The tolerance', tolerance);
  return { target, tolerance };
}

/** The paper's scaling zone: from where the share first crosses the target, for as long as it stays near. */
export function findZone(rows: readonly Row[], { target, tolerance }: ZoneRule): Zone | null {
  const shares = rows.map(({ dcPct }) => dcPct ?? NaN);
  const start =
    shares[0] > target
      ? shares.findIndex((share) => share < target)
      : shares.findIndex((share) => share >= target);
  if (start < 0) return null;
  let end = start + 1;
  while (Math.abs(shares[end] - target) <= tolerance) end++;
  return summarise(rows.slice(start, end));
}

export function summarise(rows: readonly Row[]): Zone {
  const shares = valuesOf(rows, 'dcPct');
  return {
    ...rangeOver(rows),
    meanDcPct: mean(shares),
    stdDcPct: standardDeviation(shares),
  };
}

export function rowsIn<T extends { delta: number }>(rows: readonly T[], zone: Range | null): T[] {
  return zone ? rows.filter(({ delta }) => delta >= zone.minDelta && delta <= zone.maxDelta) : [];
}
