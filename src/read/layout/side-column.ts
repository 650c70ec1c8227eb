// Some feeds give each side of a quote a row of its own.
import { basename } from 'node:path';
import { isTradeName } from './names';
import type { Sample } from './sample';

export function sideOf(cell: string): 'bid' | 'ask' | undefined {
  const match =
    /^(?:(?:best|quote|top)[_ ]?){0,2}(?:(bid)|ask|offer)s?(?:[_ ]?(?:best|price|quote|nb|nbbo)){0,2}$/i.exec(
      cell,
    );
  return match ? (match[1] ? 'bid' : 'ask') : undefined;
}

/** The column that marks rows as bids and asks. In a list of trades, such a column gives the side of the taker, and is ignored. */
export function findSideColumn(sample: Sample): number | undefined {
  const column = sample.columns().find((candidate) => {
    const sides = new Set(sample.cells(candidate).map(sideOf));
    return sides.has('bid') && sides.has('ask');
  });
  if (column === undefined || sample.cells(column).some((cell) => /^(trade|last)/i.test(cell))) return column;
  const holdsTrades =
    /trades?(?![a-z])/i.test(basename(sample.file)) || sample.headings.flat().some(isTradeName);
  return holdsTrades ? undefined : column;
}

/** Whether a cell may say that a row is a buy or a sell, or a bid or an ask. */
export function isSideMark(cell: string): boolean {
  return /^(b|s|a|n|t|f|buy|sell|bid|ask|offer|true|false|-1|0|1|trade)?$/i.test(cell);
}
