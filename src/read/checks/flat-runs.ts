// Finds bars that a vendor filled in with the last price while the market was closed.
import type { TimedSeries } from '../../series/series';
import { mention } from '../../support/mention';
import { counted, grouped, isoTime } from '../../support/words';

const SHORTEST_RUN = 30;
/** A run is long when the price would have been expected to change this often in it. */
const MISSED_CHANGES = 25;
const SMALLEST_SHARE = 0.01;

const SAMPLED_STEPS = 1 << 10;

function estimateChanges(prices: Float64Array): number {
  const stride = Math.ceil(prices.length / SAMPLED_STEPS) | 1;
  let changes = 0;
  for (let i = 1; i < prices.length; i += stride) if (prices[i] !== prices[i - 1]) changes += stride;
  return changes;
}

/** The first index at which a long run can begin. A run holds no change of price, so most ticks can be skipped. */
function skipMoving(prices: Float64Array, from: number): number {
  let i = from;
  for (let far = i + SHORTEST_RUN - 1; far < prices.length; far = i + SHORTEST_RUN - 1) {
    while (far > i && prices[far] === prices[far - 1]) far--;
    if (far === i) break;
    i = far;
  }
  return i;
}

export class FlatRunWatch {
  /** How many runs there are of each length. A run is steps at one spacing without a change of price. */
  private readonly runs = new Map<number, number>();
  private longest = { length: 0, start: NaN };
  private ticks = 0;
  private changes = 0;
  /** The last tick so far, the pause before it, and the length of the run that it ends. */
  private last = { time: NaN, price: NaN, pause: NaN, run: 0 };

  add({ times, prices }: TimedSeries): void {
    const n = times.length;
    if (n === 0) return;
    let { run } = this.last;
    const timeBefore = (i: number): number => (i > 0 ? times[i - 1] : this.last.time);
    const pauseAt = (i: number): number => (i < 0 ? this.last.pause : times[i] - timeBefore(i));
    for (let i = 0; i < n; i++) {
      if (run === 0) i = skipMoving(prices, i);
      const isSame = prices[i] === (i > 0 ? prices[i - 1] : this.last.price);
      if (isSame && pauseAt(i) === pauseAt(i - 1) && pauseAt(i) > 0) run++;
      else {
        if (run >= SHORTEST_RUN) this.note(run, timeBefore(i) - run * pauseAt(i - 1));
        run = 0;
      }
    }
    this.changes += Number(prices[0] !== this.last.price) + estimateChanges(prices);
    this.ticks += n;
    this.last = { time: times[n - 1], price: prices[n - 1], pause: pauseAt(n - 1), run };
  }

  private note(length: number, start: number): void {
    this.runs.set(length, (this.runs.get(length) ?? 0) + 1);
    if (length > this.longest.length) this.longest = { length, start };
  }

  /** Call once, at the end. */
  warning(): string | undefined {
    const { time, pause, run } = this.last;
    if (run >= SHORTEST_RUN) this.note(run, time - run * pause);
    const barsIn = (shortest: number): number =>
      [...this.runs].reduce((bars, [length, count]) => bars + (length >= shortest ? length * count : 0), 0);
    // Leaving out a long run raises the rate of change among the other ticks, and more runs may then count as long.
    let bars = this.longest.length;
    for (let known = -1; bars > known;)
      [known, bars] = [bars, barsIn((MISSED_CHANGES * (this.ticks - bars)) / this.changes)];
    if (bars === 0 || bars < SMALLEST_SHARE * this.ticks) return undefined;
    const { length, start } = this.longest;
    return `${grouped(bars)} of the ${counted(this.ticks, 'tick')} lie in long flat runs of evenly spaced bars with the same price; the longest has ${grouped(length)}, from ${isoTime(start)}. If they were filled in while the market was closed, they lower every frequency per tick: remove them, or keep the session with ${mention('hours')}.`;
  }
}
