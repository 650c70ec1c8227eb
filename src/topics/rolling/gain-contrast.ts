import type { CycleTrace, Totals } from '../../dcos/operator/cycles';
import { mean, median, standardDeviation } from '../../stats/descriptive';
import { normalTwoSided } from '../../stats/distributions';
import { DAY } from '../../support/time';
import { FEWEST_CYCLES } from '../verdict/thresholds';

/** The mean gain of the cycles that opened while some state was below its median, and of those above it. */
export interface GainContrast {
  n: number;
  low: number;
  high: number;
  /** The standard error of high − low, and the two-sided p-value of no difference. */
  se: number;
  p: number;
}

/** A state is measured over this many cycles. */
export const STATE_CYCLES = 10;

/** The squared returns of a day of open market or, without times, of a tick. */
export function varianceOf(added: (field: keyof Totals) => number): number {
  return added('squaredReturns') / (added('open') / DAY || added('index'));
}

export function contrastByVolatility(trace: CycleTrace): GainContrast | null {
  return contrastGains(trace, varianceOf);
}

export function contrastBySpread(trace: CycleTrace): GainContrast | null {
  return contrastGains(trace, (added) => added('spreads') / added('quotes'));
}

/** The state is the order-flow imbalance of the cycles before, in the direction of the cycle that opens. */
export function contrastByOrderFlow(trace: CycleTrace): GainContrast | null {
  return contrastGains(trace, (added, direction) => direction * added('ofi'));
}

/** The state is their signed volume divided by their volume. */
export function contrastByTradeImbalance(trace: CycleTrace): GainContrast | null {
  return contrastGains(trace, (added, direction) => (direction * added('signedVolume')) / added('volume'));
}

/**
 * Each cycle's state is taken from the cycles before it. In a fair game nothing that is known when a cycle opens
 * predicts its gain, so the test holds its level there, however the size of the steps varies. Null with too few
 * cycles on either side, as when `stateOf` gives NaN or hardly varies.
 */
function contrastGains(
  { gains, ends, directions }: CycleTrace,
  stateOf: (added: (field: keyof Totals) => number, direction: number) => number,
): GainContrast | null {
  const cycles = gains.flatMap((gain, cycle) => {
    const state = stateOf(
      (field) => ends[field][cycle - 1] - ends[field][cycle - 1 - STATE_CYCLES],
      directions[cycle],
    );
    return Number.isNaN(state) ? [] : { gain, state };
  });
  const middle = median(cycles.map(({ state }) => state));
  // Equal states differ by rounding. Those at the median join the smaller side, since a spread may have few values.
  const onSide = (sign: number): number[] =>
    cycles
      .filter(
        ({ state }) =>
          (Math.abs(state - middle) <= 1e-6 * Math.abs(middle) ? 0 : Math.sign(state - middle)) === sign,
      )
      .map(({ gain }) => gain);
  const [below, tied, above] = [-1, 0, 1].map(onSide);
  const sides = below.length <= above.length ? [below.concat(tied), above] : [below, above.concat(tied)];
  if (sides.some((side) => side.length < FEWEST_CYCLES)) return null;
  const [low, high] = sides.map(mean);
  const se = Math.hypot(...sides.map((side) => (standardDeviation(side) ?? 0) / Math.sqrt(side.length)));
  return se > 1e-9 ? { n: cycles.length, low, high, se, p: normalTwoSided((high - low) / se) } : null;
}
