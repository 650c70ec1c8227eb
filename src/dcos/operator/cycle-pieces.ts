import { logSlices } from '../../series/logs';
import type { Task } from '../../support/task';
import { etaOf } from '../threshold';
import { Trend } from './trend';

const NOTHING = { nDc: 0, nOs: 0, nLengths: 0, lengths: 0, jumps: 0, gains: 0, squaredGains: 0 };
/** Lengths, jumps and gains are in units of η. */
export type PieceSums = typeof NOTHING;
const FIELDS = Object.keys(NOTHING) as (keyof PieceSums)[];

/** Returns a + sign · b, field by field. */
export function addSums(a: PieceSums = NOTHING, b: PieceSums = NOTHING, sign = 1): PieceSums {
  const total = { ...a };
  for (const field of FIELDS) total[field] += sign * b[field];
  return total;
}

/**
 * The cycles at one threshold, each cut into pieces where it crosses a boundary. A piece has the events of its ticks,
 * and the gain of their returns; the last piece of a cycle also has the length and the jump of the whole cycle.
 */
export class CyclePieces {
  /** For each boundary, the number of pieces before it. */
  readonly before = new Map<number, number>();
  /** For each field, its total before each piece and after the last. */
  private readonly totals = FIELDS.map(() => [0]);
  private readonly running = { ...NOTHING };

  /**
   * `boundaries` are the indices at which a new stretch starts, in ascending order. The end of the series is a boundary
   * too.
   */
  static async of(
    prices: Float64Array,
    delta: number,
    boundaries: readonly number[],
    task: Task,
  ): Promise<CyclePieces> {
    const [pieces, trend, eta] = [new CyclePieces(), new Trend(delta), etaOf(delta)];
    const { running } = pieces;
    let [index, next, last, start] = [0, 0, NaN, NaN];
    // Gains are squared from event to event. The gain of a whole cycle is so skewed that a few dozen cycles would give
    // too small a standard error.
    const addGain = (direction: number, end: number): void => {
      const gain = direction === 0 ? 0 : (direction * (end - start)) / eta;
      running.gains += gain;
      running.squaredGains += gain * gain;
      start = end;
    };
    const closePiece = (direction: number, end: number): void => {
      addGain(direction, end);
      FIELDS.forEach((field, i) => pieces.totals[i].push(running[field]));
    };
    const crossBoundary = (): void => {
      if (index > 0) closePiece(trend.direction, last);
      pieces.before.set(index, pieces.totals[0].length - 1);
      next++;
    };
    for (const logs of logSlices(prices)) {
      for (let at = 0; at < logs.length; at++, index++) {
        if (index === boundaries[next]) crossBoundary();
        const { direction } = trend;
        const step = trend.step((last = logs[at]));
        if (direction === 0) start = last;
        if (step === 'os') {
          running.nOs++;
          addGain(direction, last);
        }
        if (step !== 'dc') continue;
        running.nDc++;
        running.nLengths += Number(trend.closedLength > 0);
        running.lengths += trend.closedLength;
        running.jumps += trend.closedJump;
        closePiece(direction, last);
      }
      task.report('scanning', index / prices.length);
      await task.checkpoint();
    }
    crossBoundary();
    return pieces;
  }

  /** The sums over the pieces whose number is at least `from` and below `to`. */
  sums(from: number, to: number): PieceSums {
    const sums = { ...NOTHING };
    FIELDS.forEach((field, i) => (sums[field] = this.totals[i][to] - this.totals[i][from]));
    return sums;
  }
}
