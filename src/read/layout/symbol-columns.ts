import { mention } from '../../support/mention';
import { isNumber } from '../numbers';
import type { ReadSettings } from '../settings';
import { findInstrumentColumns } from './instruments';
import { freeColumns, type Layout } from './layout';
import { isSymbolSuffixName, isVenueOrExpiryName } from './names';
import type { Sample } from './sample';
import { looksLikeSymbol, symbolCandidates } from './symbol-candidates';

/** The columns that tell instruments apart, by their names and by their content. */
export function findSymbolColumns(
  sample: Sample,
  layout: Layout,
  { symbol: wanted, symbolColumn }: ReadSettings,
  isOfOneSymbol: boolean,
): number[] {
  if (symbolColumn !== undefined) {
    const columns = sample.findAll(mention('symbolColumn'), symbolColumn);
    if (columns.every((column) => sample.isReadable(column))) return columns;
    sample.fail(`${mention('symbolColumn')} names ${sample.labels(columns)}. Save it as text.`);
  }
  const free = freeColumns(sample, layout);
  const holdsWanted = (column: number): boolean =>
    wanted !== undefined && sample.cells(column).some((cell) => cell.toLowerCase() === wanted.toLowerCase());
  const isText = (column: number): boolean => sample.mostly(column, (cell) => !isNumber(cell));
  const named = symbolCandidates(sample, free);
  const unnamed = (): number | undefined => {
    const likeSymbols = isOfOneSymbol ? [] : free.filter((column) => sample.mostly(column, looksLikeSymbol));
    return (
      [...free.filter(isText), ...sample.named(isVenueOrExpiryName, free)].find(holdsWanted) ??
      (likeSymbols.length === 1 ? likeSymbols[0] : undefined)
    );
  };
  // A column of text is preferred, because a numeric id may change when a future is rolled.
  const first =
    named.find(holdsWanted) ??
    named.find(isText) ??
    named[0] ??
    (wanted === undefined ? undefined : unnamed());
  const known = first === undefined ? [] : [first, ...sample.named(isSymbolSuffixName, free)];
  return [...known, ...findInstrumentColumns(sample, sample.rows, { ...layout, symbol: known })];
}
