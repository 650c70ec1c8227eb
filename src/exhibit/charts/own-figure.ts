import { types } from 'node:util';
import { InputError } from '../../support/errors';
import { given, isPlainObject, shown } from '../../support/values';
import { grouped } from '../../support/words';
import { rowsOf } from '../data/data-table';
import { figure as figureOfSpec, type Caption, type Figure } from '../exhibits';
import { checkSpec } from './check-spec';
import type { FigureSpec } from './figure-spec';
import { LOOK } from './restyle';

/** With more rows, the notebook gets very large and the browser stalls. */
const MOST_ROWS = 100_000;

/**
 * Makes a figure from a Vega-Lite specification. Its `data` may be a polars frame, records, a series or an event log.
 * A misspelt field, mark or channel is an error that names the nearest right one.
 * @example
 * const lengths = figure('The lengths of the overshoots.', {
 *   data: findEvents(await readSeries('ticks.csv.gz'), 0.0005),
 *   mark: 'bar',
 *   encoding: { x: { field: 'length', bin: true }, y: { aggregate: 'count' } },
 * });
 * await show(lengths);
 */
export function figure(caption: Caption, spec: FigureSpec | object): Figure {
  if (!LOOK.caption.accepts(caption) || !isPlainObject(spec))
    throw new InputError(
      `figure takes a caption and then a Vega-Lite specification, but was given ${shown(caption)} and ${given(spec)}`,
    );
  const plain = withPlainData(spec) as Record<string, unknown>;
  checkSpec(plain);
  return figureOfSpec(caption, plain);
}

function withPlainData(part: unknown): unknown {
  if (Array.isArray(part)) return part.map(withPlainData);
  if (!isPlainObject(part)) return part;
  const plain = (key: string, value: unknown): unknown => {
    if (key === 'data') return dataOf(value);
    if (key === 'datasets' && isPlainObject(value))
      return Object.fromEntries(Object.entries(value).map(([name, rows]) => [name, valuesOf(rows)]));
    return key === 'usermeta' ? value : withPlainData(value);
  };
  return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, plain(key, value)]));
}

function dataOf(data: unknown): unknown {
  if (types.isPromise(data))
    throw new InputError('The data of this figure are a promise. Is an await missing?');
  if (rowsOf(data) || Array.isArray(data)) return { values: valuesOf(data) };
  if (isPlainObject(data) && Array.isArray(data.rows) && 'source' in data) return { values: data.rows };
  return isPlainObject(data) && 'values' in data ? { ...data, values: valuesOf(data.values) } : data;
}

/** What Vega-Lite reads by itself is left as it is. */
function valuesOf(values: unknown): unknown {
  const rows = Array.isArray(values) ? undefined : rowsOf(values);
  if (!rows) return values;
  if (rows.length > MOST_ROWS)
    throw new InputError(
      `A figure holds its data, and ${grouped(rows.length)} rows are too many: ${grouped(MOST_ROWS)} is the most. Aggregate or resample them first; figures.price draws a series of any length.`,
    );
  const cellOf = (cell: unknown): unknown =>
    types.isDate(cell) ? cell.toJSON() : typeof cell === 'bigint' ? Number(cell) : cell;
  return rows
    .slice(0, rows.length)
    .map((row) => Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, cellOf(cell)])));
}
