import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { shuffleInto } from '../../src/stats/shuffle';
import { fillNormal } from '../../src/stats/ziggurat';
import { logPrice } from '../../src/series/logs';
import { drawBinomial } from '../../src/stats/binomial';
import { rankCorrelation } from '../../src/stats/correlation';
import { chiSquareTail, studentTwoSided } from '../../src/stats/distributions';
import { exponentialDistance } from '../../src/stats/exponential';
import { geometricBootstrap, geometricChiSquare, geometricDistance } from '../../src/stats/geometric';
import { geometricTestsAsPublished } from '../../src/stats/geometric-as-published';
import { kolmogorovTail } from '../../src/stats/kolmogorov';
import { fitLifetimes } from '../../src/stats/lifetime-fits';
import { lillieforsTail } from '../../src/stats/lilliefors';
import { Random } from '../../src/stats/random';
import { fitLine } from '../../src/stats/regression';
import { fixed, pValue, scientific } from '../../src/support/number-format';
import scipy from '../fixtures/scipy.json';

describe('against SciPy', () => {
  it("gives Kolmogorov's tail at every sample size", () => {
    for (const [n, distance, p] of scipy.kolmogorov)
      expect(Math.abs(kolmogorovTail(distance, n) - p), `n = ${n}`).toBeLessThan(3e-5);
  });

  it('gives the tails of χ² and of t, the far one too', () => {
    for (const [x, dof, p] of scipy.chiSquare) expect(chiSquareTail(x, dof)).toBeCloseTo(p, 7);
    for (const [t, dof, p] of scipy.student) expect(studentTwoSided(t, dof) / p).toBeCloseTo(1, 5);
  });

  it('fits a line, and ranks with ties', () => {
    const { x, y, rho, rhoP, ...line } = scipy.pairs;
    const close = Object.fromEntries(
      Object.entries(line).map(([key, value]) => [key, expect.closeTo(value, 7)]),
    );
    expect(fitLine(x, y)).toMatchObject(close);
    expect(rankCorrelation(x, y)).toEqual({
      rho: expect.closeTo(rho, 10),
      p: expect.closeTo(rhoP, 7),
      n: 25,
    });
  });

  it.each(scipy.lifetimes)('fits Weibull and Gamma laws, and allows for a fitted rate (%#)', (expected) => {
    const fits = fitLifetimes(Float64Array.from(expected.values))!;
    expect(fits.exponential.aic).toBeCloseTo(2 - 2 * expected.exponential, 8);
    for (const law of ['weibull', 'gamma'] as const) {
      for (const field of ['shape', 'scale', 'logLikelihood', 'p'] as const)
        expect(fits[law][field]).toBeCloseTo(expected[law][field], 3);
      expect(fits[law].aic).toBeCloseTo(4 - 2 * expected[law].logLikelihood, 4);
    }
    expect(exponentialDistance(Float64Array.from(expected.values).sort())).toBeCloseTo(expected.ks, 12);
    expect(Math.abs(lillieforsTail(expected.ks, expected.values.length) - expected.lilliefors)).toBeLessThan(
      0.006,
    );
  });

  it.each(scipy.binomial as [number, number, number[]][])('draws from Binomial(%d, %d)', (n, p, cdf) => {
    const random = new Random(1);
    const draws = Array.from({ length: 40_000 }, () => drawBinomial(random, n, p));
    const gaps = cdf.map((share, k) =>
      Math.abs(draws.filter((draw) => draw <= k).length / draws.length - share),
    );
    expect(Math.max(...gaps)).toBeLessThan(1.63 / Math.sqrt(draws.length));
  });
});

it("meets Stephens's (1974) critical values for a fitted exponential", () => {
  for (const n of [20, 100, 1e6]) {
    for (const [critical, level] of [
      [0.99, 0.1],
      [1.094, 0.05],
      [1.308, 0.01],
    ]) {
      const distance = critical / (Math.sqrt(n) + 0.26 + 0.5 / Math.sqrt(n)) + 0.2 / n;
      expect(Math.abs(lillieforsTail(distance, n) / level - 1)).toBeLessThan(0.15);
    }
  }
});

describe('the geometric tests', () => {
  it('bin so that every expected count is five or more', () => {
    // Mean K = 1, so p = 1/2 and the 40 cycles expect 20, 10, 5 and 5.
    expect(geometricChiSquare([18, 12, 6, 1, 2, 1])).toMatchObject({
      statistic: expect.closeTo(4 / 20 + 4 / 10 + 1 / 5 + 1 / 5),
      degreesOfFreedom: 2,
    });
    expect(geometricChiSquare([6, 3, 1])).toBeNull();
  });

  it('measure the distance over the integers', () => {
    expect(geometricDistance([1, 1])).toBeCloseTo(2 / 3 - 1 / 2, 12);
  });

  it('report a bound when no draw is as extreme', () => {
    expect(geometricBootstrap([50, 0, 0, 50], new Random(1))).toEqual({ p: 1 / 2000, isBound: true });
    expect(geometricBootstrap([7], new Random(1))).toEqual({ p: 1, isBound: false });
  });

  it("as published, give the paper's small-sample p-values", () => {
    expect(geometricTestsAsPublished([2, 1])).toEqual({ geoChi2p: 0, geoKSp: expect.closeTo(2 / 27, 9) });
    expect(geometricTestsAsPublished([2, 2]).geoKSp).toBeCloseTo(0.1875, 9);
    expect(geometricTestsAsPublished([3]).geoChi2p).toBeNull();
  });
});

it('leaves a fit undefined rather than inventing one', () => {
  expect(fitLine([1, 2], [1, 2])).toBeNull();
  expect(fitLine([1, 2, 3], [0.1, 0.1, 0.1])).toMatchObject({ beta: 0, r2: null, p: null });
  expect(fitLifetimes(new Float64Array(9).fill(2))).toBeNull();
});

it('takes logarithms as exactly as the engine does, subnormal ones too', () => {
  fc.assert(
    fc.property(
      fc.oneof(
        fc.double({ min: Number.MIN_VALUE, max: Number.MAX_VALUE, noNaN: true }),
        fc.integer({ min: 1, max: 3e5 }).map((n) => n / 1e5),
      ),
      (x) => {
        expect(Math.abs(logPrice(x) - Math.log(x))).toBeLessThanOrEqual(
          2 * Number.EPSILON * Math.abs(Math.log(x)),
        );
      },
    ),
    { numRuns: 5000 },
  );
});

it("formats numbers as the paper's Python does", () => {
  expect([scientific(1e-5), scientific(1), scientific(null)]).toEqual(['1.000e-05', '1.000e+00', '']);
  expect([0.625, 0.375, -0.004, 51.484].map((value) => fixed(value))).toEqual([
    '0.62',
    '0.38',
    '-0.00',
    '51.48',
  ]);
  expect([0, 0.0005, 0.69].map(pValue)).toEqual(['<0.0001', '<0.001', '0.69']);
});

describe('random numbers by the block', () => {
  it('are those that come one at a time', () => {
    const [one, words] = [new Random(5), new Int32Array(50)];
    const twin = one.copy();
    twin.fill(words);
    expect([...words, twin.bits()]).toEqual(Array.from({ length: 51 }, () => one.bits()));
  });

  it('are normal, far into the tail', () => {
    const values = new Float64Array(2_000_000);
    fillNormal(values, 2, new Random(1), new Int32Array(values.length));
    // P(Z > z), from a table.
    for (const [z, tail] of [
      [0, 0.5],
      [0.5, 0.3085375],
      [1, 0.1586553],
      [2, 0.0227501],
      [3, 0.0013499],
      [3.9, 0.0000481],
    ]) {
      for (const sign of [1, -1]) {
        const expected = tail * values.length;
        const seen = values.reduce((count, value) => count + Number(sign * value > 2 * z), 0);
        expect(Math.abs(seen - expected)).toBeLessThan(3.5 * Math.sqrt(expected * (1 - tail)));
      }
    }
  });

  it('shuffle many values so that each is kept, and none remembers its place or its neighbour', () => {
    const values = Float64Array.from({ length: 200_000 }, (_, i) => i);
    const shuffled = new Float64Array(values.length);
    shuffleInto(shuffled, values, new Random(1));
    expect(Math.abs(rankCorrelation(values, shuffled)!.rho)).toBeLessThan(0.008);
    expect(Math.abs(rankCorrelation(shuffled.subarray(1), shuffled.subarray(0, -1))!.rho)).toBeLessThan(
      0.008,
    );
    expect(shuffled.sort().every((value, i) => value === i)).toBe(true);
  });
});
