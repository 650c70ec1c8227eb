// Series, event logs, results and records as named columns.
import { types } from 'node:util';
import { EVENT_FIELDS, EventLog } from '../../dcos/operator/event-log';
import { toSeries } from '../../read/input';
import { OPTIONAL_COLUMNS, type PriceSeries } from '../../series/series';
import { InputError } from '../../support/errors';
import { given } from '../../support/values';
import type { Cell } from '../exhibits';

/** A series, an event log, the rows of a result, or any records. */
export type Records = { rows: readonly object[] } | EventLog | SeriesColumns | readonly object[];

export type SeriesColumns = { [Name in keyof PriceSeries]: ArrayLike<number> };

export interface DataColumn {
  name: string;
  cells: Float64Array | Cell[];
  /** Its cells are milliseconds since 1970. */
  isTime: boolean;
}

const SERIES_KEYS: string[] = ['prices', 'source', ...OPTIONAL_COLUMNS];

/** An object that has a plain array of `prices` among fields of its own is not a series. */
export function isSeries(value: object): value is SeriesColumns {
  const { prices } = value as { prices?: unknown };
  if (!Array.isArray(prices)) return types.isTypedArray(prices);
  return typeof prices[0] === 'number' && Object.keys(value).every((key) => SERIES_KEYS.includes(key));
}

/** A nested field becomes a column like `asPublished.geoKSp`; lists are left out. */
export function dataColumnsOf(records: Records): DataColumn[] {
  if (typeof records === 'object' && records !== null && isSeries(records)) {
    const series = toSeries(records);
    return (['times', 'prices', ...OPTIONAL_COLUMNS.slice(1)] as const).flatMap((name) => {
      const cells = series[name];
      return cells ? { name: name.slice(0, -1), cells, isTime: name === 'times' } : [];
    });
  }
  const rows = (records as { rows?: readonly object[] } | undefined)?.rows ?? records;
  if (typeof rows !== 'object' || rows === null || !(Symbol.iterator in rows))
    throw new InputError(
      `Expected a series, an event log, a result with rows or an array of records, but got ${given(records)}`,
    );
  const columns = new Map<string, Cell[]>(
    records instanceof EventLog ? EVENT_FIELDS.map((field) => [field, []]) : [],
  );
  const dates = new Set<string>();
  let height = 0;
  const add = (record: object, prefix: string): void => {
    for (const [key, value] of Object.entries(record) as [string, unknown][]) {
      if (Array.isArray(value) || key === 'cycleHistogram') continue;
      const [name, isDate] = [prefix + key, types.isDate(value)];
      if (isDate) dates.add(name);
      if (typeof value === 'object' && value !== null && !isDate) add(value, `${name}.`);
      else
        (columns.get(name) ?? columns.set(name, []).get(name) ?? [])[height] = isDate
          ? Number(value)
          : (value as Cell);
    }
  };
  for (const record of rows) {
    add(record, '');
    height++;
  }
  const hasTimes = records instanceof EventLog || rows !== records;
  return [...columns].map(([name, cells]) => ({
    name,
    cells: Array.from({ length: height }, (_, row) => cells[row] ?? null),
    isTime: dates.has(name) || (hasTimes && /time$/i.test(name)),
  }));
}

export function columnsOf(records: Records): Map<string, Cell[]> {
  return new Map(dataColumnsOf(records).map(({ name, cells }) => [name, Array.from<Cell>(cells)]));
}
