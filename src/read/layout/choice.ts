import { mention } from '../../support/mention';
import type { Sample } from './sample';

/** The columns that were taken for the price, and any doubt about them that the user should know of. */
export interface Choice {
  /** The price, or the bid and the ask. */
  columns: number[];
  /** Whether the one column is the side of a quote that the options ask for. */
  isSide?: boolean;
  /** Another column that could be the price, or another bid and ask. */
  rival?: number | number[];
  /** Why the values had to decide. */
  reason?: string;
}

/** Says which columns were taken, and which flags take others. */
export function explain(
  { columns, rival, reason = 'More than one column could be the price' }: Choice,
  sample: Sample,
): string {
  const describe = (taken: number[]): string =>
    `${taken.length === 2 ? 'the midprice of ' : ''}${sample.labels(taken, ' and ')}`;
  const other =
    rival === undefined
      ? `To take another column, give ${mention('priceColumn')}`
      : `To take ${describe([rival].flat())} instead, give ${flagsFor([rival].flat(), sample)}`;
  return `${reason}. The price is ${describe(columns)}. ${other}.`;
}

export function flagsFor([first, second]: number[], sample: Sample): string {
  if (second === undefined) return mention('priceColumn', sample.key(first));
  return `${mention('bidColumn', sample.key(first))} and ${mention('askColumn', sample.key(second))}`;
}
