import { mention } from '../../support/mention';
import { quoted } from '../../support/words';
import { refuseOrderBook } from '../checks/order-book';
import type { Reading } from '../reading';
import type { DecimalMark } from '../text/numbers';
import type { TickShape } from '../tick-buffer';
import type { TimeFormat } from '../time/clock';
import { findTimeFormat } from '../time/time-format';
import { findDecimalMark } from './decimal-mark';
import { findVendor } from './find-vendor';
import { priceRoleOf } from './names';
import { findEmptySide, findPriceColumns, type EmptySide } from './price-columns';
import type { Sample } from './sample';
import { findSideColumn } from './side-column';
import { findSizeColumns } from './size-columns';
import { findSymbolColumns } from './symbol-columns';
import { findTimeColumns } from './time-columns';

/** Which columns of a table matter, and how they are written. */
export interface Layout {
  width: number;
  /** The time; or the date and the time of day; or none, in a frame without times. */
  time: number[];
  /** The price; or the bid and the ask, which are one column where each row has a `side`. */
  prices: number[];
  /** Says whether a row is a bid, an ask or neither. */
  side?: number;
  /** Together they name the instrument. */
  symbol: number[];
  /** Only when asked for and found: those of the bid and the ask; or the volume, and perhaps the taker-buy volume. */
  sizes: number[];
  timeFormat: TimeFormat;
  decimal: DecimalMark;
  /** Whether a price of 0 means that there is no quote. */
  zeroIsBlank: boolean;
  /** A price of this size or more, of either sign, stands for none. */
  noPrice: number;
  // What the first rows leave open, and later ones may settle.
  doubtfulNumber?: string;
  emptySide?: EmptySide;
}

/** The largest 64-bit integer and the largest double are the usual placeholders. */
const NO_PRICE = 9.2e18;

/** Every column that a reader has to look at. */
export function usedColumns({ time, prices, side, symbol, sizes }: Layout): number[] {
  return [...time, ...prices, ...(side === undefined ? [] : [side]), ...symbol, ...sizes];
}

export function shapeOfLayout({ prices, sizes }: Layout): TickShape {
  return { asks: prices.length === 2, sizes: 2 * Math.ceil(sizes.length / 2) };
}

export function findLayout(
  sample: Sample,
  reading: Reading,
  { needsTime = true, isOfOneSymbol = false }: { needsTime?: boolean; isOfOneSymbol?: boolean } = {},
): Layout {
  const { settings } = reading;
  const vendor = findVendor(sample);
  if (vendor?.columns) sample.headings.push(vendor.columns.split(','));
  const time = findTimeColumns(sample, settings, vendor);
  if (time.length === 0 && needsTime) {
    sample.fail(
      `none of its columns looks like a time: ${sample.labels()}. Name it with ${mention('timeColumn')}, and its spelling with ${mention('dateFormat')}. A time of day alone also needs ${mention('date')}.`,
    );
  }
  const sideColumn = findSideColumn(sample);
  const found = findPriceColumns(
    sample,
    time,
    sideColumn === undefined ? settings : { ...settings, side: undefined },
  );
  const unreadable = [...time, ...found].filter((column) => !sample.isReadable(column));
  if (unreadable.length > 0) {
    sample.fail(
      `it needs ${sample.labels(unreadable)}. Save times as timestamps and prices as doubles, or name other columns with ${mention('timeColumn')} and ${mention('priceColumn')}.`,
    );
  }
  refuseOrderBook(sample, time, found, sideColumn);
  const hasSides = sideColumn !== undefined && found.length === 1;
  const side = hasSides && settings.priceColumn === undefined ? sideColumn : undefined;
  if (hasSides) {
    reading.warn(
      side === undefined
        ? `The column ${sample.label(sideColumn)} marks rows as bids and asks, so the price bounces by the spread. Leave ${mention('priceColumn')} out to pair them into quotes.`
        : `Rows that ${sample.label(side)} marks as bids and asks were paired into quotes. If they are trades, take each as it is with ${mention('priceColumn')}.`,
    );
  }
  const prices = side === undefined ? found : [found[0], found[0]];
  const layout: Layout = {
    width: sample.width,
    time,
    prices,
    side,
    symbol: [],
    sizes: settings.sizes ? findSizeColumns(sample, prices, vendor) : [],
    timeFormat: findTimeFormat(sample, time, reading, vendor),
    ...(settings.decimal ? { decimal: settings.decimal } : findDecimalMark(sample, time, prices)),
    zeroIsBlank:
      prices.length === 2 || sample.isNamed(prices[0], (name) => /^(bid|ask)$/.test(priceRoleOf(name) ?? '')),
    noPrice: vendor?.noPrice ?? NO_PRICE,
    emptySide: findEmptySide(sample, prices, settings),
  };
  layout.symbol = findSymbolColumns(sample, layout, settings, isOfOneSymbol);
  const wanted = settings.symbol;
  const isInHeading = sample.isNamed(prices[0], (name) =>
    name.toLowerCase().includes(wanted?.toLowerCase() ?? ''),
  );
  if (wanted !== undefined && layout.symbol.length === 0 && !isInHeading && !isOfOneSymbol) {
    sample.fail(
      `${mention('symbol')} ${quoted(wanted)} was given, but it is not among the instruments that the columns name: ${sample.labels()}. Name its column with ${mention('symbolColumn')}, or leave the option out.`,
    );
  }
  return layout;
}
