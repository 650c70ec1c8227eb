import { ROUNDING } from '../../dcos/threshold';
import { fitLine } from '../../stats/regression';
import type { IntervalLaws, ThresholdLaws } from './rows';

/** y = (u/constant)^exponent, with u in percent or seconds, and moves in percent, as Glattfelder, Dupuis and Olsen have it. */
export interface LawFit {
  exponent: number;
  constant: number;
  r2: number;
  /** The rows that were fitted. */
  n: number;
}

export const FEWEST_TO_FIT = 10;

/** Each law's number in the paper of 2011, the count behind it, the factor of y in its fit, and its Brownian exponent. */
export const LAWS = {
  meanReturn: { law: '0a', count: 'nWindows', factor: 100, brownian: 0.5 },
  rmsReturn: { law: '0a', count: 'nWindows', factor: 100, brownian: 0.5 },
  dcPerYear: { law: '0b', count: 'nDc', factor: 1, brownian: -2 },
  fineMovesPerMove: { law: '1', count: 'nMoves', factor: 1, brownian: 2 },
  movesPerYear: { law: '2', count: 'nMoves', factor: 1, brownian: -2 },
  meanRange: { law: '3', count: 'nWindows', factor: 100, brownian: 0.5 },
  rmsRange: { law: '3', count: 'nWindows', factor: 100, brownian: 0.5 },
  secondsPerMove: { law: '4', count: 'nMoves', factor: 1, brownian: 2 },
  secondsBetweenDc: { law: '5', count: 'nTrends', factor: 1, brownian: 2 },
  moveTotal: { law: '9', count: 'nTrends', factor: 100, brownian: 1 },
  moveDc: { law: '9', count: 'nTrends', factor: 100, brownian: 1 },
  moveOs: { law: '9', count: 'nTrends', factor: 100, brownian: 1 },
  secondsTotal: { law: '10', count: 'nTrends', factor: 1, brownian: 2 },
  secondsDc: { law: '10', count: 'nTrends', factor: 1, brownian: 2 },
  secondsOs: { law: '10', count: 'nTrends', factor: 1, brownian: 2 },
  fineMovesTotal: { law: '11', count: 'nTrends', factor: 1, brownian: 2 },
  fineMovesDc: { law: '11', count: 'nTrends', factor: 1, brownian: 2 },
  fineMovesOs: { law: '11', count: 'nTrends', factor: 1, brownian: 2 },
  coastlineTotal: { law: '12', count: 'nTrends', factor: 100, brownian: -1 },
  coastlineDc: { law: '12', count: 'nTrends', factor: 100, brownian: -1 },
  coastlineOs: { law: '12', count: 'nTrends', factor: 100, brownian: -1 },
  osVariability: { law: '', count: 'nTrends', factor: 1e4, brownian: 2 },
} as const;

export type LawField = keyof typeof LAWS;
export const LAW_FIELDS = Object.keys(LAWS) as LawField[];

export interface LawRows {
  thresholds: readonly ThresholdLaws[];
  intervals: readonly IntervalLaws[];
}

export function isOverWindows(field: LawField): boolean {
  return LAWS[field].count === 'nWindows';
}

/** The points of a law that enter its fit, in the fit's units. */
export function pointsOf(rows: LawRows, field: LawField, fewest = FEWEST_TO_FIT): { u: number; y: number }[] {
  const { count, factor } = LAWS[field];
  return (isOverWindows(field) ? rows.intervals : rows.thresholds).flatMap((row) => {
    const { [field]: value, [count]: n } = row as unknown as Record<string, number | null>;
    if (value === null || value <= ROUNDING || (n ?? 0) < fewest) return [];
    return { u: 'delta' in row ? 100 * row.delta : row.seconds, y: factor * value };
  });
}

export function fitLaw(points: readonly { u: number; y: number }[]): LawFit | null {
  const logs = points.map(({ y }) => Math.log(y));
  const line = fitLine(
    points.map(({ u }) => Math.log(u)),
    logs,
  );
  if (!line || line.r2 === null || logs.every((log) => Math.abs(log - logs[0]) < 1e-12)) return null;
  const logConstant = -line.intercept / line.beta;
  if (!(Math.abs(logConstant) < 700)) return null;
  return { exponent: line.beta, constant: Math.exp(logConstant), r2: line.r2, n: line.n };
}

export function fitLaws(rows: LawRows): Record<LawField, LawFit | null> {
  const fits = LAW_FIELDS.map((field) => [field, fitLaw(pointsOf(rows, field))]);
  return Object.fromEntries(fits) as Record<LawField, LawFit | null>;
}
