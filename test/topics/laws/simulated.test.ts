import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  DcOsOperator,
  findEvents,
  readSeries,
  scalingLaws,
  scalingLawsOfFiles,
  seasonality,
  simulateBrownian,
  trends,
  walkOf2011,
} from '../../../src';
import { fitLaw } from '../../../src/topics/laws/fits';
import { ROOT } from '../../helpers/cli';
import { differences } from '../../helpers/plain-laws';

const YEAR = 31_553_280;
const FIXTURES = join(ROOT, 'test', 'fixtures', 'laws');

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
