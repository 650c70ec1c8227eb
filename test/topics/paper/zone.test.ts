import { describe, expect, it } from 'vitest';
import { analyze, simulateBrownian } from '../../../src';
import { countColumns, type Row } from '../../../src/topics/analysis/row';
import { integratedCheck } from '../../../src/topics/paper/integrated-check';
import { findPlateau } from '../../../src/topics/paper/plateau';
import { findZone, PAPER_RULE } from '../../../src/topics/paper/zone';

const rowsOf = (shares: number[], events = 1e6) =>
  shares.map(
    (share, i) =>
      countColumns(1e-3 * 1.3 ** i, (share * events) / 100, ((100 - share) * events) / 100, 1e9) as Row,
  );
const positions = (rows: Row[], zone: { minDelta: number; maxDelta: number } | null) =>
  zone && [zone.minDelta, zone.maxDelta].map((delta) => rows.findIndex((row) => row.delta === delta));

describe("the paper's zone", () => {
  it.each([
    [
      [50, 60, 61.3, 59, 63.7, 64, 61],
      [2, 4],
    ],
    [
      [74, 64, 62, 60.5, 65.5],
      [3, 3],
    ],
    [[50, 55, 61], null],
    [[70, 66, 62], null],
  ])('of the shares %j is %j', (shares, expected) => {
    expect(positions(rowsOf(shares), findZone(rowsOf(shares), PAPER_RULE))).toEqual(expected);
  });

  it('follows the target and the tolerance', async () => {
    const rows = rowsOf([50, 55, 56, 58, 61]);
    expect(positions(rows, findZone(rows, { target: 55, tolerance: 1.5 }))).toEqual([1, 2]);
  });
});

describe('the plateau', () => {
  it('is the widest run in the band, allowing for sampling error', () => {
    const shares = [62, 62, 62, 75, 64, 63, 58, 63, 62, 50];
    expect(positions(rowsOf(shares), findPlateau(rowsOf(shares)))).toEqual([0, 2]);
    expect(positions(rowsOf(shares), findPlateau(rowsOf(shares, 1000)))).toEqual([4, 8]);
    expect(findPlateau(rowsOf(shares, 99))).toBeNull();
  });

  it.each([
    ['steadily rising', (i: number) => 100 * 1.0001 ** i],
    ['purely bouncing', (i: number) => 100 + (i % 2)],
  ])('is absent from a %s series', async (_name, price) => {
    expect((await analyze(Array.from({ length: 20_000 }, (_, i) => price(i)))).plateau).toBeNull();
  });

  it('holds the exponent −2 and the check for Brownian motion', async () => {
    const { plateau } = await analyze(simulateBrownian({ ticks: 2_000_000, seed: 4 }));
    expect(Math.abs(plateau!.fits.ev!.beta + 2)).toBeLessThan(0.15);
    expect(plateau!.check.holds).toBe(true);
  });
});

it('the integrated check allows λ its sampling error, and no more', () => {
  const check = (rates: number[], margin: number) =>
    integratedCheck(
      rates.map(
        (lamHat) =>
          ({
            pMean: 0.62,
            pGeom: 0.62,
            pPred: 0.61,
            lamHat,
            lamCiLow: lamHat - margin,
            lamCiHigh: lamHat + margin,
          }) as Row,
      ),
    );
  expect(check([0.85, 1, 1.15], 0.3)).toMatchObject({ lambdaStable: true, holds: true });
  expect(check([0.85, 1, 1.15], 0.02)).toMatchObject({ lambdaStable: false, holds: false });
  expect(check([1, 1], 0.02)).toMatchObject({ lambdaStable: null, holds: null });
  expect(check([0.8, 0.8], 0.02)).toMatchObject({ lambdaNearOne: false, holds: false });
});
