import { logSlices } from '../../series/logs';
import type { PriceSeries } from '../../series/series';
import { ticksBetween } from '../../series/ticks-between';
import { OrderFlow } from './order-flow';
import { Trend } from './trend';

/** The running totals of a series, from its first tick to the tick at `index`. */
export interface Totals {
  index: number;
  /** NaN for a series without times. */
  time: number;
  squaredReturns: number;
  /** The time for which the market was open, in milliseconds. */
  open: number;
  /** The sum and the number of the spreads. */
  spreads: number;
  quotes: number;
  /** The order flow; zero in a series without sizes or taker-buy volumes. */
  ofi: number;
  signedVolume: number;
  volume: number;
}

type Columns = Record<keyof Totals, number[]>;

export interface TraceOptions {
  /** The indices at which the totals are recorded in `marked`, in ascending order. */
  marks?: readonly number[];
  /** A pause counts as open market for at most this number of milliseconds. */
  longestPause?: number;
}

/** The closed cycles of a stream of ticks at one threshold, in order, with the totals at the Dc that closed each. */
export class CycleTrace {
  readonly lengths: number[] = [];
  readonly gains: number[] = [];
  readonly overshoots: number[] = [];
  /** The direction of each cycle's trend: 1 for up, −1 for down. */
  readonly directions: number[] = [];
  readonly marked = new Map<number, Totals>();
  private readonly now: Totals = {
    index: -1,
    time: NaN,
    squaredReturns: 0,
    open: 0,
    spreads: 0,
    quotes: 0,
    ofi: 0,
    signedVolume: 0,
    volume: 0,
  };
  /** For each field of the totals, its value at the end of each cycle. */
  readonly ends = Object.fromEntries(
    Object.keys(this.now).map((field) => [field, [] as number[]]),
  ) as Columns;
  private readonly flow = new OrderFlow();
  private readonly trend: Trend;
  private last = NaN;

  constructor(
    readonly delta: number,
    private readonly options: TraceOptions = {},
  ) {
    this.trend = new Trend(delta);
  }

  get ticks(): number {
    return this.now.index + 1;
  }

  /** `onLogs` is called with each slice of log prices, before the slice is overwritten. */
  push(chunk: PriceSeries, onLogs?: (logPrices: Float64Array) => void): this {
    let from = 0;
    for (const logs of logSlices(chunk.prices, this.ticks)) {
      const to = from + logs.length;
      this.follow(logs, ticksBetween(chunk, from, to));
      onLogs?.(logs);
      from = to;
    }
    return this;
  }

  private follow(logs: Float64Array, ticks: PriceSeries): void {
    const { now, trend, flow } = this;
    const { marks = [], longestPause = Infinity } = this.options;
    const { times, spreads } = ticks;
    const hasFlow = OrderFlow.isIn(ticks);
    let mark = marks[this.marked.size] ?? -1;
    for (let i = 0; i < logs.length; i++) {
      if (++now.index > 0) {
        now.squaredReturns += (logs[i] - this.last) * (logs[i] - this.last);
        if (times) now.open += Math.min(longestPause, times[i] - now.time);
      }
      this.last = logs[i];
      if (times) now.time = times[i];
      if (spreads && !Number.isNaN(spreads[i])) {
        now.spreads += spreads[i];
        now.quotes++;
      }
      if (hasFlow) {
        flow.add(ticks, i);
        now.ofi = flow.ofi;
        now.signedVolume = flow.signedVolume;
        now.volume = flow.volume;
      }
      if (trend.step(logs[i]) === 'dc') this.closeCycle();
      if (now.index === mark) mark = marks[this.marked.set(mark, { ...now }).size] ?? -1;
    }
  }

  private closeCycle(): void {
    this.lengths.push(this.trend.closedLength);
    this.gains.push(this.trend.closedGain);
    this.overshoots.push(this.trend.closedK);
    this.directions.push(-this.trend.direction);
    for (const field of Object.keys(this.ends) as (keyof Totals)[]) this.ends[field].push(this.now[field]);
  }
}
