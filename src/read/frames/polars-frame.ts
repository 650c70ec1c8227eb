import type { DataFrame, Series } from 'nodejs-polars';
import { polars } from '../../series/polars';
import type { ColumnKind, TimeUnit } from '../column-type';
import { toMilliseconds, type Cells, type Frame } from './frame';

function kindOf({ dtype }: Series): ColumnKind {
  if (/^(U?Int|Float|Decimal)/.test(dtype.variant)) return 'number';
  if (/^Date/.test(dtype.variant))
    return (dtype as { timeZone?: string | null }).timeZone ? 'moment' : 'wall clock';
  if (/^(Time|Duration)$/.test(dtype.variant)) return 'duration';
  return /^(List|Struct|FixedSizeList|Array|Binary|Object)/.test(dtype.variant) ? 'unreadable' : 'text';
}

/** Null becomes NaN. */
function asDoubles(column: Series): Float64Array {
  const pl = polars();
  const numbers = column.cast(pl.Float64);
  const filled =
    numbers.nullCount() === 0
      ? numbers
      : numbers
          .toFrame()
          .select(pl.all().fillNull(pl.lit(0).div(pl.lit(0).cast(pl.Float64))))
          .getColumns()[0];
  return filled.toTypedArray() as Float64Array;
}

function cellsOf(column: Series): Cells {
  const pl = polars();
  const kind = kindOf(column);
  if (kind === 'text')
    return (column.cast(pl.Utf8).toArray() as (string | null)[]).map((text) => text?.trim() ?? '');
  const { variant, timeUnit = variant === 'Date' ? 'day' : 'ns' } = column.dtype as {
    variant: string;
    timeUnit?: TimeUnit;
  };
  const countsNanoseconds =
    kind === 'number' ? /^U?Int64/.test(variant) && Number(column.min()) >= 1e17 : timeUnit === 'ns';
  // A double cannot hold nanoseconds, so polars cuts them to microseconds first.
  const counts = countsNanoseconds
    ? column.cast(pl.Int64).cast(pl.Datetime('ns')).cast(pl.Datetime('us'))
    : column;
  const values = asDoubles(kind === 'number' && !countsNanoseconds ? counts : counts.cast(pl.Int64));
  if (kind === 'number') return countsNanoseconds ? values.map((value) => 1000 * value) : values;
  toMilliseconds(values, countsNanoseconds ? 'us' : timeUnit);
  return values;
}

export function frameOfPolars(frame: DataFrame): Frame {
  const columns = frame.getColumns();
  return {
    columns: columns.map((column) => ({
      name: column.name,
      kind: kindOf(column),
      typeName: column.dtype.variant,
    })),
    *batches(positions, most) {
      for (let from = 0; from < frame.height; from += most) {
        const cells = positions.map((position) => cellsOf(columns[position].slice(from, most)));
        yield { cells, share: cells[0].length / frame.height };
      }
    },
  };
}
