import { isSymbolName } from './names';
import type { Sample } from './sample';

export const looksLikeSymbol = (cell: string): boolean =>
  /^[A-Z^][A-Z\d/._=:-]{2,}$/.test(cell) && !/^(TRUE|FALSE|BUY|SELL|(BEST_)?(BID|ASK)|TRADE)$/.test(cell);

/** The columns that are named like a symbol. Without a header, the first column whose cells look like symbols. */
export function symbolCandidates(sample: Sample, among: number[]): number[] {
  if (sample.headings.length > 0) return sample.named(isSymbolName, among);
  return among.filter((column) => sample.mostly(column, looksLikeSymbol)).slice(0, 1);
}
