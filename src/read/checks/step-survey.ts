// What `inspect` needs to know of the steps from tick to tick, gathered in constant memory.
import type { TimedSeries } from '../../series/series';

export interface Step {
  start: number;
  end: number;
  from: number;
  to: number;
}

/** A step stands out if its pause, or the ratio of its higher price to its lower, lies above these. */
export interface Limits {
  pause: number;
  ratio: number;
}

const LISTED = 5;
const MOST_KEPT = 1 << 18;
const MOST_SAMPLED = 1 << 18;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Keeps the largest steps. If it is given a limit, it counts all steps above that limit instead. */
class Outliers {
  /** Every size above this is kept or counted. */
  floor: number;
  private readonly sizes = new Float64Array(MOST_KEPT);
  private count = 0;
  private largest: (Step & { size: number })[] = [];

  constructor(private readonly limit?: number) {
    this.floor = limit ?? 0;
  }

  add(size: number, start: number, end: number, from: number, to: number): void {
    if (this.largest.length < LISTED || size > this.largest[LISTED - 1].size)
      this.largest = [...this.largest, { size, start, end, from, to }]
        .sort((a, b) => b.size - a.size)
        .slice(0, LISTED);
    if (this.limit === undefined) this.sizes[this.count] = size;
    if (++this.count !== MOST_KEPT || this.limit !== undefined) return;
    this.sizes.sort().reverse();
    this.count = MOST_KEPT / 4;
    this.floor = this.sizes[this.count];
  }

  knows(limit: number): boolean {
    return limit >= this.floor;
  }

  above(limit: number): { count: number; largest: Step[] } {
    const count =
      this.limit === undefined
        ? this.sizes.subarray(0, this.count).filter((size) => size > limit).length
        : this.count;
    return { count, largest: this.largest.filter(({ size }) => size > limit) };
  }
}

export class StepSurvey {
  readonly pauses: Outliers;
  readonly ratios: Outliers;
  repeatedTimes = 0;
  /** Four numbers for each step. Whenever it is full, half of the steps are dropped and the stride is doubled. */
  private readonly sample = new Float64Array(4 * MOST_SAMPLED);
  private sampledSteps = 0;
  private stride = 1;
  private untilSampled = 0;
  private time = NaN;
  private price = NaN;

  constructor(limits?: Limits) {
    this.pauses = new Outliers(limits?.pause);
    this.ratios = new Outliers(limits?.ratio);
  }

  add({ times, prices }: TimedSeries): void {
    const { pauses, ratios } = this;
    const first = Number(Number.isNaN(this.time));
    let [start, from] = first ? [times[0], prices[0]] : [this.time, this.price];
    for (let i = first; i < times.length; start = times[i], from = prices[i++]) {
      const end = times[i];
      const to = prices[i];
      const ratio = Math.max(to, from) / Math.min(to, from);
      if (end === start) this.repeatedTimes++;
      if (end - start > pauses.floor) pauses.add(end - start, start, end, from, to);
      if (ratio > ratios.floor) ratios.add(ratio, start, end, from, to);
      if (this.untilSampled-- === 0) this.take(start, end, from, to);
    }
    [this.time, this.price] = [start, from];
  }

  /** A measure of each step in a sample that is spread evenly over the series. */
  sampled(measure: (step: Step) => number): Float64Array {
    const { sample } = this;
    return new Float64Array(this.sampledSteps).map((_, i) =>
      measure({
        start: sample[4 * i],
        end: sample[4 * i + 1],
        from: sample[4 * i + 2],
        to: sample[4 * i + 3],
      }),
    );
  }

  /** Steps are chosen at irregular distances, because a fixed stride could match a pattern in the ticks. */
  private take(...step: number[]): void {
    const choice = (turn: number, choices: number): number =>
      Math.floor(((turn * GOLDEN_RATIO) % 1) * choices);
    if (this.sampledSteps === MOST_SAMPLED) {
      this.sampledSteps /= 2;
      this.stride *= 2;
      for (let i = 0; i < this.sampledSteps; i++) {
        const kept = 4 * (2 * i + choice(i, 2));
        this.sample.copyWithin(4 * i, kept, kept + 4);
      }
    }
    this.sample.set(step, 4 * this.sampledSteps);
    this.untilSampled = choice(++this.sampledSteps, 2 * this.stride - 1);
  }
}
