// Finds the table in a JSON value, and names the cells of a record.
import { isTimeName } from '../layout/names';
import { isDate } from '../time/dates';
import { looksLikeEpoch } from '../time/epochs';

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

/** Whether it is one row, rather than a page of them. */
export function isRecord(value: unknown): boolean {
  return !isFields(value) || !Object.values(value).some((inner) => Array.isArray(inner) && hasTime(inner[0]));
}

/** Flattens a record. A nested field keeps its name, with its parents' names in front if it repeats. Items of a list are numbered. */
export function cellsOf(record: Fields): Map<string, unknown> {
  const entries = Object.entries(record);
  if (!entries.some(([, value]) => isNested(value))) return new Map(entries);
  const leaves: { short: string; long: string; value: unknown }[] = [];
  const visit = (value: unknown, parents: string[], place: string): void => {
    if (Array.isArray(value)) value.forEach((inner, i) => visit(inner, parents, `${place}_${i}`));
    else if (isNested(value))
      for (const [key, inner] of Object.entries(value)) visit(inner, [...parents, key], place);
    else leaves.push({ short: parents.at(-1) + place, long: parents.join('_') + place, value });
  };
  visit(record, [], '');
  const isTaken = (leaf: (typeof leaves)[number]): boolean =>
    leaves.some((other) => other !== leaf && other.short === leaf.short);
  return new Map(leaves.map((leaf) => [isTaken(leaf) ? leaf.long : leaf.short, leaf.value]));
}

/** Every list of plain values in a document, at any depth. */
function listsIn(value: unknown, name: string): NamedList[] {
  if (!isNested(value)) return [];
  if (!Array.isArray(value)) return Object.entries(value).flatMap(([key, inner]) => listsIn(inner, key));
  return value.some(isNested) ? value.flatMap((inner) => listsIn(inner, name)) : [[name, value]];
}

function rowsOfColumns(columns: NamedList[]): Fields[] {
  return columns[0][1].map((_, row) =>
    Object.fromEntries(columns.map(([name, values]) => [name, values[row]])),
  );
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
  return Object.entries(value).flatMap(([key, inner]) =>
    tablesOfRows(inner, Array.isArray(value) ? name : key),
  );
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
