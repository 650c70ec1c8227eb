// Chooses the column of the price, or the columns of the bid and the ask: by options, by names, or by values.
import { mention } from '../../support/mention';
import { firstFew, quoted } from '../../support/words';
import { anyNumber, isMissing } from '../numbers';
import type { Reading } from '../reading';
import type { ReadSettings } from '../settings';
import { shareWhere, type Profiles } from './behaviour';
import { explain, flagsFor, type Choice } from './choice';
import { doubtName } from './doubt-name';
import type { EmptySide } from './layout';
import {
  isQuantityName,
  isTradedPriceName,
  mayBePriceName,
  partialPriceRoleOf,
  priceRoleOf,
  type PriceRole,
} from './names';
import { findQuote, pricesByValues } from './prices-by-values';
import type { Sample } from './sample';
import { columnsOfSymbol, sameInstrument, symbolsOfColumns } from './wide-tables';

const SINGLE_ROLES: PriceRole[] = ['mid', 'close', 'price', 'last', 'p', 'c', 'adjusted'];

export function findPriceColumns(
  profiles: Profiles,
  free: number[],
  settings: ReadSettings,
  reading: Reading,
): number[] {
  const { sample } = profiles;
  const { priceColumn, side, symbol } = settings;
  if (priceColumn !== undefined) return [sample.find(mention('priceColumn'), priceColumn)];
  const ofSymbol = columnsOfSymbol(sample, free, symbol);
  const choice =
    byName(profiles, free, settings, priceRoleOf) ??
    byName(profiles, free, settings, partialPriceRoleOf) ??
    pricesByValues(profiles, ofSymbol.length > 0 ? ofSymbol : free);
  if ((side === 'bid' || side === 'ask') && !choice?.isSide && choice?.columns.length !== 2) {
    sample.fail(
      `${mention('side', side)} needs quotes, but none of its columns is the ${side}: ${sample.labels()}. Name it with ${mention(`${side}Column`)}.`,
    );
  }
  if (!choice) return refuse(profiles, free);
  if (choice.reason ?? choice.rival !== undefined) reading.warn(explain(choice, sample));
  return choice.columns;
}

function byName(
  profiles: Profiles,
  free: number[],
  settings: ReadSettings,
  roleOf: typeof priceRoleOf,
): Choice | undefined {
  const { sample } = profiles;
  const { bidColumn, askColumn, side, symbol } = settings;
  const find = (role: PriceRole): number | undefined =>
    chooseAmong(
      sample.named((name) => roleOf(name) === role, free),
      role,
      profiles,
      free,
      symbol,
    );
  const bid = bidColumn === undefined ? find('bid') : sample.find(mention('bidColumn'), bidColumn);
  const ask = askColumn === undefined ? find('ask') : sample.find(mention('askColumn'), askColumn);
  const wants = (one: string, column?: string): boolean => side === one || column !== undefined;
  const isChosen = wants('bid', bidColumn) || wants('ask', askColumn);
  if (bid !== undefined && ask !== undefined && (isChosen || !areSizes([bid, ask], profiles, free)))
    return { columns: [bid, ask] };
  const oneSide = wants('bid', bidColumn) ? bid : ask;
  if (isChosen && oneSide !== undefined) return { columns: [oneSide], isSide: true };
  if (isChosen) return withOtherSide(bid, ask, profiles, free);
  for (const role of SINGLE_ROLES) {
    const column = find(role);
    if (column !== undefined)
      return doubtName(column, profiles, sameInstrument(sample, free, column, symbol));
  }
  const lone = bid ?? ask;
  return withOtherSide(bid, ask, profiles, free) ?? (lone === undefined ? undefined : { columns: [lone] });
}

/** Columns named bid and ask sometimes hold the volume that traded at each side. */
function areSizes(sides: number[], { sample, of }: Profiles, free: number[]): boolean {
  const price = sample
    .named(isTradedPriceName, free)
    .map(of)
    .find(({ behaviour }) => behaviour === 'price');
  return (
    price !== undefined &&
    sides
      .map(of)
      .every(
        (side) =>
          side.behaviour === 'jumpy' && shareWhere([side, price], (a, b) => Math.abs(a / b - 1) < 0.05) < 0.2,
      )
  );
}

/** If only one side of a quote has a known name, finds the other by its values. */
function withOtherSide(
  bid: number | undefined,
  ask: number | undefined,
  { sample, of }: Profiles,
  free: number[],
): Choice | undefined {
  const known = bid ?? ask;
  if (known === undefined) return undefined;
  const quotes = free
    .filter(
      (column) =>
        !sample.isNamed(column, (name) => mayBePriceName(name) || isQuantityName(name)) &&
        of(column).behaviour === of(known).behaviour,
    )
    .map((column) => findQuote([of(known), of(column)])?.map((side) => side.column));
  const columns = quotes.find((quote) => quote?.[bid === undefined ? 1 : 0] === known);
  return (
    columns && {
      columns,
      rival: known,
      reason: `No name says which column is the ${bid === undefined ? 'bid' : 'ask'}`,
    }
  );
}

/** Chooses among the columns whose names give them the same role. */
function chooseAmong(
  named: number[],
  role: PriceRole,
  profiles: Profiles,
  free: number[],
  symbol?: string,
): number | undefined {
  if (named.length === 0) return undefined;
  const { sample } = profiles;
  const chosen = columnsOfSymbol(sample, named, symbol);
  if (chosen.length === 1) return chosen[0];
  // Exports of trades keep bid and ask columns that are blank or zero throughout. In a table with a column for each
  // instrument, a blank column is an instrument that starts later.
  const isUsed = (column: number): boolean => !isEmpty(sample, column);
  const isKept = (named.length > 1 && sample.names(named[0]).length > 1) || named.every(isUsed);
  const used =
    isKept || !sample.named((name) => priceRoleOf(name) !== undefined, free).some(isUsed)
      ? named
      : named.filter(isUsed);
  if (used.length < 2) return used[0];
  const isOrderBook =
    (role === 'bid' || role === 'ask') && used.slice(1).every((column) => /\d/.test(sample.names(column)[0]));
  if (isOrderBook) return used[0];
  const symbols = symbolsOfColumns(sample, used);
  return sample.fail(
    symbols
      ? `several columns could be the ${role}, because it holds several instruments: ${firstFew(symbols.map(quoted), 10)}. Choose one with ${mention('symbol')}.`
      : `several columns could be the ${role}: ${sample.labels(used)}. Choose one with ${used
          .slice(0, 3)
          .map((column) => flagsFor([column], sample))
          .join(' or ')}.`,
  );
}

function isEmpty(sample: Sample, column: number): boolean {
  return (
    sample.isReadable(column) &&
    sample.rows.every(({ [column]: cell = '' }) => isMissing(cell) || anyNumber(cell) === 0)
  );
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

function refuse({ sample, of }: Profiles, free: number[]): never {
  const likely = free.filter(
    (column) => of(column).behaviour === 'price' && !sample.isNamed(column, isQuantityName),
  );
  const hint = likely.length > 0 ? ` By their values, it could be ${sample.labels(likely, ' or ')}.` : '';
  return sample.fail(
    `cannot tell which of its columns holds the price: ${sample.labels()}.${hint} Name it with ${mention('priceColumn')}, or with ${mention('bidColumn')} and ${mention('askColumn')}.`,
  );
}
