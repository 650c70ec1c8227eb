import { mapSeries, type PriceSeries, type TimedSeries } from './series';

/** The ticks from … to of a series, without a copy. */
export function ticksBetween(series: PriceSeries, from: number, to: number): PriceSeries {
  return mapSeries(series as TimedSeries, (column) => column.subarray(from, to));
}
