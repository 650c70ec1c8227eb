import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { DataFrame } from 'nodejs-polars';
import { polars } from '../../series/polars';
import { InputError } from '../../support/errors';
import { columnsOf, dataColumnsOf, type Records } from './records';

/**
 * Makes a polars frame, in full precision, from a series, an event log, the rows of a result, or records.
 * @example
 * const events = toPolars(findEvents([100, 101, 102.5, 110, 110.5, 109], 0.01));
 * console.log(events.height); // 3
 */
export function toPolars(records: Records): DataFrame {
  const pl = polars();
  const series = dataColumnsOf(records).map(({ name, cells, isTime }) => {
    const example = ArrayBuffer.isView(cells) ? 0 : cells.find((cell) => cell !== null);
    const type = typeof example === 'string' ? pl.Utf8 : typeof example === 'boolean' ? pl.Bool : pl.Float64;
    const column = pl.Series(name, cells as unknown[], type);
    if (isTime) return column.mul(1000).round(0).cast(pl.Int64).cast(pl.Datetime('us'));
    // A blank size is NaN in a series, and null in a frame.
    return ArrayBuffer.isView(cells) && cells.includes(NaN)
      ? pl.Series(
          name,
          Array.from(cells, (cell) => (Number.isNaN(cell) ? null : cell)),
          type,
        )
      : column;
  });
  return pl.DataFrame(series);
}

/** Where danfo is installed, as seen from `folder` or from this package. */
export function findDanfo(folder = process.cwd()): string | undefined {
  for (const from of [join(folder, 'index.js'), __filename]) {
    try {
      return createRequire(from).resolve('danfojs-node');
    } catch {
      // It is optional.
    }
  }
  return undefined;
}

/**
 * Like `toPolars`, as a danfo frame, for exploring. danfo computes in single precision, so report no number from it.
 * Needs the optional package danfojs-node; pass its `DataFrame` as the type argument for completion.
 * @example
 * console.log(toDanfo([{ price: 100 }, { price: 101 }]).shape); // [ 2, 1 ]
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- its types may not be installed
export function toDanfo<Frame = any>(records: Records): Frame {
  const path = findDanfo();
  if (!path)
    throw new InputError(
      'danfojs-node is not installed. docs/notebooks.md of intrinsic-time says how to add it; toPolars needs nothing more.',
    );
  const danfo = createRequire(__filename)(path) as { DataFrame: new (columns: object) => Frame };
  // danfo takes NaN for a missing number, and would read a column of nulls as text.
  const columns = [...columnsOf(records)].map(([name, cells]) => [
    name,
    cells.some((cell) => typeof cell === 'string') ? cells : cells.map((cell) => cell ?? NaN),
  ]);
  return new danfo.DataFrame(Object.fromEntries(columns) as object);
}
