// Recognises a column of instruments by its content: it has few values, and each has its own price level.
import { mean, median } from '../../stats/descriptive';
import { anyNumber, isMissing, isNumber } from '../numbers';
import { timesOfRows } from '../time/clock';
import { wanders } from './behaviour';
import { freeColumns, parsePrice, symbolOf, type Layout } from './layout';
import { isOptionTermName, isSideName, isSizeName, isStrikeName, mayBePriceName } from './names';
import type { Sample } from './sample';
import { isSideMark } from './side-column';

/** Two levels differ if the step between them is this many usual moves, and is larger than a spread. */
const LEVELS_APART = 6;
const SMALLEST_DIFFERENCE = 0.003;
const FEWEST_SWITCHES = 3;
/** Two columns have many combinations, and with few rows for each, some would seem to have levels by chance. */
const ROWS_PER_PAIR = 5;
const MOST_PAIRED = 8;

export interface Tick {
  time: number;
  logPrice: number;
  cells: string[];
}

/** The columns that tell instruments apart, in addition to those in `layout.symbol`. */
export function findInstrumentColumns(sample: Sample, rows: string[][], layout: Layout): number[] {
  const terms = optionTerms(sample, rows, layout);
  const found = terms.length > 0 ? terms : columnsWithOwnLevels(sample, rows, layout);
  if (found.length === 0) return [];
  return [
    ...found,
    ...findInstrumentColumns(sample, rows, { ...layout, symbol: [...layout.symbol, ...found] }),
  ];
}

/** Strike, expiry and right, if one symbol has several options. They go by name, as a sample has too few rows of each. */
function optionTerms(sample: Sample, rows: string[][], layout: Layout): number[] {
  const { symbol } = layout;
  const free = freeColumns(sample, layout);
  if (sample.named(isStrikeName, free).length === 0) return [];
  const isRight = (column: number): boolean =>
    sample.mostly(column, (cell) => /^(c|p|call|put|ce|pe)$/i.test(cell));
  const terms = free.filter((column) => sample.isNamed(column, isOptionTermName) || isRight(column));
  const count = (columns: number[]): number => new Set(rows.map((row) => symbolOf(row, columns))).size;
  return count([...symbol, ...terms]) > count(symbol) ? terms : [];
}

/** One column whose values have their own price levels, or two that do so together, such as a market and a month. */
function columnsWithOwnLevels(sample: Sample, rows: string[][], layout: Layout): number[] {
  const { symbol } = layout;
  const candidates = freeColumns(sample, layout).filter((column) => {
    if (sample.isNamed(column, (name) => mayBePriceName(name) || isSizeName(name) || isSideName(name)))
      return false;
    const values = [...new Set(rows.map((row) => row[column] ?? ''))];
    return values.length > 1 && values.length <= 0.6 * rows.length && !values.every(isSideMark);
  });
  if (candidates.length === 0) return [];
  // Bars in long form have a row for each of their prices, which lie too near each other to show as levels.
  const field = candidates.find((column) =>
    [/^(px_)?(close|last)$/i, /^(px_)?high$/i, /^(px_)?low$/i].every((name) =>
      rows.some((row) => name.test(row[column] ?? '')),
    ),
  );
  if (field !== undefined) return [field];
  const ticks = ticksOfRows(rows, layout);
  // Any number that follows the price, such as an open or the price of another contract, seems to have its own levels.
  const isPrice = (column: number): boolean => {
    const values = ticks.map(({ cells }) => anyNumber(cells[column] ?? ''));
    const mayBePrice = sample.names(column).length === 0 || values.some((value) => value % 1 > 0);
    const isNear = values.every((value, i) =>
      Number.isNaN(value)
        ? isMissing(ticks[i].cells[column] ?? '')
        : Math.abs(Math.log(value) - ticks[i].logPrice) < 0.5,
    );
    return (mayBePrice && isNear) || wanders(values);
  };
  const isText = (column: number): number =>
    Number(ticks.some(({ cells }) => !isNumber(cells[column] ?? '')));
  const [single] = candidates
    .filter((column) => hasOwnLevels(ticks, [column], symbol) && !isPrice(column))
    .sort((a, b) => isText(b) - isText(a));
  if (single !== undefined) return [single];
  const few = candidates
    .filter((column) => new Set(rows.map((row) => row[column])).size ** 2 <= rows.length / ROWS_PER_PAIR)
    .slice(0, MOST_PAIRED);
  const pairs = few.flatMap((one, i) => few.slice(i + 1).map((other) => [one, other]));
  return pairs.find((pair) => hasOwnLevels(ticks, pair, symbol) && !pair.some(isPrice)) ?? [];
}

/** The rows that have a time and a price, in time order. A quote gives its midprice, or its bid if the ask is blank. */
export function ticksOfRows(rows: string[][], layout: Layout): Tick[] {
  const times = timesOfRows(rows, layout.time, layout.timeFormat);
  return rows
    .map((cells, row) => {
      const [bid, ask] = layout.prices.map((column) => parsePrice(cells[column] ?? '', layout));
      return { time: times[row], logPrice: Math.log(ask > 0 && bid > 0 ? (bid + ask) / 2 : bid), cells };
    })
    .filter((tick) => Number.isFinite(tick.time + tick.logPrice))
    .sort((a, b) => a.time - b.time);
}

function hasOwnLevels(ticks: Tick[], columns: number[], symbol: number[]): boolean {
  const [within, across]: number[][] = [[], []];
  const lastOfValue = new Map<string, Tick>();
  const lastOfSymbol = new Map<string, Tick>();
  let returns = 0;
  for (const tick of ticks) {
    const known = symbolOf(tick.cells, symbol);
    const key = `${known}\n${symbolOf(tick.cells, columns)}`;
    const [own, any] = [lastOfValue.get(key), lastOfSymbol.get(known)];
    if (own) within.push(Math.abs(tick.logPrice - own.logPrice));
    if (any && any !== own) across.push(Math.abs(tick.logPrice - any.logPrice));
    // Values that never come back, such as months, mark parts of one series.
    if (own && any !== own) returns++;
    lastOfValue.set(key, tick);
    lastOfSymbol.set(known, tick);
  }
  const isMixed =
    returns >= Math.max(FEWEST_SWITCHES - 1, within.length / 20) && across.length >= FEWEST_SWITCHES;
  return isMixed && median(across) > Math.max(SMALLEST_DIFFERENCE, LEVELS_APART * mean(within));
}
