import fc from 'fast-check';
import { simulateMarket } from '../../src';

/** Walks on a grid of cents, with ties, exact returns to old levels, and jumps. */
export const anyPrices = fc
  .array(
    fc.oneof(
      { weight: 9, arbitrary: fc.integer({ min: -3, max: 3 }) },
      { weight: 1, arbitrary: fc.integer({ min: -400, max: 400 }) },
    ),
    {
      maxLength: 400,
      size: 'max',
    },
  )
  .map((steps) => {
    let cents = 10_000;
    return steps.map((step) => (cents = Math.max(1, cents + step)) / 100);
  });

/** Some of them are exactly one or a few cents of the starting price. */
export const anyDelta = fc.oneof(
  fc.constantFrom(1e-4, 2e-4, 3e-4, 0.01),
  fc.double({ min: -5, max: -1, noNaN: true }).map((power) => 10 ** power),
);

export function cut<T extends { slice(from: number, to: number): T; length: number }>(
  values: T,
  sizes: number[],
) {
  const chunks: T[] = [];
  for (let from = 0, i = 0; from < values.length; from += sizes[i++ % sizes.length]) {
    chunks.push(values.slice(from, from + sizes[i % sizes.length]));
  }
  return chunks;
}

export function simulatedCsv(ticks: number, seed = 1) {
  const { times, prices } = simulateMarket({ ticks, seed, sigma: 5e-4 });
  return ['time,price', ...Array.from(prices, (price, i) => `${times[i]},${price}`), ''].join('\n');
}
