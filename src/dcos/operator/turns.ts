import { logSlices } from '../../series/logs';
import { Trend } from './trend';

/**
 * Called for each Dc with the position of its threshold, its tick, the tick of the extreme that it confirms, and the
 * new trend.
 */
export type OnTurn = (threshold: number, index: number, extremeIndex: number, isUp: boolean) => void;

/** Calls `onTurn` for each directional change at each threshold, without storing them. */
export function forEachTurn(prices: Float64Array, deltas: readonly number[], onTurn: OnTurn): void {
  const trends = deltas.map((delta) => new Trend(delta));
  const extremes = deltas.map(() => 0);
  let offset = 0;
  for (const logs of logSlices(prices)) {
    trends.forEach((trend, threshold) => {
      let extreme = extremes[threshold];
      for (let at = 0; at < logs.length; at++) {
        const step = trend.step(logs[at]);
        if (step === 'none') continue;
        if (step === 'dc') onTurn(threshold, offset + at, extreme, trend.direction === 1);
        if (trend.datesExtreme) extreme = offset + at;
      }
      extremes[threshold] = extreme;
    });
    offset += logs.length;
  }
}
