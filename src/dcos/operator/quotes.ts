import { toSeries, type PriceInput } from '../../read/input';
import type { PriceSeries } from '../../series/series';
import { sourceOf } from '../../series/source';
import { InputError } from '../../support/errors';
import { mention } from '../../support/mention';
import type { Conventions } from '../conventions';

/** The series of `input`, with any quotes and sizes that it has. */
export function toSeriesWithQuotes(input: PriceInput, { quotes }: Conventions): PriceSeries {
  const series = toSeries(input, true);
  const isOneSide = sourceOf(input).files.some(({ priceColumn }) => !priceColumn.startsWith('midprice'));
  if (quotes && series.spreads && !series.bids && isOneSide)
    throw new InputError(
      `The prices are only one side of the quotes (bid or ask), and ${mention('quotes')} needs both. Read the files again without ${mention('side')}.`,
    );
  return series;
}

/**
 * The bids and asks of a series. If it has none, they are computed from its midprices and spreads. `offset` is the
 * index of its first tick, for error messages.
 */
export function quotesOf(series: PriceSeries, offset: number): { bids: Float64Array; asks: Float64Array } {
  const { prices, spreads } = series;
  const side = (sign: number): Float64Array | undefined =>
    spreads?.map((spread, i) => asWritten(prices[i] * (1 + (sign * spread) / 2)));
  const { bids = side(-1), asks = side(1) } = series;
  if (!bids || !asks)
    throw new InputError(
      `The operator was asked to run on quotes, but this series has no bid and ask. Give both, or leave out ${mention('quotes')}.`,
    );
  for (let i = 0; i < prices.length; i++) {
    if (!(bids[i] > 0 && asks[i] > 0 && bids[i] + asks[i] < Infinity))
      throw new InputError(
        `The quote at index ${offset + i} has the bid ${bids[i]} and the ask ${asks[i]}. Both must be numbers above zero: remove or correct it.`,
      );
  }
  return { bids, asks };
}

/** Removes the floating-point error from a price that has up to eight decimals. */
function asWritten(price: number): number {
  const decimal = Math.round(price * 1e8) / 1e8;
  return Math.abs(decimal - price) <= 3 * Number.EPSILON * price ? decimal : price;
}
