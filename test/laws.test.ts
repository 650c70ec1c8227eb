import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  analyze,
  DcOsOperator,
  findEvents,
  readSeries,
  rollingLambda,
  scalingLaws,
  scalingLawsOfFiles,
  seasonality,
  simulateBrownian,
  simulateMarket,
  simulateStochasticVolatility,
  trends,
  walkOf2011,
  type LawOptions,
  type PriceSeries,
} from '../src';
import { fitLaw } from '../src/topics/laws/fits';
import { lawsOfTicks } from '../src/topics/laws/compute';
import { ticksOfPrices, type Ticks } from '../src/read/ticks';
import { ticksBetween } from '../src/series/ticks-between';
import { TrendLog } from '../src/dcos/operator/trend-log';
import { withFlow } from '../src/topics/study/path-tests';
import { Random } from '../src/stats/random';
import { ROOT } from './support/cli';
import { outside } from './support/outside';
import { differences, plainLaws } from './support/plain-laws';
import { readText } from './support/scratch';
import { anyDelta } from './support/series';

const YEAR = 31_553_280;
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

describe('simulated Brownian motion', () => {
  const [sigma, c] = [2e-5, 0.5826];
  const walk = simulateBrownian({ ticks: 4_000_000, sigma, seed: 5 });

  it('gives the closed forms, with the correction for sampling', async () => {
    const [eta, fine, seconds] = [1e-3, 2e-4 + c * sigma, 400];
    const { thresholds, intervals } = await scalingLaws(walk, {
      scale: 'log',
      deltas: [2.5e-4, eta],
      intervals: [seconds],
      threads: 1,
    });
    const forms = (threshold: number) => {
      const [once, twice] = [threshold + c * sigma, threshold + 2 * c * sigma];
      const [time, dcPerYear] = [(twice / sigma) ** 2, YEAR * (sigma / twice) ** 2];
      return {
        dcPerYear,
        movesPerYear: YEAR * (sigma / once) ** 2,
        secondsPerMove: (once / sigma) ** 2,
        ...{ secondsBetweenDc: time, secondsTotal: time, secondsDc: time / 3, secondsOs: (2 * time) / 3 },
        ...{ moveTotal: 2 * once, moveDc: once, moveOs: once },
        ...{
          coastlineTotal: 2 * once * dcPerYear,
          coastlineDc: once * dcPerYear,
          coastlineOs: once * dcPerYear,
        },
        osVariability: twice ** 2,
        volatilityDc: (sigma * Math.sqrt(YEAR) * threshold) / twice,
        volatilityBridge: sigma * Math.sqrt(YEAR),
      };
    };
    // 21,000 trends at the finer threshold, and 1,500 at the coarser, where the limits of Tsang's indicators are near.
    expect(differences(thresholds[0], forms(2.5e-4), 0.04)).toEqual([]);
    const [fineMoves, time] = [((eta + 2 * c * sigma) / fine) ** 2, (eta / sigma) ** 2];
    const coarse = {
      fineMovesPerMove: ((eta + c * sigma) / fine) ** 2,
      ...{ fineMovesTotal: fineMoves, fineMovesDc: fineMoves / 3, fineMovesOs: (2 * fineMoves) / 3 },
      ...{ tmvMean: 2, tmvMedian: 1 + Math.LN2, tmvSum: (2 * 4e6) / time, osvMedian: Math.LN2 },
      ...{ tMedian: 0.7575 * time, rMedian: (2.3 * sigma ** 2) / eta },
    };
    expect(differences(thresholds[1], coarse, 0.1)).toEqual([]);
    expect(Math.abs(thresholds[1].logRMean! - Math.log(sigma ** 2 / eta) - 0.892)).toBeLessThan(0.08);
    const scale = sigma * Math.sqrt(seconds);
    const windows = {
      meanReturn: Math.sqrt(2 / Math.PI) * scale,
      rmsReturn: scale,
      meanRange: Math.sqrt(8 / Math.PI) * scale - 2 * c * sigma,
      rmsRange: Math.sqrt(4 * Math.LN2) * scale - 2 * c * sigma,
      volatility: sigma * Math.sqrt(YEAR),
    };
    expect(differences(intervals[0], windows, 0.025)).toEqual([]);
  });

  it('has 2σ²S/(η_up² + η_down²) Dcs at unequal thresholds, and a flat week', async () => {
    const [up, down] = [2e-4, 4e-4].map((eta) => eta + 2 * c * sigma);
    const week = await seasonality(walk, 2e-4, { scale: 'log', downRatio: 2, binSeconds: 86_400 });
    const perSecond = (2 * sigma ** 2) / (up ** 2 + down ** 2);
    expect(
      differences(
        week.nDc,
        week.exposure.map((seconds) => seconds * perSecond),
        0.07,
      ),
    ).toEqual([]);
    expect(week.exposure.reduce((a, b) => a + b)).toBe(3_999_999);
  });

  it('has the default grids of 2011, and marks the thresholds under about nine steps', async () => {
    const { thresholds, intervals } = await scalingLaws(simulateBrownian({ ticks: 100_000, sigma: 1e-4 }));
    expect([thresholds.length, thresholds[0].delta, intervals.length, intervals[1].seconds]).toEqual([
      250, 1e-4, 245, 21.025,
    ]);
    expect(thresholds.find(({ tooFine }) => !tooFine)!.delta / 1e-4).toBeCloseTo(9, 0);
  });

  it('comes near the values printed in 2011', async () => {
    const { laws } = await walkOf2011({ walks: 2 });
    expect(laws).toHaveLength(21);
    for (const { field, exponent, constant } of laws) {
      expect(Math.abs(exponent.mean - exponent.printed), field).toBeLessThan(0.1);
      expect(Math.abs(Math.log(constant.mean / constant.printed)), field).toBeLessThan(0.5);
    }
  });
});

describe('what a series lacks', () => {
  const { prices, times } = simulateBrownian({ ticks: 5000 });
  const nullsOf = (row: object) =>
    Object.entries(row).flatMap(([field, value]) => (value === null ? field : []));

  it('is null without times or sizes, and the rest stays', async () => {
    const [timed, bare] = await Promise.all([{ prices, times }, prices].map((series) => scalingLaws(series)));
    expect(nullsOf(timed.thresholds[0])).toEqual(['ofiDc', 'ofiOs', 'tradeImbalanceDc', 'tradeImbalanceOs']);
    const needsTime = /Year|seconds|coastline|volatility|^[tr]Median|logR|ofi|Imbalance/;
    expect(nullsOf(bare.thresholds[0])).toEqual(
      Object.keys(bare.thresholds[0]).filter((field) => needsTime.test(field)),
    );
    expect(bare.intervals[0]).toMatchObject({ nWindows: 0, meanReturn: null, volatility: null });
    expect([bare.source.seconds, bare.fits.dcPerYear, bare.fits.moveOs]).toEqual([
      null,
      null,
      timed.fits.moveOs,
    ]);
    expect(trends(prices, 0.001).toRecords()[0]).toMatchObject({
      t: null,
      r: null,
      knownTime: null,
      ofiDc: null,
    });
  });

  it.each([[[]], [[5]], [[5, 5, 5]]])('is null for the prices %j', async (few) => {
    const laws = await scalingLaws({ prices: few, times: few.map((_, i) => i) });
    expect(laws.thresholds[0]).toMatchObject({
      nDc: 0,
      nTrends: 0,
      moveTotal: null,
      tmvMedian: null,
      tmvSum: null,
    });
    expect(Object.values(laws.fits).filter(Boolean)).toEqual([]);
    expect(JSON.parse(JSON.stringify(laws))).toEqual(laws);
    expect(trends(few, 0.01).shape).toEqual({ height: 0, width: 22 });
  });

  it('leaves a law unfitted if it is constant or has no finite constant', () => {
    const fit = (...ys: number[]) => fitLaw(ys.map((y, i) => ({ u: 2 ** i, y })));
    expect([fit(3, 3, 3), fit(1, 2), fit(9, 9.000001, 9.000002)]).toEqual([null, null, null]);
    expect(differences(fit(0.25, 1, 4), { exponent: 2, constant: 2, r2: 1, n: 3 })).toEqual([]);
  });

  it('is said when sizes are blank', async () => {
    const volumes = prices.map((_, i) => (i === 7 ? NaN : 2));
    const laws = await scalingLaws({ prices, volumes, takerBuyVolumes: volumes.map(() => 1) });
    expect(laws.source.warnings).toEqual([expect.stringContaining('1 tick with a blank size')]);
    expect(laws.thresholds[0].tradeImbalanceDc).toBe(0);
  });

  it.each<[() => unknown, RegExp]>([
    [() => scalingLaws(prices, { quotes: true }), /no bid and ask.*`quotes`/],
    [() => trends(prices, 0.01, { quotes: true }), /no bid and ask/],
    [
      () => findEvents({ prices: [1], bids: [0], asks: [2] }, 0.01, { quotes: true }),
      /index 0 has the bid 0/,
    ],
    [() => new DcOsOperator(0.01, { quotes: true }).push(1), /pushQuote/],
    [() => new DcOsOperator(0.01, { start: 'left' as 'up' }), /`start` of DcOsOperator must be one of/],
    [() => scalingLawsOfFiles(join(FIXTURES, 'tiny.csv'), { quotes: true, side: 'bid' }), /both sides/],
    [
      async () =>
        trends(await readSeries(join(FIXTURES, 'tiny.csv'), { side: 'bid' }), 0.01, { quotes: true }),
      /one side/,
    ],
    [() => seasonality(prices, 0.01), /needs the time/],
    [() => seasonality({ prices, times }, 0.01, { binSeconds: 7000 }), /divide a day/],
    [() => scalingLaws(prices, { scale: 'percent', deltas: [0.6], downRatio: 2 }), /fall by 120 %/],
    [() => scalingLaws(prices, { downRatio: 0 }), /`downRatio` of scalingLaws must be/],
    [() => scalingLaws(prices, { maxPause: 0 }), /`maxPause`.*0.001 seconds or more/],
    [() => scalingLaws(prices, { intervals: [0] }), /`intervals`.*seconds from 0.001/],
    [() => scalingLaws([1, 2, -3]), /index 2 is -3/],
  ])('is a clear error: %#', async (attempt, message) => {
    await expect(Promise.resolve().then(attempt)).rejects.toThrow(message);
  });
});

describe('the gain by order flow', () => {
  it('holds its level in a fair game whose flow moves the price', () => {
    const rejects: boolean[][] = [[], []];
    for (let seed = 1; seed <= 1000; seed++) {
      const series = withFlow(simulateStochasticVolatility({ ticks: 5000, seed }), seed);
      const { gainByOrderFlow, gainByTradeImbalance } = rollingLambda(series, 2e-4, { windows: 5 })!;
      [gainByOrderFlow, gainByTradeImbalance].forEach(
        (contrast, i) => contrast && rejects[i].push(contrast.p <= 0.05),
      );
    }
    const levels = rejects.map((all) => (100 * all.filter(Boolean).length) / all.length);
    // Within three standard errors of 5 %.
    for (const level of levels) expect(Math.abs(level - 5)).toBeLessThan(2.1);
  });

  it('finds flow that foretells the price, and is null without flow', () => {
    const random = new Random(1);
    const pressure = (i: number) => (Math.floor(i / 2000) % 2 === 0 ? 1 : -1);
    let x = 0;
    const prices = new Float64Array(40_000).map((_, i) =>
      Math.exp((x += 1e-4 * (random.normal() + 0.1 * pressure(i)))),
    );
    const series = {
      prices,
      volumes: prices.map(() => 2),
      takerBuyVolumes: prices.map((_, i) => 1 + pressure(i)),
    };
    const { gainByTradeImbalance: found, gainByOrderFlow } = rollingLambda(series, 4e-4)!;
    expect([found!.p < 1e-4, found!.high > found!.low, gainByOrderFlow]).toEqual([true, true, null]);
    expect(rollingLambda(prices, 4e-4)!.gainByTradeImbalance).toBeNull();
  });
});
