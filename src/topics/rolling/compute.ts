import { CycleTrace, type Totals, type TraceOptions } from '../../dcos/operator/cycles';
import { toSeries, type PriceInput } from '../../read/input';
import { rankCorrelation, type Correlation } from '../../stats/correlation';
import { mean, sum } from '../../stats/descriptive';
import { optionCheck } from '../../support/check-options';
import { wholeNumber, type Values } from '../../support/options';
import { HOUR } from '../../support/time';
import { rateColumns } from '../analysis/row';
import { sampledRandomWalk } from '../random-walk/compute';
import {
  contrastByOrderFlow,
  contrastBySpread,
  contrastByTradeImbalance,
  contrastByVolatility,
  varianceOf,
  type GainContrast,
} from './gain-contrast';

export interface RollingWindow {
  /** The window's ticks are from ≤ index < to. */
  from: number;
  to: number;
  /** The time of its middle tick, in milliseconds; null for a series without times. */
  time: number | null;
  /** The lengths above zero of the cycles that closed in it, their rate, and its 95 % interval. */
  nLengths: number;
  lamHat: number;
  lamCiLow: number;
  lamCiHigh: number;
  /** The rate of a Gaussian random walk with the window's own step size. */
  lamRandomWalk: number;
  /** The root of the summed squared returns: for a day of open market, or for a tick in a series without times. */
  volatility: number;
  /** The mean of (ask − bid)/midprice; null without quotes. */
  spread: number | null;
  /** The mean gain of the cycles that closed in it, with its standard error; null in a result saved by method 1. */
  meanGain: number | null;
  seMeanGain: number | null;
}

export interface RollingLambda {
  kind: 'rollingLambda';
  delta: number;
  /** Windows of equal ticks, each half a window after the last. Those with too few lengths are left out. */
  windows: RollingWindow[];
  /** The correlation of lamHat with the volatility, over the windows that do not overlap. It is not a test: large steps lower λ in a fair game too. */
  volatilityCorrelation: Correlation | null;
  spreadCorrelation: Correlation | null;
  /** Whether the gain depends on the volatility, and on the spread, of the ten cycles before. In a fair game it does not. */
  gainByVolatility: GainContrast | null;
  gainBySpread: GainContrast | null;
  /** The same test for the order-flow imbalance, in the direction of the cycle that opens. Null without sizes. */
  gainByOrderFlow: GainContrast | null;
  gainByTradeImbalance: GainContrast | null;
}

const FEWEST_LENGTHS_PER_WINDOW = 10;
const WINDOWS = { fewest: 5, most: 40, lengthsEach: 40 };

const OPTIONS = {
  /** How many windows fit side by side. Default: one for every 40 lengths, up to 40. */
  windows: wholeNumber(WINDOWS.fewest, 10_000),
};
const checkOptions = optionCheck('rollingLambda', OPTIONS);

/**
 * Measures the rate λ and the gain in rolling windows, and tests whether the gain depends on volatility, the spread or order flow.
 * Gives null if the series fills fewer than five windows.
 * @example
 * await show(rollingLambda(await readSeries('ticks.csv.gz'), 0.0005, { windows: 10 }));
 */
export function rollingLambda(
  prices: PriceInput,
  delta: number,
  options: Values<typeof OPTIONS> = {},
): RollingLambda | null {
  checkOptions(options);
  const { windows } = options;
  const series = toSeries(prices);
  const span = (series.times?.at(-1) ?? NaN) - (series.times?.[0] ?? NaN);
  const nLengths = windows
    ? 0
    : new CycleTrace(delta).push(series).lengths.filter((length) => length > 0).length;
  const plan = planWindows(series.prices.length, span, nLengths, windows);
  return plan && rollingOf(new CycleTrace(delta, plan).push(series), plan);
}

/** @internal */
export interface WindowPlan extends Required<TraceOptions> {
  windows: { from: number; to: number; middle: number }[];
}

/** @internal Lays windows over a series of `ticks` ticks and `span` milliseconds, and lists the ticks that a trace must record for them. */
export function planWindows(
  ticks: number,
  span: number,
  nLengths: number,
  count = Math.min(WINDOWS.most, Math.floor(nLengths / WINDOWS.lengthsEach)),
): WindowPlan | null {
  if (count < WINDOWS.fewest) return null;
  const edge = (half: number): number => Math.round((half * ticks) / (2 * count));
  const windows = Array.from({ length: 2 * count - 1 }, (_, half) => {
    const [from, to] = [edge(half), edge(half + 2)];
    return { from, to, middle: Math.floor((from + to) / 2) };
  });
  const marks = new Set(windows.flatMap(({ from, to, middle }) => [from - 1, from, middle, to - 1]));
  return {
    windows,
    marks: [...marks].filter((index) => index >= 0).sort((a, b) => a - b),
    // Longer pauses are cut, so that a weekend does not look like a calm market.
    longestPause: Math.max(HOUR, (5 * span) / ticks || 0),
  };
}

/** @internal */
export function rollingOf(trace: CycleTrace, plan: WindowPlan): RollingLambda {
  const { delta, ends, marked } = trace;
  let first = 0;
  const all = plan.windows.map(({ from, to, middle }): RollingWindow | null => {
    while (ends.index[first] < from) first++;
    let end = first;
    while (ends.index[end] < to) end++;
    const lengths = trace.lengths.slice(first, end).filter((length) => length > 0);
    if (lengths.length < FEWEST_LENGTHS_PER_WINDOW) return null;
    const gains = trace.gains.slice(first, end);
    const since =
      (start: number) =>
      (field: keyof Totals): number =>
        (marked.get(to - 1)?.[field] ?? 0) - (marked.get(start)?.[field] ?? 0);
    const [steps, quotes, time] = [since(from), since(from - 1), marked.get(middle)?.time ?? NaN];
    return {
      from,
      to,
      time: Number.isNaN(time) ? null : time,
      nLengths: lengths.length,
      ...rateColumns(mean(lengths), lengths.length),
      lamRandomWalk: sampledRandomWalk(delta, Math.sqrt(steps('squaredReturns') / steps('index'))).lamHat,
      volatility: Math.sqrt(varianceOf(steps)),
      spread: quotes('quotes') > 0 ? quotes('spreads') / quotes('quotes') : null,
      meanGain: mean(gains),
      seMeanGain: Math.sqrt(sum(gains.map((gain) => gain * gain))) / gains.length,
    };
  });

  const apart = all.filter((window, half): window is RollingWindow => window !== null && half % 2 === 0);
  const against = (field: 'volatility' | 'spread'): Correlation | null => {
    const known = apart.filter((window) => window[field] !== null);
    return rankCorrelation(
      known.map(({ lamHat }) => lamHat),
      // Differences of running totals break ties by rounding.
      known.map((window) => Number(window[field]?.toPrecision(8))),
    );
  };
  return {
    kind: 'rollingLambda',
    delta,
    windows: all.filter((window) => window !== null),
    volatilityCorrelation: against('volatility'),
    spreadCorrelation: against('spread'),
    gainByVolatility: contrastByVolatility(trace),
    gainBySpread: contrastBySpread(trace),
    gainByOrderFlow: contrastByOrderFlow(trace),
    gainByTradeImbalance: contrastByTradeImbalance(trace),
  };
}
