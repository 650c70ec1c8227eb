import { sorted } from '../stats/descriptive';

const MOST_MOVES = 200_000;
/** This share of the moves may be off the grid, because feeds have some irregular quotes. */
const STRAYS = 0.001;

/** The step of the price grid: the largest step of which the moves are multiples. Null if there is no grid. */
export function findPriceStep(prices: Float64Array): number | null {
  const stride = Math.ceil(prices.length / MOST_MOVES);
  const found: number[] = [];
  let highest = 0;
  for (let i = 1; i < prices.length; i += stride) {
    const move = Math.abs(prices[i] - prices[i - 1]);
    if (move > 1e-13 * prices[i]) found.push(move);
    highest = Math.max(highest, prices[i]);
  }
  return stepOfMoves(found, highest);
}

/** Like `findPriceStep`, from a sample of the moves above zero. `highest` is the highest price. */
export function stepOfMoves(found: ArrayLike<number>, highest: number): number | null {
  const moves = sorted(found);
  const rounding = 1e-14 * highest;
  for (let power = Math.ceil(Math.log10(moves.at(-1) ?? 0)); 10 ** power > 1000 * rounding; power--) {
    // The candidates are decimal steps, their halves (for midprices), and binary fractions (for bonds).
    const steps = [5, 2.5, 2, 1.25, 1].map((factor) => Number(`${factor}e${power}`));
    const binary = [1 / 16, 1 / 32, 1 / 64, 1 / 128, 1 / 256].filter(
      (step) => Math.floor(Math.log10(step)) === power,
    );
    for (const step of [...steps, ...binary].sort((a, b) => b - a)) {
      if (step > moves[Math.floor(STRAYS * moves.length)] + rounding) continue;
      const strays = moves.filter(
        (move) => Math.abs(move - step * Math.round(move / step)) > rounding,
      ).length;
      if (strays <= STRAYS * moves.length) return step;
    }
  }
  return null;
}
