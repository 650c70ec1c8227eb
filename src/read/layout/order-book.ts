// Refuses an order book. Its rows are orders, or levels at any depth, and would look like a wildly moving price.
import { mean } from '../../stats/descriptive';
import { anyNumber } from '../numbers';
import { reach } from './behaviour';
import { isBookName, isLevelName, isOrderName } from './names';
import type { Sample } from './sample';
import { sideOf } from './side-column';

const SIDE = /^(b|s|a|n|buy|sell|bids?|asks?|offers?|-?1)$/i;
const LAG = 8;
const FEWEST_LEVELS = 5;

export function refuseOrderBook(
  sample: Sample,
  time: number[],
  prices: number[],
  sideColumn: number | undefined,
): void {
  const sign =
    levelsAtOneTime(sample, time, prices) ??
    (prices.length === 1 ? signOfUpdates(sample, time, prices[0], sideColumn) : undefined);
  if (sign === undefined) return;
  sample.fail(
    `its rows are levels or orders of an order book (${sign}), so they are not a price series. Give the best bid and ask over time, or the trades.`,
  );
}

/** A column that counts 1, 2, 3 … while the time stands still. */
function levelsAtOneTime(sample: Sample, time: number[], prices: number[]): string | undefined {
  const { rows } = sample;
  const column = sample.named(isLevelName, sample.columnsExcept(prices)).find((candidate) => {
    const deeper = rows.filter(
      (row, i) =>
        i > 0 &&
        Number(row[candidate]) === Number(rows[i - 1][candidate]) + 1 &&
        time.every((each) => row[each] === rows[i - 1][each]) &&
        row[prices[0]] !== rows[i - 1][prices[0]],
    );
    return deeper.length >= Math.max(2, rows.length / 5);
  });
  return column === undefined ? undefined : `${sample.label(column)} counts them`;
}

function signOfUpdates(
  sample: Sample,
  time: number[],
  price: number,
  sideColumn: number | undefined,
): string | undefined {
  const columns = sample.columnsExcept([price]);
  const hasSides =
    sideColumn !== undefined || columns.some((column) => sample.mostly(column, (cell) => SIDE.test(cell)));
  if (!hasSides) return undefined;
  const [book] = sample.named(isBookName, columns);
  if (book !== undefined) return `it has the column ${sample.label(book)}`;
  const isEvent = (cell: string): boolean =>
    /^(a|c|m|add|new|open|cancel|modify|change|delete|insert|update)/i.test(cell);
  const events = sample
    .named((name) => /action|event|type|reason/i.test(name), columns)
    .filter(
      (column) => new Set(sample.cells(column).filter((cell) => isEvent(cell) && !sideOf(cell))).size > 1,
    );
  if (sample.named(isOrderName, columns).length > 0 && events.length > 0)
    return `${sample.label(events[0])} adds and cancels them`;
  if (sideColumn === undefined) return undefined;
  const quotes = sample.rows
    .map((row) => ({
      side: sideOf(row[sideColumn] ?? ''),
      price: anyNumber(row[price] ?? ''),
      time: time.map((column) => row[column]).join(),
    }))
    .filter((quote) => quote.side && quote.price > 0);
  return ['bid', 'ask'].every((side) => scatters(quotes, side))
    ? 'the prices of each side leap among many levels'
    : undefined;
}

function scatters(quotes: { side?: string; price: number; time: string }[], side: string): boolean {
  const own = quotes.filter((quote) => quote.side === side);
  if (own.length < 2 * LAG || new Set(own.map(({ price }) => price)).size < FEWEST_LEVELS) return false;
  // A snapshot lists its levels outwards, all at one time.
  const steps = own
    .slice(1)
    .map(({ price, time }, i) => (time === own[i].time ? Math.sign(price - own[i].price) : 0));
  if (Math.abs(mean(steps)) > 0.7) return true;
  // A best price moves about √8 times as far in eight steps as in one. Levels at random depths do not, and they lie
  // further from the other side than from each other.
  const prices = own.map(({ price }) => price);
  const gaps = quotes
    .slice(1)
    .flatMap((quote, i) =>
      quote.side === side && quotes[i].side !== side ? Math.abs(quote.price - quotes[i].price) : [],
    );
  return reach(prices, LAG) < 1.3 * reach(prices, 1) && mean(gaps) > 1.5 * reach(prices, 1);
}
