import { expect, it } from 'vitest';
import { holm, rejectedByHolm } from '../../src/stats/holm';

it('multiplies the k-th smallest of m p-values by m − k + 1, and keeps their order', () => {
  // Worked by hand: 0.005 × 4, 0.01 × 3, 0.03 × 2, and 0.04 × 1 raised to the value before it.
  expect(holm([0.01, 0.04, null, 0.03, 0.005])).toEqual(
    [0.03, 0.06, null, 0.06, 0.02].map((p) => p && expect.closeTo(p, 12)),
  );
  expect(holm([0.6, 0.7])).toEqual([1, 1]);
  expect(rejectedByHolm([0.01, 0.04, 0.03, 0.005], (p) => p)).toEqual([0.01, 0.005]);
});
