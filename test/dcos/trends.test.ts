import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DcOsOperator, findEvents, simulateBrownian, type PriceSeries } from '../../src';
import { TrendLog } from '../../src/dcos/operator/trend-log';
import { ticksBetween } from '../../src/series/ticks-between';
import { differences, plainLaws } from '../helpers/plain-laws';
import { anyDelta } from '../helpers/series';

const small = (min: number, max: number) => fc.integer({ min, max });
/** Quotes on a grid of cents, with ties, jumps, repeated times, gaps, and spreads that vary and cross. */
const anyQuotes = fc
  .array(
    fc.record({
      step: fc.oneof({ weight: 12, arbitrary: small(-3, 3) }, { weight: 1, arbitrary: small(-200, 200) }),
      wait: fc.oneof(
        { weight: 30, arbitrary: fc.constantFrom(0, 0.25, 500, 1000, 1700) },
        fc.constant(40_000),
      ),
      spread: small(-1, 4),
      sizes: fc.tuple(small(0, 9), small(0, 9), small(0, 5), small(0, 5)),
    }),
    { minLength: 1, maxLength: 150, size: 'max' },
  )
  .map((ticks) => {
    let [cents, time] = [10_000, 1.7e12];
    const column = (of: (tick: (typeof ticks)[0], i: number) => number) => Float64Array.from(ticks, of);
    const levels = column(({ step }) => (cents = Math.max(100, cents + step)));
    const [bids, asks] = [-1, 1].map((side) => column(({ spread }, i) => (levels[i] + side * spread) / 100));
    return {
      times: column(({ wait }) => (time += wait)),
      prices: column((_, i) => (bids[i] + asks[i]) / 2),
      bids,
      asks,
      bidSizes: column(({ sizes }) => sizes[0]),
      askSizes: column(({ sizes }) => sizes[1]),
      volumes: column(({ sizes }) => sizes[2] + sizes[3]),
      takerBuyVolumes: column(({ sizes }) => sizes[2]),
    };
  });
const anyConventions = fc.record({
  scale: fc.constantFrom('log1p', 'log', 'percent'),
  start: fc.constantFrom('neutral', 'up', 'down'),
  downRatio: fc.constantFrom(1, 1, 0.3, 2),
  quotes: fc.constantFrom(false, false, true),
});
const anyPause = fc.constantFrom(undefined, 1.2);

describe('trends and events', () => {
  it('equal the definitions, and no row looks past the tick that made it known', () => {
    fc.assert(
      fc.property(anyQuotes, anyDelta, anyConventions, anyPause, (series, delta, conventions, maxPause) => {
        const options = { ...conventions, maxPause };
        const rowsOf = (ticks: PriceSeries) => [...new TrendLog(delta, options).push(ticks)];
        const rows = rowsOf(series);
        const plain = plainLaws(series, { ...options, deltas: [delta], intervals: [] });
        const expected = plain.trends[0].map(({ a, c, b, known, tmv, osv, t, r }) => ({
          ...{ startIndex: a, dcIndex: c, endIndex: b, knownIndex: known },
          ...{ tmv, osv, t, r },
        }));
        expect(differences(rows, expected, 1e-8, 1e-9)).toEqual([]);
        const ofiOs = rows.length > 0 ? rows.reduce((sum, row) => sum + row.ofiOs!, 0) / rows.length : null;
        expect(differences(ofiOs, plain.thresholds[0].ofiOs)).toEqual([]);
        rows.slice(0, 12).forEach((row, i) => {
          expect(rowsOf(ticksBetween(series, 0, row.knownIndex + 1)).at(-1)).toEqual(row);
          expect(rowsOf(ticksBetween(series, 0, row.knownIndex))).toHaveLength(i);
        });

        const events = [...findEvents(series, delta, conventions)];
        const dcs = events.filter(({ type }) => type === 'dc');
        expect({ nDc: dcs.length, nOs: events.length - dcs.length }).toEqual({
          nDc: plain.thresholds[0].nDc,
          nOs: plain.thresholds[0].nOs,
        });
        expect(dcs.slice(1).map((dc) => [dc.extremeIndex, dc.extremePrice, dc.index, dc.price])).toEqual(
          rows.map((row) => [row.endIndex, row.endPrice, row.knownIndex, row.knownPrice]),
        );
        const operator = new DcOsOperator(delta, conventions);
        expect(
          [...series.bids].flatMap(
            (bid, i) => operator.pushQuote(bid, series.asks[i], series.times[i]) ?? [],
          ),
        ).toEqual(events);
      }),
      { numRuns: 150, seed: 2 },
    );
  });

  it('date an extreme at the first of prices that differ by rounding alone', () => {
    const prices = [1, 1.02, 1.05, 1.04, 1.05 + 4e-16, 1];
    expect(findEvents(prices, 0.01).at(-1)).toMatchObject({
      type: 'dc',
      extremeIndex: 2,
      extremePrice: 1.05,
    });
  });

  it("give the midprice's Dcs at η + w on a constant log spread w", () => {
    const { prices } = simulateBrownian({ ticks: 20_000 });
    const [bids, asks] = [-1e-4, 1e-4].map((half) => prices.map((price) => price * Math.exp(half)));
    const dcs = (log: Iterable<{ type: string; index: number }>) =>
      [...log].flatMap(({ type, index }) => (type === 'dc' ? index : []));
    const onQuotes = dcs(findEvents({ prices, bids, asks }, 5e-4, { scale: 'log', quotes: true }));
    expect(onQuotes.length).toBeGreaterThan(100);
    expect(onQuotes).toEqual(dcs(findEvents(prices, 7e-4, { scale: 'log' })));
  });
});
