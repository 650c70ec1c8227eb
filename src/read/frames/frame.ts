// What Parquet, Arrow and a polars frame have in common: typed columns, read a batch at a time.
import { DAY } from '../../support/time';
import { exactTime } from '../../support/words';
import type { ColumnKind, FrameColumn, TimeUnit } from '../column-type';
import { NANOSECOND_TIMES } from '../columns';

/** A null value is NaN among numbers, and the empty text among texts. */
export type Cells = Float64Array | string[];

export interface Frame {
  columns: FrameColumn[];
  /** Reads the columns at these positions, at most `most` rows at a time. `share` is the part of the file in a batch. */
  batches(positions: number[], most: number): Iterable<{ cells: Cells[]; share: number }>;
}

/** Converts in place, and keeps the microseconds. */
export function toMilliseconds(values: Float64Array, unit: TimeUnit): void {
  if (unit === 'us') for (let i = 0; i < values.length; i++) values[i] /= 1000;
  else if (unit === 'ns') {
    for (let i = 0; i < values.length; i++) {
      const whole = Math.abs(values[i]) < NANOSECOND_TIMES ? Math.floor : Math.round;
      values[i] = whole(values[i] / 1000) / 1000;
    }
  } else if (unit !== 'ms') for (let i = 0; i < values.length; i++) values[i] *= unit === 's' ? 1000 : DAY;
}

/** The double nearest to `digits` with `scale` of them after the point. */
export function decimalToDouble(digits: bigint | number, scale: number): number {
  const whole = Number(digits);
  return Number.isSafeInteger(whole) && scale >= 0 && scale <= 22
    ? whole / POWERS_OF_TEN[scale]
    : Number(`${digits}e${-scale}`);
}

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Cells as a text file would have them. */
export function cellsAsText(cells: Cells, kind: ColumnKind): string[] {
  if (Array.isArray(cells)) return cells;
  return Array.from(cells, (value) =>
    Number.isNaN(value) ? '' : kind === 'number' ? String(value) : timeAsText(value, kind),
  );
}

function timeAsText(time: number, kind: ColumnKind): string {
  if (!(Math.abs(time) < 8.64e15) || (kind === 'duration' && !(time >= 0 && time < DAY))) return `${time} ms`;
  const text = exactTime(time).slice(0, -1).replace('T', ' ');
  return kind === 'duration' ? text.slice(11) : kind === 'moment' ? `${text}Z` : text;
}
