import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  analyze,
  calibrateTests,
  fitLengths,
  randomWalkControl,
  readSeries,
  rollingLambda,
  sampledRandomWalk,
  simulateBrownian,
  simulateMarket,
  simulateNoisyWalk,
  simulateStochasticVolatility,
  studyVerdict,
  surrogateBands,
  waitingTimes,
} from '../src';
import { ticksOfFiles } from '../src/read/ticks';
import { diagnose } from '../src/topics/diagnostics/compute';
import { brownianHazard, brownianSurvival } from '../src/topics/waiting-times/compute';
import { scratch } from './support/scratch';
import { simulatedCsv } from './support/series';

const sigma = 1e-4;
const walk = simulateBrownian({ ticks: 3_000_000, sigma, seed: 11 });
const steps = (count: number) => Math.expm1(count * sigma);

describe('the sampled random walk', () => {
  // From a separate simulation of 60 million steps.
  it.each([
    [4, 0.873, 0.588, 0.6],
    [8, 0.932, 0.608, 0.762],
    [32, 0.982, 0.626, 0.931],
  ])('has its closed forms at η = %dσ', (count, lambda, share, rate) => {
    const predicted = sampledRandomWalk(steps(count), sigma);
    expect([predicted.lambda, predicted.share, predicted.fDc * count ** 2]).toEqual(
      [lambda, share, rate].map((value) => expect.closeTo(value, 3)),
    );
  });

  it('predicts lamHat by the rate without zero lengths, and the mean of all lengths by the other', async () => {
    const [{ lamHat, nDc, nLengths, delta }] = (await analyze(walk, { deltas: [steps(8)] })).rows;
    expect(Math.abs(lamHat! - sampledRandomWalk(delta, sigma).lamHat)).toBeLessThan(0.02);
    expect(Math.abs((lamHat! * nDc) / nLengths! - sampledRandomWalk(delta, sigma).lambda)).toBeLessThan(0.02);
  });

  it("recovers σ from the counts, and explains a walk's whole gap", async () => {
    const control = randomWalkControl({ ...(await analyze(walk)), sigma: null })!;
    expect(Math.abs(control.sigma / sigma - 1)).toBeLessThan(0.02);
    expect(control.usable!.gap).toBeGreaterThan(1);
    expect(Math.abs(control.usable!.unexplained)).toBeLessThan(2 * control.usable!.errorPct);
    expect(control.plateau!.gap).toBeGreaterThan(1.5);
    expect(Math.abs(control.plateau!.unexplained)).toBeLessThan(2 * control.plateau!.errorPct);
    expect(randomWalkControl(await analyze([1, 1]))).toBeNull();
  });
});

describe('waiting times', () => {
  it("have Brownian motion's law: a mean of 1, a variance of 2/3, and a hazard that tends to π²/8", () => {
    const ts = Array.from({ length: 20_000 }, (_, i) => (i + 0.5) / 1000);
    expect(ts.reduce((total, t) => total + brownianSurvival(t) / 1000, 0)).toBeCloseTo(1, 4);
    expect(ts.reduce((total, t) => total + (2 * t * brownianSurvival(t)) / 1000, 0)).toBeCloseTo(5 / 3, 4);
    expect(brownianHazard(3)).toBeCloseTo(Math.PI ** 2 / 8, 5);
  });

  it('are not exponential for a random walk, and are independent', () => {
    const { ticks, seconds, lengthSerial } = waitingTimes(walk, steps(20))!;
    expect([ticks.cvLow < 0.816, ticks.cvHigh > 0.816, ticks.cvHigh < 0.9]).toEqual([true, true, true]);
    expect(ticks.expLillieforsP).toBeLessThan(1e-6);
    expect(ticks.brownianKS).toBeLessThan(0.02);
    expect(ticks.hazard[0].rate).toBeLessThan(0.4);
    expect(Math.abs(ticks.hazard[5].rate - Math.PI ** 2 / 8)).toBeLessThan(3 * ticks.hazard[5].se);
    expect(Math.max(Math.abs(ticks.serial!.rho), Math.abs(lengthSerial!.rho))).toBeLessThan(0.04);
    expect(seconds!.mean).toBeCloseTo(ticks.mean, 6);
  });

  it('cluster where volatility does, and need enough events', () => {
    expect(waitingTimes(simulateMarket({ ticks: 500_000 }), 1e-3)!.ticks.serial!.rho).toBeGreaterThan(0.2);
    expect(waitingTimes([1, 2, 1, 2], 0.1)).toBeNull();
  });
});

it("finds a random walk's lengths exponential", () => {
  const { weibull, gamma, exponential, quantiles } = fitLengths(walk, steps(32))!;
  for (const value of [
    weibull.shape,
    gamma.shape,
    exponential.rate,
    quantiles[9].observed / quantiles[9].exponential,
  ]) {
    expect(Math.abs(value - 1)).toBeLessThan(0.08);
  }
});

it('sees λ fall where the steps and the spread grow', () => {
  const size = (i: number) => 1 + (9 * i) / 400_000;
  let level = 0;
  const prices = walk.prices
    .subarray(0, 400_000)
    .map((price, i) => Math.exp((level += size(i) * Math.log(price / (walk.prices[i - 1] ?? price)))));
  const series = { prices, times: walk.times.subarray(0, 400_000), spreads: prices.map((_, i) => size(i)) };
  const { windows, volatilityCorrelation, spreadCorrelation } = rollingLambda(series, steps(10), {
    windows: 10,
  })!;
  expect(windows).toHaveLength(19);
  expect(windows[18].volatility / (size(380_000) * sigma * Math.sqrt(86_400))).toBeCloseTo(1, 1);
  expect(windows[18].lamCiHigh).toBeLessThan(windows[0].lamCiLow);
  expect(volatilityCorrelation).toMatchObject({ n: 10, rho: expect.closeTo(-1, 1) });
  expect(spreadCorrelation!.rho).toBeLessThan(-0.9);
});

it.each([2, 4, 9])(
  'holds the shapes of a walk at %d steps against a walk, and not against the exponential law',
  (count) => {
    const { weibull, gamma, walk: expected } = fitLengths(walk.prices.subarray(0, 1_500_000), steps(count))!;
    expect(Math.max(weibull.p, gamma.p)).toBeLessThan(0.01);
    expect(Math.min(expected!.weibull.p, expected!.gamma.p)).toBeGreaterThan(0.01);
    expect(fitLengths(walk.prices.subarray(0, 10_000), steps(1))!.walk).toBeNull();
  },
);

it('finds a gain that depends on the spread, and none that depends on the volatility of a fair game', () => {
  const { prices } = simulateNoisyWalk({ ticks: 400_000, seed: 11 });
  const calm = simulateNoisyWalk({ ticks: 400_000, seed: 11, noise: 1e-12 }).prices;
  const isWide = (i: number) => i % 40_000 >= 20_000;
  const series = {
    prices: prices.map((price, i) => (isWide(i) ? price : calm[i])),
    spreads: prices.map((_, i) => (isWide(i) ? 2e-4 : 1e-4)),
  };
  const { low, high, p } = rollingLambda(series, steps(6))!.gainBySpread!;
  expect([Math.abs(low) < 0.1, high < -0.2, p < 1e-6]).toEqual([true, true, true]);

  const fair = Array.from({ length: 8 }, (_, seed) =>
    rollingLambda(simulateStochasticVolatility({ ticks: 500_000, seed }), steps(6))!,
  );
  expect(fair.filter(({ volatilityCorrelation }) => volatilityCorrelation!.p <= 0.05).length).toBeGreaterThan(
    4,
  );
  expect(fair.filter(({ gainByVolatility }) => gainByVolatility!.p <= 0.05).length).toBeLessThan(3);
  expect(fair[0].gainBySpread).toBeNull();
});

it('diagnoses files, which it streams, as the functions do a series in memory', async () => {
  const file = join(scratch({ 'ticks.csv': simulatedCsv(300_000) }), 'ticks.csv');
  const [series, { analysis, diagnostics }] = [
    await readSeries(file),
    await diagnose(ticksOfFiles(file, {}), {}),
  ];
  const { minDelta, maxDelta, nDeltas } = analysis.usable!;
  const delta = diagnostics.focusDelta!;
  expect([delta >= minDelta, delta <= maxDelta]).toEqual([true, true]);
  expect(diagnostics.lengthFits).toHaveLength(nDeltas);
  expect(diagnostics.lengthFits).toEqual(
    diagnostics.lengthFits.map((fits) => fitLengths(series, fits.delta)),
  );
  expect(diagnostics.waitingTimes).toEqual(waitingTimes(series, delta));
  expect(diagnostics.rolling).toEqual(rollingLambda(series, delta));
});

it.each([
  ['count', () => surrogateBands(walk, { count: 1e9 })],
  ['windows', async () => rollingLambda(walk, 0.01, { windows: 1e9 })],
  ['samples', () => calibrateTests({ samples: 1e9 })],
  ['paths', () => studyVerdict({ paths: 1e9 })],
  ['ticks', async () => simulateBrownian({ ticks: 1e9 })],
  ['threads', () => analyze(walk, { threads: 1e9 })],
])('refuses a billion as %s at once', async (name, call) => {
  await expect(call()).rejects.toThrow(
    new RegExp(`${name}. of \\w+ must be a whole number from \\d to [\\d,]+, but is 1000000000`),
  );
});

describe('surrogates', () => {
  it('give a noisy walk the least p-value that their number allows, and a pooled band that is narrower than a threshold’s', async () => {
    const series = simulateNoisyWalk({ ticks: 60_000 });
    const [{ kinds }, { usable }] = [await surrogateBands(series, { count: 19 }), await analyze(series)];
    expect(kinds.map(({ p }) => p)).toEqual([0.05, 0.05, 0.05]);
    const width = (band: { low: number; high: number } | null) => band!.high - band!.low;
    const [{ rows, pooledDcPct }] = kinds;
    expect(width(pooledDcPct)).toBeLessThan(
      width(rows.find(({ delta }) => delta === usable!.maxDelta)!.dcPct),
    );
    expect(Math.abs(pooledDcPct!.mean - 61.7)).toBeLessThan(1.5);
  });

  const deltas = [steps(3)];
  const bandsOf = async (prices: ArrayLike<number>) =>
    Object.fromEntries(
      (await surrogateBands(prices, { deltas, count: 30 })).kinds.map(({ kind, rows }) => [
        kind,
        rows[0].dcPct!,
      ]),
    );
  const shareOf = async (prices: ArrayLike<number>) => (await analyze(prices, { deltas })).rows[0].dcPct!;

  it('hold a market without noise in the band of random signs, and not in the Gaussian one', async () => {
    const { prices } = simulateMarket({ ticks: 300_000, noise: 0 });
    const [{ gaussian, signs }, share] = [await bandsOf(prices), await shareOf(prices)];
    expect(share > signs.low && share < signs.high).toBe(true);
    expect(share < gaussian.low || share > gaussian.high).toBe(true);
  });

  it('put a walk on a coarse grid in the rounded band, and far from the Gaussian', async () => {
    const prices = walk.prices.subarray(0, 100_000).map((price) => 10 * Math.round(price / 10));
    const { gaussian, rounded } = await bandsOf(prices);
    const share = await shareOf(prices);
    expect(share > rounded.low && share < rounded.high).toBe(true);
    expect(rounded.low).toBeGreaterThan(gaussian.high + 5);
  });

  it('follow the seed and not the threads, and leave rounding out without a grid', async () => {
    const prices = walk.prices.subarray(0, 700_000);
    const [one, three, other] = await Promise.all(
      [{ threads: 1 }, { threads: 3 }, { seed: 2 }].map((options) =>
        surrogateBands(prices, { deltas, count: 5, ...options }),
      ),
    );
    expect(three).toEqual(one);
    expect(other.kinds).not.toEqual(one.kinds);
    expect(one.kinds.map(({ kind }) => kind)).toEqual(['gaussian', 'shuffled', 'signs']);
  });
});

it('has tests that hold their level and have power, unlike the published ones', async () => {
  const { rates } = await calibrateTests({ samples: 2000, sizes: [300] });
  const of = Object.fromEntries(rates.map((rate) => [rate.test, rate]));
  for (const test of ['expLillieforsP', 'geoChi2p', 'geoKSp']) {
    expect(Math.abs(of[test].level - 0.05), test).toBeLessThanOrEqual(0.02);
    expect(of[test].power, test).toBeGreaterThan(0.25);
  }
  expect(of.expKSp.level).toBeLessThan(0.02);
  expect([of['asPublished.geoChi2p'].level, of['asPublished.geoKSp'].level]).toEqual([1, 1]);
});
