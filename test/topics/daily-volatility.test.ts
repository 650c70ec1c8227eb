import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { analyze, analyzeFiles, simulateBrownian, simulateNoisyWalk } from '../../src';
import { DailyVolatility } from '../../src/topics/analysis/daily-volatility';
import { outside } from '../helpers/outside';

const deltas = [0.01];
const market = outside('market');

it('is that of the walk beneath quote noise, which scaling sigma is not', async () => {
  const { dailyVolatility, sigma } = await analyze(simulateNoisyWalk({ ticks: 1_000_000, sigma: 1e-4 }), {
    deltas,
  });
  expect(dailyVolatility! / (1e-4 * Math.sqrt(86_400))).toBeCloseTo(1, 1);
  expect(sigma! / 1e-4).toBeCloseTo(Math.sqrt(3), 1);
});

it('is the step of daily bars, and null without times or for a short series', async () => {
  const { prices, times } = simulateBrownian({ ticks: 5000, sigma: 0.02 });
  const of = async (series) => (await analyze(series, { deltas })).dailyVolatility;
  expect(await of({ prices, times: times.map((_, day) => 86_400_000 * day) })).toBeCloseTo(0.02, 3);
  expect([await of(prices), await of(simulateBrownian({ ticks: 200 }))]).toEqual([null, null]);
});

it.skipIf(!market)('is 0.67 % for gold', async () => {
  expect((await analyzeFiles(join(market!, 'xauusd-ticks.csv.gz'), { deltas })).dailyVolatility).toBeCloseTo(
    0.0067,
    4,
  );
});

it('equals its definition, however the ticks are cut into chunks', async () => {
  const tick = fc.record({
    wait: fc.constantFrom(0, 1000, 150_000, 300_000, 4e6),
    price: fc.integer({ min: 90, max: 110 }),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(tick, { minLength: 1, size: 'medium' }),
      fc.integer({ min: 1, max: 9 }),
      async (ticks, size) => {
        let time = 0;
        const [times, prices] = [
          Float64Array.from(ticks, ({ wait }) => (time += wait)),
          Float64Array.from(ticks, ({ price }) => price),
        ];
        const closes = [
          prices[0],
          ...new Map([...times].map((at, i) => [Math.floor(at / 300_000), prices[i]])).values(),
        ];
        const squares = closes
          .slice(1)
          .reduce((total, close, i) => total + Math.log(close / closes[i]) ** 2, 0);
        const span = time - times[0];
        async function* chunks() {
          for (let i = 0; i < times.length; i += size)
            yield { times: times.slice(i, i + size), prices: prices.slice(i, i + size) };
        }
        const volatility = new DailyVolatility();
        for await (const chunk of volatility.watch(chunks())) void chunk;
        expect(volatility.finish()).toEqual(
          span < 300_000 ? null : expect.closeTo(Math.sqrt((squares * 86_400_000) / span), 9),
        );
      },
    ),
  );
});
