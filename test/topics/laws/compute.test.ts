import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  analyze,
  readSeries,
  scalingLaws,
  seasonality,
  simulateMarket,
  trends,
  type LawOptions,
  type PriceSeries,
} from '../../../src';
import { ticksOfPrices, type Ticks } from '../../../src/read/ticks';
import { ticksBetween } from '../../../src/series/ticks-between';
import { lawsOfTicks } from '../../../src/topics/laws/compute';
import { ROOT } from '../../helpers/cli';
import { outside } from '../../helpers/outside';
import { differences, plainLaws } from '../../helpers/plain-laws';
import { readText } from '../../helpers/scratch';
import { anyDelta } from '../../helpers/series';
const FIXTURES = join(ROOT, 'test', 'fixtures', 'laws');
const VARIANTS: Record<string, LawOptions> = {
  percentUp: { scale: 'percent', start: 'up' },
  logDown: { scale: 'log', start: 'down' },
  asymmetric: { downRatio: 2 },
  quotes: { quotes: true },
  quotesLogDown: { quotes: true, scale: 'log', start: 'down' },
  maxPause3600: { maxPause: 3600 },
};

async function expectReference(series: PriceSeries, path: string) {
  const {
    ticks,
    seconds,
    variants,
    trends: first,
    seasonality: week,
    ...expected
  } = JSON.parse(readText(path));
  const grids = {
    deltas: expected.thresholds.map((row: { delta: number }) => row.delta),
    intervals: expected.intervals.map((row: { seconds: number }) => row.seconds),
  };
  const laws = await scalingLaws(series, grids);
  expect(differences(laws, { ...expected, source: { ticks, seconds } })).toEqual([]);
  expect(Object.keys(laws.fits).sort()).toEqual(Object.keys(expected.fits).sort());
  expect(differences(trends(series, first[0].delta).head(5).toRecords(), first)).toEqual([]);
  expect(differences(await seasonality(series, week.delta, { binSeconds: week.binSeconds }), week)).toEqual(
    [],
  );
  for (const [name, columns] of Object.entries<object>(variants)) {
    const { thresholds, intervals } = await scalingLaws(series, { ...grids, ...VARIANTS[name] });
    const ours = Object.keys(columns).map((field) => [
      field,
      (field in thresholds[0] ? thresholds : intervals).map((row) => row[field as keyof typeof row]),
    ]);
    expect(differences(Object.fromEntries(ours), columns), name).toEqual([]);
  }
}

describe('the results of a separate implementation', () => {
  it('match on the invented ticks', async () => {
    const series = await readSeries(join(FIXTURES, 'tiny.csv'), { sizes: true });
    await expectReference(series, join(FIXTURES, 'tiny.laws.json'));
  });

  const market = outside('market');
  it.skipIf(!market).each(['xauusd-ticks.csv.gz', 'ethusdc-1m.csv', 'btc-perp-1m.csv'])(
    'match on %s',
    async (name) => {
      await expectReference(
        await readSeries(join(market!, name)),
        join(market!, name.replace(/\.csv.*/, '.laws.json')),
      );
    },
  );
});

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
const anyCuts = fc.array(small(1, 60), { minLength: 1, maxLength: 4 });

function inPieces(series: PriceSeries, sizes: number[]): Ticks {
  async function* pieces() {
    for (let from = 0, i = 0; from < series.prices.length; i++)
      yield ticksBetween(series, from, (from += sizes[i % sizes.length]));
  }
  return (task, consume) => ticksOfPrices(series)(task, () => consume(pieces()));
}

describe('the fast laws', () => {
  it('equal the definitions under any conventions, however the ticks are cut', async () => {
    const anyDeltas = fc.uniqueArray(anyDelta, { minLength: 1, maxLength: 14, size: 'max' });
    await fc.assert(
      fc.asyncProperty(
        anyQuotes,
        anyDeltas,
        anyConventions,
        anyPause,
        anyCuts,
        async (series, deltas, conventions, maxPause, cuts) => {
          const options = {
            ...conventions,
            maxPause,
            deltas: deltas.sort((a, b) => a - b),
            intervals: [0.7, 2, 15],
          };
          const laws = await scalingLaws(series, options);
          const { thresholds, intervals } = plainLaws(series, options);
          expect(differences(laws, { thresholds, intervals }, 1e-8, 1e-8)).toEqual([]);
          expect(await lawsOfTicks(inPieces(series, cuts), options)).toEqual(laws);
        },
      ),
      { numRuns: 200, seed: 1 },
    );
  });

  const long = simulateMarket({ ticks: 300_000, seed: 3 });
  const grid = { min: 1e-4, max: 0.02, n: 22 };

  it('are the same to the last bit on any number of threads, and count as analyze does', async () => {
    const options = { grid, intervals: [1, 20, 7000], longFrom: 1000, exactUpTo: 500 };
    const alone = await lawsOfTicks(ticksOfPrices(long), { ...options, threads: 1 });
    for (const threads of [2, 3])
      expect(await lawsOfTicks(inPieces(long, [70_001, 5, 2048]), { ...options, threads })).toEqual(alone);
    const counts = (rows: { nDc: number; nOs: number }[]) => rows.map(({ nDc, nOs }) => [nDc, nOs]);
    expect(counts(alone.thresholds)).toEqual(counts((await analyze(long, { grid })).rows));
  });

  it('equal the definitions over many slices', async () => {
    const { prices, times } = ticksBetween(long, 0, 6000);
    const ones = prices.map(() => 1);
    const flow = {
      bids: prices,
      asks: prices,
      bidSizes: ones,
      askSizes: ones,
      volumes: ones,
      takerBuyVolumes: ones,
    };
    const series = { prices, times: times!, ...flow };
    const options = {
      deltas: [3, 4, 5, 6, 8, 12, 20, 30, 50].map((bp) => bp / 1e4),
      intervals: [33, 1022, 2500],
      downRatio: 1.5,
    };
    const { thresholds, intervals } = plainLaws(series, options);
    expect(differences(await scalingLaws(series, options), { thresholds, intervals })).toEqual([]);
  });

  it('keep medians within 0.2 % once the trends are too many to hold, and times on their grid', async () => {
    const [exact, bucketed] = await Promise.all(
      [Infinity, 100].map((exactUpTo) =>
        lawsOfTicks(ticksOfPrices(long), { grid, intervals: [], exactUpTo }),
      ),
    );
    expect(differences(bucketed.thresholds, exact.thresholds, 0.002)).toEqual([]);
    expect(bucketed.thresholds[0].rMedian).not.toBe(exact.thresholds[0].rMedian);
    expect(bucketed.thresholds[0].tMedian).toBe(exact.thresholds[0].tMedian);
  });

  it('report progress, and stop when cancelled', async () => {
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error('enough'));
    await expect(scalingLaws(long, { signal: controller.signal, onProgress })).rejects.toThrow('enough');
  });
});
