// Finds the price in a table whose columns have no names, or names that are not understood.
import { sum } from '../../stats/descriptive';
import { findBar, type Bar } from './bars';
import { areNear, ENOUGH_CHANGES, shareWhere, wanders, type Profile, type Profiles } from './behaviour';
import type { Choice } from './choice';
import { isOtherPriceName, isQuantityName } from './names';
import type { Sample } from './sample';

/** Under names that are not understood, a wider gap than this more likely separates two instruments. */
const WIDEST_UNNAMED_SPREAD = 0.005;

export function pricesByValues(profiles: Profiles, free: number[]): Choice | undefined {
  const { sample } = profiles;
  const filled = free
    .filter((column) => !sample.isNamed(column, isQuantityName))
    .map(profiles.of)
    .filter(({ behaviour }) => behaviour !== 'text' && behaviour !== 'empty');
  const numeric = filled.filter((profile) => filled.length === 1 || !isRowNumber(profile, sample));
  if (numeric.length < 2) return numeric[0] && { columns: [numeric[0].column] };
  for (let start = 0; start + 4 <= numeric.length; start++) {
    const bar = findBar(numeric.slice(start, start + 4), profiles);
    if (bar && !sample.isNamed(bar.close.column, isOtherPriceName))
      return amongBars(bar, numeric.slice(start + 4), profiles);
  }
  const moving = numeric.filter(({ behaviour }) => behaviour === 'price');
  const prices = moving.filter((profile) => !isTurnover(profile, moving, numeric));
  if (sample.headings.length > 0) return underUnknownNames(prices, numeric, sample);
  const price = prices.find(({ values }) => wanders(values)) ?? prices[0] ?? lastResort(numeric);
  if (!price) return undefined;
  const movesAlong = (other: Profile): boolean =>
    other.behaviour === price.behaviour || price.changes < ENOUGH_CHANGES;
  const near = numeric.filter((other) => other === price || (movesAlong(other) && areNear(price, other)));
  if (near.length > 3) return undefined;
  const quote = findQuote(near);
  if (quote) return amongQuotes(quote, near);
  const rival = (prices.length > 0 ? prices : near).find(
    (other) => other !== price && (near.includes(other) || wanders(other.values) === wanders(price.values)),
  );
  return {
    columns: [price.column],
    rival: rival && (near.includes(rival) || rival.changes >= ENOUGH_CHANGES) ? rival.column : undefined,
  };
}

/** pandas and R write the number of each row in front of it, and give that column no name. */
function isRowNumber({ column, behaviour }: Profile, sample: Sample): boolean {
  return column === 0 && (behaviour === 'counter' || sample.headings[0]?.[0] === '');
}

/** If most trades have the same size, the price times the size moves just like a price. */
function isTurnover(profile: Profile, moving: Profile[], numeric: Profile[]): boolean {
  const isProduct = (total: number, price: number, size: number): boolean =>
    size !== 1 && Math.abs((price * size) / total - 1) < 1e-4;
  const sizes = moving.length === 2 ? numeric.filter((size) => !moving.includes(size)) : [];
  return sizes.some(
    (size) => shareWhere([profile, moving[moving[0] === profile ? 1 : 0], size], isProduct) > 0.5,
  );
}

/** A second bar, perhaps after a size, is the other side of a quote, or else another instrument. */
function amongBars({ open, close, isCertain }: Bar, rest: Profile[], profiles: Profiles): Choice | undefined {
  const second = findBar(rest.slice(0, 4), profiles) ?? findBar(rest.slice(1, 5), profiles);
  if (!second || second.close.changes < close.changes / ENOUGH_CHANGES)
    return { columns: [close.column], rival: isCertain ? undefined : open.column };
  const quote = findQuote([close, second.close]);
  return quote && { columns: quote.map(({ column }) => column) };
}

/** The bid and the ask stay close and in order. Of three such columns, they are the two that differ most often. */
export function findQuote(columns: Profile[]): Profile[] | undefined {
  const pairs = columns.flatMap((bid) => columns.filter((ask) => ask !== bid).map((ask) => [bid, ask]));
  const ordered = pairs.filter(
    (pair) => areNear(pair[0], pair[1]) && shareWhere(pair, (bid, ask) => bid <= ask) >= 0.9,
  );
  const width = ([bid, ask]: Profile[]): number =>
    sum(ask.values.map((value, i) => value - bid.values[i] || 0));
  return ordered.sort((a, b) => width(b) - width(a))[0];
}

/** A high, a low and a close are ordered like a quote and a trade. They are told apart by the order of the columns. */
function amongQuotes([bid, ask]: Profile[], near: Profile[]): Choice {
  const columns = [bid.column, ask.column];
  if (near.length === 2) return { columns };
  if (near[0] === ask && near[1] === bid) return { columns: [near[2].column], rival: columns };
  // A trade often equals the bid or the ask, but these two seldom equal each other.
  const third = near.find((other) => other !== bid && other !== ask);
  return { columns, rival: shareWhere([bid, ask], (a, b) => a < b) < 0.8 ? third?.column : undefined };
}

/** Such names may well be those of instruments, so only a clear case is taken. */
function underUnknownNames(prices: Profile[], numeric: Profile[], sample: Sample): Choice | undefined {
  const unnamed = prices.filter(({ column }) => !sample.isNamed(column, isOtherPriceName));
  if (numeric.every(({ changes }) => changes < ENOUGH_CHANGES)) return undefined;
  const quote =
    unnamed.length === 2 && areNear(unnamed[0], unnamed[1], WIDEST_UNNAMED_SPREAD)
      ? findQuote(unnamed)
      : undefined;
  const found = unnamed.length === 1 ? unnamed : quote;
  return (
    found && { columns: found.map(({ column }) => column), reason: 'No name says which column is the price' }
  );
}

/** In the first rows, a price may stand still, or be so small that a single tick is a large step. */
function lastResort(numeric: Profile[]): Profile | undefined {
  const calm = numeric.filter(({ behaviour, changes, values }) =>
    behaviour === 'counter'
      ? changes < ENOUGH_CHANGES
      : behaviour !== 'jumpy' || 2 * changes < values.length - 1,
  );
  const isId = ({ behaviour, changes, values }: Profile): boolean =>
    behaviour === 'counter' && values.length > 2 && changes === values.length - 1;
  return calm.find((profile) => !isId(profile)) ?? calm[0];
}
