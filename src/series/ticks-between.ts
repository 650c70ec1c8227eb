import { mapSeries, type PriceSeries, type TimedSeries } from './series';

/** The ticks with indices in [from, to). The data are not copied. */
export function ticksBetween(series: PriceSeries, from: number, to: number): PriceSeries {
  return mapSeries(series as TimedSeries, (column) => column.subarray(from, to));
}
