// Finds the table in a JSON value, and names the cells of a record.
import { isTimeName } from '../layout/names';
import { isDate } from '../time/dates';
import { looksLikeEpoch } from '../time/epochs';

/** Of a list inside a record, such as the levels of an order book, only the first items become columns. */
const MOST_ITEMS = 25;

type Fields = Record<string, unknown>;
/** A name with a list: of the values of a column, or of the rows of a table. */
type NamedList = [name: string, values: unknown[]];

const isNested = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const isFields = (value: unknown): value is Fields => isNested(value) && !Array.isArray(value);
const isMoment = (key: string): boolean => isDate(key) || looksLikeEpoch(Number(key));
const isRowKey = (key: string): boolean => /^-?\d+$/.test(key) || isDate(key);
const indexName = (keys: unknown[]): string => (isMoment(String(keys[0])) ? 'time' : 'index');

const hasTime = (row: unknown): boolean =>
  isFields(row) && Object.entries(row).some(([key, value]) => isTimeName(key) && !isNested(value));

/** Whether it is one row, rather than a page of rows or of columns. */
export function isRecord(value: unknown): boolean {
  const holdsRows = ([key, inner]: [string, unknown]): boolean =>
    Array.isArray(inner) &&
    (hasTime(inner[0]) || (isTimeName(key) && isMoment(String(inner[0])) && !hasTime(value)));
  return !isFields(value) || !Object.entries(value).some(holdsRows);
}

/** Flattens a record. A nested field keeps its name, with its parents' names in front if it repeats. Items of a list are numbered. */
export function cellsOf(record: Fields): Map<string, unknown> {
  const entries = Object.entries(record);
  if (!entries.some(([, value]) => isNested(value))) return new Map(entries);
  const leaves: { short: string; long: string; value: unknown }[] = [];
  const visit = (value: unknown, parents: string[], place: string): void => {
    if (Array.isArray(value))
      value.slice(0, MOST_ITEMS).forEach((inner, i) => visit(inner, parents, `${place}_${i}`));
    else if (isNested(value))
      for (const [key, inner] of Object.entries(value)) visit(inner, [...parents, key], place);
    else leaves.push({ short: parents.at(-1) + place, long: parents.join('_') + place, value });
  };
  visit(record, [], '');
  const counts = new Map<string, number>();
  for (const { short } of leaves) counts.set(short, (counts.get(short) ?? 0) + 1);
  return new Map(leaves.map(({ short, long, value }) => [counts.get(short) === 1 ? short : long, value]));
}

/** Every list of plain values in a document, at any depth. */
function listsIn(value: unknown, name: string): NamedList[] {
  if (!isNested(value)) return [];
  if (!Array.isArray(value)) return Object.entries(value).flatMap(([key, inner]) => listsIn(inner, key));
  return value.some(isNested) ? value.flatMap((inner) => listsIn(inner, name)) : [[name, value]];
}

function rowsOfColumns(columns: NamedList[]): Fields[] {
  return columns[0][1].map((_, row) => {
    const record: Fields = {};
    for (const [name, values] of columns) record[name] = values[row];
    return record;
  });
}

/** The rows of the shapes that pandas writes, and of a list of rows. */
function rowsOf(value: Fields): unknown[] | undefined {
  if (Array.isArray(value))
    return (value.length > 1 || hasTime(value[0])) && value.every(isNested) ? value : undefined;
  const { columns, data, index } = value;
  if (Array.isArray(columns) && Array.isArray(data)) {
    const named = columns.map((name, i): NamedList => [String(name), data.map((row) => row?.[i])]);
    return rowsOfColumns(Array.isArray(index) ? [[indexName(index), index], ...named] : named);
  }
  const entries = Object.entries(value);
  if (entries.length === 0) return undefined;
  if (entries.every(([key]) => isRowKey(key))) {
    const name = indexName(entries[0]);
    return entries.map(([key, row]) => ({ [name]: key, ...(isFields(row) ? row : { value: row }) }));
  }
  if (!entries.every(([, column]) => isFields(column))) return undefined;
  const keys = Object.keys(entries[0][1] as Fields);
  const isColumn = (column: unknown): boolean =>
    !isNested((column as Fields)[keys[0]]) && keys[0] in (column as Fields);
  if (keys.length === 0 || !isRowKey(keys[0]) || !entries.every(([, column]) => isColumn(column)))
    return undefined;
  const named = entries.map(([name, column]): NamedList => [
    name,
    keys.map((key) => (column as Fields)[key]),
  ]);
  return rowsOfColumns([[indexName(keys), keys], ...named]);
}

function tablesOfRows(value: unknown, name: string): NamedList[] {
  if (!isNested(value)) return [];
  const rows = rowsOf(value);
  if (rows) return [[name, rows]];
  if (Array.isArray(value)) return value.filter(isNested).flatMap((inner) => tablesOfRows(inner, name));
  return Object.entries(value).flatMap(([key, inner]) => tablesOfRows(inner, key));
}

/** The tables in a document, each with its key. A document without a table is taken as one row. */
export function tablesIn(document: unknown): NamedList[] {
  const tables = tablesOfRows(document, '');
  const timed = tables.filter(([, [row]]) => Array.isArray(row) || hasTime(row));
  if (tables.length > 0) return timed.length > 0 ? timed : tables;
  const lists = isFields(document) ? listsIn(document, '') : [];
  const height = lists.reduce((most, [, values]) => Math.max(most, values.length), 0);
  const columns = lists.filter(([, values]) => values.length === height);
  if (columns.length < 2 || height === 0) return [['', [document]]];
  // A name that comes twice keeps both its columns, so that the reader asks which is meant.
  const names = columns.map(([name]) => name);
  const unique = columns.map(([name, values], i): NamedList => [
    names.indexOf(name) < i ? `${name} (${i + 1})` : name,
    values,
  ]);
  return [['', rowsOfColumns(unique)]];
}
