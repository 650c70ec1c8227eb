import type { FileLayout } from '../series/source';
import { describeTimeFormat } from './layout/time-format';
import type { ReadSettings } from './settings';
import type { Table } from './table';

export function describeTable(
  { name, format, sample, layout, text }: Table,
  { side = 'mid' }: ReadSettings,
): FileLayout {
  const labels = layout.prices.map((column) => sample.label(column));
  const [first, second] =
    layout.side === undefined ? labels : [`the bids in ${labels[0]}`, `the asks in ${labels[1]}`];
  const example = layout.time.map((column) => sample.rows[0]?.[column] ?? '').join(' ');
  const { unit, zone, trueZone = zone } = layout.timeFormat;
  return {
    name,
    format,
    encoding: text?.encoding ?? null,
    separator: text ? (sample.separator ?? null) : null,
    decimal: text ? layout.decimal : null,
    headerLines: text?.headerLines ?? null,
    timeColumn: sample.labels(
      layout.fraction ? [...layout.time, layout.fraction.column] : layout.time,
      ' + ',
    ),
    timeFormat: describeTimeFormat(layout.timeFormat, example),
    timeZone: unit && unit !== 'excel' ? 'UTC' : trueZone.name,
    priceColumn:
      second === undefined
        ? first + (layout.ignoresSign ? ', without its sign' : '')
        : { mid: `midprice of ${first} and ${second}`, bid: first, ask: second }[side],
  };
}
