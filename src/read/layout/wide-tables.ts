// Tables with columns for each instrument, whose headings name it: "AAPL.Close", or a second row of the header.
import { mayBePriceName } from './names';
import type { Sample } from './sample';

const partsOf = (name: string): string[] => [name, ...name.split(/[._ ]/)];

export function columnsOfSymbol(sample: Sample, among: number[], symbol: string | undefined): number[] {
  const wanted = symbol?.toLowerCase();
  if (wanted === undefined) return [];
  const exact = sample.named((name) => name.toLowerCase() === wanted, among);
  return exact.length > 0
    ? exact
    : sample.named((name) => partsOf(name.toLowerCase()).includes(wanted), among);
}

/** If the heading of `column` names the symbol, keeps only the columns whose headings do so too. */
export function sameInstrument(
  sample: Sample,
  among: number[],
  column: number,
  symbol: string | undefined,
): number[] {
  // A heading of one word names the price, even if a ticker is spelled the same, as C is.
  const isWide = new Set(sample.names(column).flatMap(partsOf)).size > 1;
  return isWide && columnsOfSymbol(sample, [column], symbol).length > 0
    ? columnsOfSymbol(sample, among, symbol)
    : among;
}

/** For each column, a symbol that chooses it and no other. Undefined if a column has none. */
export function symbolsOfColumns(sample: Sample, columns: number[]): string[] | undefined {
  const symbols = columns.slice(0, 11).map((column) => {
    const parts = sample.names(column).flatMap(partsOf);
    return parts.find(
      (part) =>
        (part.length === 1 || !mayBePriceName(part)) &&
        !/^\d$/.test(part) &&
        columnsOfSymbol(sample, columns, part).join() === String(column),
    );
  });
  return symbols.every((symbol) => symbol !== undefined) ? symbols : undefined;
}
