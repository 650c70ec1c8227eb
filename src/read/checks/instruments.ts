// Knows a column of instruments by its content: few values, each with a price level of its own.
import { mean, median } from '../../stats/descriptive';
import { mention } from '../../support/mention';
import { listed, quoted } from '../../support/words';
import type { Layout } from '../layout/layout';
import { isOptionTermName, isSideName, isSizeName, isStrikeName, mayBePriceName } from '../layout/names';
import { Sample } from '../layout/sample';
import { findSideColumn } from '../layout/side-column';
import { symbolOf } from '../layout/symbol-columns';
import type { Reading } from '../reading';
import { spreadOf, type Table } from '../table';
import { anyNumber, parseNumber } from '../text/numbers';
import { Clock } from '../time/clock';

/** Levels differ when a step from one to another is this many usual moves, and no mere spread. */
const LEVELS_APART = 6;
const SMALLEST_DIFFERENCE = 0.003;
const FEWEST_SWITCHES = 3;
/** Two columns have many combinations, and with few rows for each, some would seem to have levels by chance. */
const ROWS_PER_PAIR = 5;
const MOST_PAIRED = 8;
const SIDE = /^(b|s|a|n|t|f|buy|sell|bid|ask|offer|true|false|-1|0|1|trade)?$/i;

interface Tick {
  time: number;
  logPrice: number;
  cells: string[];
}

/** The further columns that tell instruments apart, among rows that `layout.symbol` takes for one. */
export function findInstrumentColumns(sample: Sample, rows: string[][], layout: Layout): number[] {
  const terms = optionTerms(sample, rows, layout);
  const found = terms.length > 0 ? terms : columnsWithOwnLevels(sample, rows, layout);
  if (found.length === 0) return [];
  return [
    ...found,
    ...findInstrumentColumns(sample, rows, { ...layout, symbol: [...layout.symbol, ...found] }),
  ];
}

/** Strike, expiry and right, if one symbol has several options. A chain has too many for their levels to show in a sample. */
function optionTerms(sample: Sample, rows: string[][], { time, prices, symbol, side }: Layout): number[] {
  const free = sample
    .columns()
    .filter((column) => ![...time, ...prices, ...symbol, side].includes(column) && sample.isReadable(column));
  if (!free.some((column) => sample.isNamed(column, isStrikeName))) return [];
  const isRight = (column: number): boolean =>
    sample.mostly(column, (cell) => /^(c|p|call|put|ce|pe)$/i.test(cell));
  const terms = free.filter((column) => sample.isNamed(column, isOptionTermName) || isRight(column));
  const count = (columns: number[]): number => new Set(rows.map((row) => symbolOf(row, columns))).size;
  return count([...symbol, ...terms]) > count(symbol) ? terms : [];
}

/** One column or else, as with a market and a month, two that give levels only together. */
function columnsWithOwnLevels(sample: Sample, rows: string[][], layout: Layout): number[] {
  const { time, prices, symbol, side, decimal } = layout;
  const taken = [...time, ...prices, ...symbol, side];
  const candidates = sample.columns().filter((column) => {
    if (
      taken.includes(column) ||
      sample.isNamed(column, (name) => mayBePriceName(name) || isSizeName(name) || isSideName(name))
    )
      return false;
    const values = [...new Set(rows.map((row) => row[column] ?? ''))];
    return (
      values.length > 1 && values.length <= 0.6 * rows.length && !values.every((value) => SIDE.test(value))
    );
  });
  if (candidates.length === 0) return [];
  // Bars in long form have a row for each of their prices, which lie too near each other to show as levels.
  const field = candidates.find((column) =>
    [/^(px_)?(close|last)$/i, /^(px_)?high$/i, /^(px_)?low$/i].every((name) =>
      rows.some((row) => name.test(row[column] ?? '')),
    ),
  );
  if (field !== undefined) return [field];
  const clock = new Clock(layout.timeFormat);
  const ticks = rows
    .map((cells, row) => ({
      time: time.length === 0 ? row : clock.read(cells[time[0]] ?? '', cells[time[1]]),
      logPrice: Math.log(parseNumber(cells[prices[0]] ?? '', decimal)),
      cells,
    }))
    .filter((tick) => Number.isFinite(tick.time + tick.logPrice))
    .sort((a, b) => a.time - b.time);
  // Without a heading, an open or a high may have few values too, but they lie near the price.
  const isPrice = (column: number): boolean =>
    sample.names(column).length === 0 &&
    ticks.every(({ cells, logPrice }) => Math.abs(Math.log(anyNumber(cells[column])) - logPrice) < 0.5);
  const isText = (column: number): number =>
    Number(ticks.some(({ cells }) => Number.isNaN(anyNumber(cells[column]))));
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
    // Values that follow each other for good, as months do, mark stretches of one series.
    if (own && any !== own) returns++;
    lastOfValue.set(key, tick);
    lastOfSymbol.set(known, tick);
  }
  const isMixed =
    returns >= Math.max(FEWEST_SWITCHES - 1, within.length / 20) && across.length >= FEWEST_SWITCHES;
  return isMixed && median(across) > Math.max(SMALLEST_DIFFERENCE, LEVELS_APART * mean(within));
}

/** Looks through all of a table whose first rows showed one instrument, once its order or its jumps suggest more. */
export async function refuseHiddenInstruments(table: Table, reading: Reading): Promise<void> {
  const { sample, layout } = table;
  if (sample.isWhole || sample.width <= new Set([...layout.time, ...layout.prices, ...layout.symbol]).size)
    return;
  const rows = await spreadOf(table, sample.columns(), reading.task);
  const side = findSideColumn(new Sample(sample.file, sample.headings, rows));
  if (side !== undefined && layout.prices.length === 1 && reading.settings.priceColumn === undefined)
    sample.fail(
      `${sample.label(side)} marks rows as bids and asks, but one side starts too late to be paired. Sort the rows by time.`,
    );
  const further = findInstrumentColumns(sample, rows, layout);
  if (further.length === 0) return;
  const columns = [...layout.symbol, ...further];
  const symbols = [...new Set(rows.map((row) => symbolOf(row, columns)))].slice(0, 5);
  sample.fail(
    `${sample.labels(further)} ${further.length > 1 ? 'tell' : 'tells'} several instruments apart, such as ${listed(symbols.map(quoted))}. Choose one with ${mention('symbolColumn')} ${columns.map((each) => each + 1).join('+')} and ${mention('symbol')}.`,
  );
}
