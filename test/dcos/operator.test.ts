import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DcOsOperator, findEvents } from '../../src';
import { anyDelta, anyPrices, cut } from '../helpers/series';

const outline = (prices: number[], delta: number) =>
  Array.from(findEvents(prices, delta), ({ type, index, direction, k }) => ({ type, index, direction, k }));

describe('the operator', () => {
  it('gives the worked case, with each event dated when it became known', () => {
    const prices = [100, 101, 102.5, 110, 110.5, 109, 110.2, 112];
    const events = [...findEvents({ prices, times: prices.map((_, i) => 1000 * i) }, 0.01)];
    expect(events.map(({ type, index, direction }) => `${type} ${index} ${direction}`)).toEqual([
      'os 2 up',
      'os 3 up',
      'dc 5 down',
      'dc 6 up',
      'os 7 up',
    ]);
    expect(events[2]).toMatchObject({
      time: 5000,
      price: 109,
      extremeIndex: 4,
      extremeTime: 4000,
      extremePrice: 110.5,
      k: 2,
    });
    expect(events[2].length).toBeCloseTo(Math.log(110.5 / 101) / Math.log(1.01), 10);
    expect(events[3]).toMatchObject({ extremeIndex: 5, k: 0, length: 0 });
    expect(events[0]).toMatchObject({ extremeIndex: null, k: null, length: null });
  });

  it('measures the first move from the first tick, not from an extreme', () => {
    expect(outline([100, 99.5, 100.9, 99.6], 0.01)).toEqual([]);
  });

  it('counts a move of exactly δ, and a jump as one event', () => {
    expect(outline([100, 101, 100, 1], 0.01).map(({ type }) => type)).toEqual(['dc', 'os']);
  });

  it('takes a last-bit difference of midprices for a length of zero', () => {
    expect(findEvents([0.2, 0.3, 0.1 + 0.2, 0.2], 0.1).at(-1)?.length).toBe(0);
  });

  it('gives the same events however the series is cut', () => {
    fc.assert(
      fc.property(
        anyPrices,
        anyDelta,
        fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 1 }),
        (prices, delta, sizes) => {
          const operator = new DcOsOperator(delta);
          const events = cut(prices, sizes).flatMap((chunk) =>
            chunk.length === 1 ? (operator.push(chunk[0]) ?? []) : [...operator.pushChunk(chunk)],
          );
          expect(events).toEqual([...findEvents(prices, delta)]);
          expect(operator.counts.nDc + operator.counts.nOs).toBe(events.length);
        },
      ),
    );
  });

  it('ignores the unit of the prices', () => {
    fc.assert(
      fc.property(anyPrices, anyDelta, fc.constantFrom(1e-6, 0.37, 3, 1e7), (prices, delta, scale) => {
        expect(
          outline(
            prices.map((price) => price * scale),
            delta,
          ),
        ).toEqual(outline(prices, delta));
      }),
    );
  });

  it('swaps up and down when the prices are inverted', () => {
    fc.assert(
      fc.property(anyPrices, anyDelta, (prices, delta) => {
        const swapped = outline(prices, delta).map((event) => ({
          ...event,
          direction: event.direction === 'up' ? 'down' : 'up',
        }));
        expect(
          outline(
            prices.map((price) => 1 / price),
            delta,
          ),
        ).toEqual(swapped);
      }),
    );
  });

  it('refuses a chunk with a bad price whole, and names its index in the series', () => {
    const operator = new DcOsOperator(0.01);
    operator.pushChunk([100, 102]);
    expect(() => operator.pushChunk([90, 0])).toThrow(/index 3 is 0/);
    expect(operator.counts).toEqual({ ticks: 2, nDc: 0, nOs: 0 });
  });

  it.each([0, -0.01, NaN, Infinity])('refuses the threshold %d', (delta) => {
    expect(() => new DcOsOperator(delta)).toThrow(/threshold δ must be/);
  });
});
