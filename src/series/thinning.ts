/** A pause breaks the line if it is longer than this many mean spacings, and longer than this share of the whole span. */
const PAUSE = { spacings: 20, share: 0.005 };

/**
 * Picks the ticks to draw among the indices in [from, to). The range of `placeOf` is cut into `slots` equal parts, and
 * the lowest and highest tick of each part are kept. The result is a list of runs, which end where the market pauses.
 * Each run also keeps its first and last tick.
 */
export function thinned(
  prices: Float64Array,
  placeOf: (index: number) => number,
  [from, to]: [number, number],
  slots: number,
): number[][] {
  const [start, span] = [placeOf(from), placeOf(to - 1) - placeOf(from)];
  const pause = Math.max((PAUSE.spacings * span) / (to - from), PAUSE.share * span);
  const keepsAll = to - from <= 2 * slots;
  const slotOf = (index: number): number =>
    keepsAll ? index : Math.min(slots - 1, Math.floor((slots * (placeOf(index) - start)) / (span || 1)));
  const runs: number[][] = [];
  for (let i = from; i < to;) {
    const run = new Set([i]);
    const goesOn = (): boolean => i < to && placeOf(i) - placeOf(i - 1) <= pause;
    do {
      const slot = slotOf(i);
      let [low, high] = [i, i];
      for (i++; goesOn() && slotOf(i) === slot; i++) {
        if (prices[i] < prices[low]) low = i;
        else if (prices[i] > prices[high]) high = i;
      }
      run.add(Math.min(low, high)).add(Math.max(low, high));
    } while (goesOn());
    runs.push([...run.add(i - 1)]);
  }
  return runs;
}
