import { median } from '../../stats/descriptive';
import { mention } from '../../support/mention';
import { anyNumber, isNumber, parseNumber, provenDecimalMark } from '../numbers';
import type { ReadSettings } from '../settings';
import type { EmptySide } from './layout';
import { isQuantityName, partialPriceRoleOf, priceRoleOf, type PriceRole } from './names';
import type { Sample } from './sample';

/** The column of the price, or those of the bid and the ask. */
export function findPriceColumns(sample: Sample, timeColumns: number[], settings: ReadSettings): number[] {
  const { priceColumn, bidColumn, askColumn, side } = settings;
  if (priceColumn !== undefined) return [sample.find(mention('priceColumn'), priceColumn)];
  const free = sample.columnsExcept(timeColumns);
  const byRole = (roleOf: typeof priceRoleOf): number[] | undefined => {
    const find = (role: PriceRole): number | undefined =>
      namedColumn(sample, free, (name) => roleOf(name) === role, role, settings);
    const bid = bidColumn === undefined ? find('bid') : sample.find(mention('bidColumn'), bidColumn);
    const ask = askColumn === undefined ? find('ask') : sample.find(mention('askColumn'), askColumn);
    if (bid !== undefined && ask !== undefined) return [bid, ask];
    const wants = (one: string, column?: string): boolean => side === one || column !== undefined;
    const oneSide = wants('bid', bidColumn) ? bid : wants('ask', askColumn) ? ask : undefined;
    if (oneSide !== undefined) return [oneSide];
    if (side === 'bid' || side === 'ask') return undefined;
    const single =
      find('mid') ?? find('close') ?? find('price') ?? find('last') ?? find('adjusted') ?? bid ?? ask;
    return single === undefined ? undefined : [single];
  };
  const named = byRole(priceRoleOf) ?? byRole(partialPriceRoleOf);
  if (named) return named;
  const found = byContent(sample, free, timeColumns[0] ?? -1);
  if (found?.length !== 2 && (side === 'bid' || side === 'ask')) {
    sample.fail(
      `${mention('side', side)} needs quotes, but none of its columns is the ${side}: ${sample.labels()}. Name it with ${mention(`${side}Column`)}.`,
    );
  }
  return (
    found ??
    sample.fail(
      `cannot tell which of its columns holds the price: ${sample.labels()}. Name it with ${mention('priceColumn')}, or with ${mention('bidColumn')} and ${mention('askColumn')}.`,
    )
  );
}

function isEmpty(sample: Sample, column: number): boolean {
  return sample.isReadable(column) && sample.cells(column).every((cell) => anyNumber(cell) === 0);
}

/** Finds a bid or an ask that was passed over only because it is blank in the first rows. */
export function findEmptySide(
  sample: Sample,
  prices: number[],
  { priceColumn, bidColumn, askColumn, side = 'mid' }: ReadSettings,
): EmptySide | undefined {
  if (prices.length === 2 || side !== 'mid' || (priceColumn ?? bidColumn ?? askColumn) !== undefined)
    return undefined;
  const quotes = ['bid', 'ask'].flatMap(
    (role) => sample.named((name) => priceRoleOf(name) === role)[0] ?? [],
  );
  const empty = quotes.filter((column) => isEmpty(sample, column));
  return quotes.length === 2 && empty.length === 1 ? { column: empty[0], quotes } : undefined;
}

function namedColumn(
  sample: Sample,
  free: number[],
  test: (name: string) => boolean,
  role: PriceRole,
  { symbol }: ReadSettings,
): number | undefined {
  const named = sample.named(test, free);
  // Exports of trades keep bid and ask columns that are blank or zero throughout.
  const isUnused = (column: number): boolean => isEmpty(sample, column);
  const hasOtherPrice = !sample.named((name) => priceRoleOf(name) !== undefined, free).every(isUnused);
  const used = hasOtherPrice ? named.filter((column) => !isUnused(column)) : named;
  const mentions = (name: string): boolean =>
    [name, ...name.split(/[._ ]/)].some((part) => part.toLowerCase() === symbol?.toLowerCase());
  const chosen = sample.named(mentions, used);
  if (chosen.length === 1) return chosen[0];
  if (used.length < 2) return used[0];
  const isOrderBook =
    (role === 'bid' || role === 'ask') && used.slice(1).every((column) => /\d/.test(sample.names(column)[0]));
  if (isOrderBook) return used[0];
  return sample.fail(
    `several columns could be the ${role}, perhaps of several instruments: ${sample.labels(used)}. Choose with ${mention('symbol')} or ${mention('priceColumn')}.`,
  );
}

/** Recognises bars, quotes and trades by how their numbers relate. */
function byContent(sample: Sample, free: number[], timeColumn: number): number[] | undefined {
  const decimal = provenDecimalMark(free.flatMap((column) => sample.cells(column))) ?? '.';
  const values = (column: number): number[] =>
    sample.rows.map((row) => parseNumber(row[column] ?? '', decimal));
  const isRowNumber = (column: number): boolean =>
    column < timeColumn &&
    values(column).every((value, i, all) => Number.isInteger(value) && (i === 0 || value > all[i - 1]));
  const numeric = free.filter(
    (column) => sample.mostly(column, isNumber) && !sample.isNamed(column, isQuantityName),
  );
  const candidates = numeric.length > 1 ? numeric.filter((column) => !isRowNumber(column)) : numeric;
  if (candidates.length < 2) return candidates.length === 1 ? candidates : undefined;

  const table = candidates.map(values);
  const holds = (positions: number[], test: (...row: number[]) => boolean): boolean => {
    if (positions.some((position) => position >= table.length)) return false;
    const rows = table[0]
      .map((_, i) => positions.map((position) => table[position][i]))
      .filter((row) => row.every((value) => value > 0));
    return rows.length > 0 && rows.filter((row) => test(...row)).length >= 0.9 * rows.length;
  };
  const isBar = (open: number, high: number, low: number, close: number): boolean =>
    high >= Math.max(open, close) && low <= Math.min(open, close) && high < 3 * low;
  const asQuotes = (first: number, second: number): number[] | undefined => {
    if (holds([first, second], (bid, ask) => bid <= ask)) return [candidates[first], candidates[second]];
    return holds([first, second], (ask, bid) => bid <= ask)
      ? [candidates[second], candidates[first]]
      : undefined;
  };
  const areNear = (first: number, second: number): boolean =>
    holds([first, second], (a, b) => Math.abs(a / b - 1) < 0.05);
  if (holds([0, 1, 2, 3], isBar)) {
    // A second bar, perhaps after a size, is the other side of a quote, or else another instrument.
    const second = [4, 5].find((open) => holds([open, open + 1, open + 2, open + 3], isBar));
    if (second === undefined) return [candidates[3]];
    return areNear(3, second + 3) ? asQuotes(3, second + 3) : undefined;
  }
  // Headings that were not understood may well name two instruments, so nothing more is guessed under them.
  if (sample.headings.length > 0) return undefined;

  const near = table.flatMap((_, position) => (position > 0 && areNear(0, position) ? [position] : []));
  if (near.length > 1) return undefined;
  if (near.length === 1) return asQuotes(0, near[0]);
  // In a list of trades the price comes before the size, and moves far less.
  const prices = table[0].filter((value) => value > 0);
  const moves = prices.slice(1).map((price, i) => Math.abs(Math.log(price / prices[i])));
  return moves.length === 0 || median(moves) < 0.1 ? [candidates[0]] : undefined;
}
