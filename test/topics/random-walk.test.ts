import { describe, expect, it } from 'vitest';
import { analyze, randomWalkControl, sampledRandomWalk, simulateBrownian } from '../../src';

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
