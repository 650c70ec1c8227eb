import { LEVEL } from './distributions';

/**
 * Holm's adjustment of p-values for testing several hypotheses at once. The chance that any true hypothesis gets an
 * adjusted value of 0.05 or less is at most 5 %, however the tests depend on each other. A missing value is not a test.
 */
export function holm(pValues: readonly (number | null | undefined)[]): (number | null)[] {
  const tests = pValues
    .flatMap((p, at) => (typeof p === 'number' ? { p, at } : []))
    .sort((a, b) => a.p - b.p);
  const adjusted: (number | null)[] = pValues.map(() => null);
  let largest = 0;
  for (const [rank, { p, at }] of tests.entries())
    adjusted[at] = largest = Math.min(1, Math.max(largest, (tests.length - rank) * p));
  return adjusted;
}

/** The items whose test rejects at 5 % after Holm's adjustment over all of them. */
export function rejectedByHolm<Item>(
  items: readonly Item[],
  pOf: (item: Item) => number | null | undefined,
): Item[] {
  const adjusted = holm(items.map(pOf));
  return items.filter((_, at) => (adjusted[at] ?? 1) <= LEVEL);
}
