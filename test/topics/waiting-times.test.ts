import { describe, expect, it } from 'vitest';
import { simulateBrownian, simulateMarket, waitingTimes } from '../../src';
import { brownianHazard, brownianSurvival } from '../../src/topics/waiting-times/compute';

const sigma = 1e-4;
const walk = simulateBrownian({ ticks: 3_000_000, sigma, seed: 11 });
const steps = (count: number) => Math.expm1(count * sigma);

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
