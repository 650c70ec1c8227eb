import { isoTime } from '../support/words';
import type { PriceSeries } from './series';

/** How one file, or one member of an archive, was read. */
export interface FileLayout {
  name: string;
  format: 'text' | 'parquet' | 'arrow' | 'json' | 'xlsx';
  /** These four are null unless the format is text. */
  encoding: string | null;
  separator: string | null;
  decimal: string | null;
  headerLines: number | null;
  timeColumn: string;
  timeFormat: string;
  /** The time zone that is assumed for times without one. */
  timeZone: string;
  priceColumn: string;
}

/** The size, span and origin of a series. Times are ISO strings in UTC. A field is null if the series has no such value. */
export interface Source {
  ticks: number;
  start: string | null;
  end: string | null;
  firstPrice: number | null;
  lastPrice: number | null;
  /** Empty for a series that was not read from files. */
  files: FileLayout[];
  warnings: string[];
}

export function emptySource(): Source {
  return { ticks: 0, start: null, end: null, firstPrice: null, lastPrice: null, files: [], warnings: [] };
}

/** Extends `source` by the next ticks of its series. */
export function extendSource(source: Source, { prices, times }: PriceSeries): Source {
  if (prices.length === 0) return source;
  source.ticks += prices.length;
  source.firstPrice ??= prices[0];
  source.lastPrice = prices[prices.length - 1];
  if (times) {
    source.start ??= isoTime(times[0]);
    source.end = isoTime(times[times.length - 1]);
  }
  return source;
}

/** A source with the files and warnings of `input`, if it was read from files, and with the size and span of `ticks`. */
export function sourceOf(input: object, ticks: PriceSeries = { prices: new Float64Array(0) }): Source {
  const { files = [], warnings = [] } = (input as { source?: Partial<Source> }).source ?? {};
  return extendSource({ ...emptySource(), files, warnings }, ticks);
}
