// The rows of the scaling laws, from the sums of a scan. docs/laws.md defines each field.
import { meanEtaOf, type Conventions } from '../../dcos/conventions';
import type { LawScan } from '../../dcos/laws/law-lanes';
import type { WindowSums } from '../../dcos/laws/windows';
import type { TickRows } from '../../dcos/operator/tick-rows';
import { ROUNDING } from '../../dcos/threshold';
import { CHANGES_PER_CYCLE } from '../verdict/thresholds';

/** The year of Glattfelder, Dupuis and Olsen. */
export const YEAR_SECONDS = 31_553_280;

type Value = number | null;

/** `Dc` runs from a trend's first extreme to its Dc, `Os` from there to its last extreme, and `Total` is both. */
type Part = 'Total' | 'Dc' | 'Os';

/**
 * The laws at one threshold. Moves are fractions, in log price. For each part of a trend, `move`, `seconds` and `fineMoves`
 * are means, and `coastline` is the sum of its moves per year. What cannot be computed is null.
 */
export interface ThresholdLaws extends Record<
  `${'move' | 'seconds' | 'fineMoves' | 'coastline'}${Part}`,
  Value
> {
  delta: number;
  /** A cycle spans under 100 price changes, so the size of the steps bends the laws. */
  tooFine: boolean;
  nDc: number;
  nOs: number;
  nTrends: number;
  /** Price moves: of δ, up or down, from where the last one ended. */
  nMoves: number;
  dcPerYear: Value;
  /** Fine moves are price moves of 0.02 %. */
  fineMovesPerMove: Value;
  movesPerYear: Value;
  secondsPerMove: Value;
  secondsBetweenDc: Value;
  /** The mean of (the overshoot's move − η)². */
  osVariability: Value;
  /** Annual volatility: η·√dcPerYear, and √(osVariability·dcPerYear). */
  volatilityDc: Value;
  volatilityBridge: Value;
  /** Tsang's indicators. The medians are exact up to 32,768 trends, and within 0.2 % beyond. */
  tmvMean: Value;
  tmvMedian: Value;
  tmvSum: Value;
  osvMedian: Value;
  tMedian: Value;
  /** The trends that took any time, and so have an R. */
  nR: number;
  rMedian: Value;
  logRMean: Value;
  /** The mean order-flow imbalance of the part, in the trend's direction. Needs quotes with sizes. */
  ofiDc: Value;
  ofiOs: Value;
  /** Signed volume in the trend's direction, as a share of the part's volume. Needs the taker-buy volume. */
  tradeImbalanceDc: Value;
  tradeImbalanceOs: Value;
}

/** The laws over windows of one length. Returns and ranges are fractions, in log price. */
export interface IntervalLaws {
  seconds: number;
  nWindows: number;
  meanReturn: Value;
  rmsReturn: Value;
  meanRange: Value;
  rmsRange: Value;
  /** Realised volatility, for a year. */
  volatility: Value;
  /** Least squares of a window's change of price on its order-flow imbalance. Needs quotes with sizes. */
  ofiSlope: Value;
  ofiR2: Value;
}

/** Here an unknown value is NaN, because NaN carries through the arithmetic. */
function withNulls<T extends object>(row: T): T {
  const known = (value: unknown): unknown =>
    typeof value === 'number' && !Number.isFinite(value) ? null : value;
  return Object.fromEntries(Object.entries(row).map(([field, value]) => [field, known(value)])) as T;
}

export function thresholdLawsOf(scan: LawScan, series: TickRows, conventions: Conventions): ThresholdLaws {
  const { delta, nDc, nOs, nTrends, nMoves, nR, dc, os, lastMove, medians } = scan;
  const seconds = (milliseconds: number): number => (series.hasTimes ? milliseconds / 1000 : NaN);
  const perYear = (total: number): number => (total * YEAR_SECONDS) / seconds(series.clock);
  const ifTrends = (total: number): number => (nTrends > 0 ? total : NaN);
  const [dcPerYear, osVariability] = [perYear(nDc), scan.osSquares / nTrends];
  const { hasOfi, hasTrades } = series.flow;
  return withNulls({
    delta,
    tooFine: CHANGES_PER_CYCLE * nDc > series.priceChanges,
    nDc,
    nOs,
    nTrends,
    nMoves,
    dcPerYear,
    fineMovesPerMove: lastMove.fineMoves / nMoves,
    movesPerYear: perYear(nMoves),
    secondsPerMove: seconds(lastMove.milliseconds) / nMoves,
    secondsBetweenDc: seconds(scan.firstToLastDc) / nTrends,
    moveTotal: (dc.move + os.move) / nTrends,
    moveDc: dc.move / nTrends,
    moveOs: os.move / nTrends,
    secondsTotal: seconds(dc.milliseconds + os.milliseconds) / nTrends,
    secondsDc: seconds(dc.milliseconds) / nTrends,
    secondsOs: seconds(os.milliseconds) / nTrends,
    fineMovesTotal: (dc.fineMoves + os.fineMoves) / nTrends,
    fineMovesDc: dc.fineMoves / nTrends,
    fineMovesOs: os.fineMoves / nTrends,
    coastlineTotal: perYear(ifTrends(dc.move + os.move)),
    coastlineDc: perYear(ifTrends(dc.move)),
    coastlineOs: perYear(ifTrends(os.move)),
    osVariability,
    volatilityDc: meanEtaOf(delta, conventions) * Math.sqrt(dcPerYear),
    volatilityBridge: Math.sqrt(osVariability * dcPerYear),
    tmvMean: scan.tmv / nTrends,
    tmvMedian: medians.tmv,
    tmvSum: ifTrends(scan.tmv),
    osvMedian: medians.osv,
    tMedian: seconds(medians.milliseconds ?? NaN),
    nR,
    rMedian: medians.r,
    logRMean: scan.logR / nR,
    ofiDc: hasOfi ? dc.ofi / nTrends : null,
    ofiOs: hasOfi ? os.ofi / nTrends : null,
    tradeImbalanceDc: hasTrades ? dc.signedVolume / dc.volume : null,
    tradeImbalanceOs: hasTrades ? os.signedVolume / os.volume : null,
  });
}

export function intervalLawsOf(sums: WindowSums): IntervalLaws {
  const { nWindows } = sums;
  const [seconds, rmsReturn] = [sums.milliseconds / 1000, Math.sqrt(sums.squaredReturns / nWindows)];
  return withNulls({
    seconds,
    nWindows,
    meanReturn: sums.returns / nWindows,
    rmsReturn,
    meanRange: sums.ranges / nWindows,
    rmsRange: Math.sqrt(sums.squaredRanges / nWindows),
    volatility: rmsReturn * Math.sqrt(YEAR_SECONDS / seconds),
    ...priceImpactOf(sums, rmsReturn),
  });
}

function priceImpactOf(sums: WindowSums, rmsReturn: number): Pick<IntervalLaws, 'ofiSlope' | 'ofiR2'> {
  const { nWindows: n, flows, steps, squaredFlows, squaredSteps } = sums;
  const [xx, yy] = [squaredFlows - flows ** 2 / n, squaredSteps - steps ** 2 / n];
  const xy = sums.flowsTimesSteps - (flows * steps) / n;
  // Where a variable is constant, only rounding is left of its spread.
  const bothVary = xx > 1e-12 * squaredFlows && yy > 1e-12 * squaredSteps && rmsReturn > ROUNDING;
  if (n < 3 || !bothVary) return { ofiSlope: null, ofiR2: null };
  return { ofiSlope: xy / xx, ofiR2: Math.min(1, (xy * xy) / (xx * yy)) };
}
