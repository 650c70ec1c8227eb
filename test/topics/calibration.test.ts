import { expect, it } from 'vitest';
import { calibrateTests } from '../../src';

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
