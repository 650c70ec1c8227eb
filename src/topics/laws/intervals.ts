// Which lengths of window the laws by interval use.
import type { PriceSeries } from '../../series/series';
import { InputError } from '../../support/errors';
import { grouped } from '../../support/words';
import type { LawOptions } from './options';

const MOST_INTERVALS = 10_000;
/** The grid of the 2011 paper has 245 lengths, from 20 s to 46 days. It is continued here, for bars of days or months. */
const GRID = Array.from({ length: 400 }, (_, j) => 20 * Math.exp(0.05 * j));
const INTERVALS_OF_2011 = 245;

/** A window with fewer ticks is often empty, and its range is much shorter than that of the path. */
export const TICKS_PER_WINDOW = 10;

export function isResolvedWindow({ nWindows }: { nWindows: number }, ticks: number): boolean {
  return TICKS_PER_WINDOW * nWindows <= ticks;
}

/** The lengths of the windows in whole milliseconds, in ascending order and without repeats. */
export function lengthsOf({ intervals }: LawOptions): number[] {
  const lengths = Array.from(intervals ?? GRID, (seconds) => Math.round(1000 * seconds));
  if (lengths.length > MOST_INTERVALS)
    throw new InputError(
      `The laws take ${grouped(MOST_INTERVALS)} intervals at most, but there are ${grouped(lengths.length)}.`,
    );
  return [...new Set(lengths)].sort((a, b) => a - b);
}

/** Chooses the default intervals, once the spacing of the ticks is known. */
export class DefaultIntervals {
  private longGaps = 0;
  private last = NaN;

  /** Passes the chunks on, and counts the gaps between ticks that are too long for the shortest window. */
  async *watch(chunks: AsyncIterable<PriceSeries>): AsyncGenerator<PriceSeries> {
    for await (const chunk of chunks) {
      const { times = [] } = chunk;
      for (let i = 0; i < times.length; this.last = times[i++])
        if (times[i] - this.last > (1000 * GRID[0]) / TICKS_PER_WINDOW) this.longGaps++;
      yield chunk;
    }
  }

  /** The 2011 paper's intervals if most gaps are short. Otherwise the grid from the first length that the spacing resolves. */
  among<Row extends { nWindows: number }>(rows: Row[], ticks: number): Row[] {
    const first =
      2 * this.longGaps > ticks
        ? Math.max(
            0,
            rows.findIndex((row) => isResolvedWindow(row, ticks)),
          )
        : 0;
    return rows
      .slice(first, first + INTERVALS_OF_2011)
      .filter(({ nWindows }, i) => first + i < INTERVALS_OF_2011 || nWindows > 0);
  }
}
