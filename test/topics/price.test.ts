import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as api from '../../src';
import { toSvg } from '../../src/exhibit/formats/svg';
import { thinned } from '../../src/series/thinning';

const { figures, findEvents } = api;
const series = api.simulateMarket({ ticks: 100_000 });
const svgOf = ({ specs }: api.Figure) => toSvg(specs[0]);
const count = (text: string, part: string) => text.split(part).length - 1;

describe('the price', () => {
  it('keeps the high and the low of every stretch, and the ends of every pause', () => {
    const tick = fc.record({
      price: fc.integer({ min: 1, max: 50 }),
      wait: fc.oneof({ weight: 60, arbitrary: fc.nat(3) }, fc.constant(9000)),
    });
    fc.assert(
      fc.property(fc.array(tick, { minLength: 100, maxLength: 400, size: 'max' }), (ticks) => {
        let now = 0;
        const [prices, times] = [
          Float64Array.from(ticks, ({ price }) => price),
          ticks.map(({ wait }) => (now += wait)),
        ];
        const runs = thinned(prices, (i) => times[i], [0, ticks.length], 8);
        const kept = runs.flat();
        expect(kept).toEqual([...new Set(kept)].sort((a, b) => a - b));
        expect(kept.length).toBeLessThanOrEqual(16 + 4 * runs.length);
        const slotOf = (i: number) => Math.min(7, Math.floor((8 * (times[i] - times[0])) / (now - times[0])));
        prices.forEach((price, i) => {
          const near = kept.filter((other) => slotOf(other) === slotOf(i)).map((other) => prices[other]);
          expect(Math.min(...near) <= price && price <= Math.max(...near)).toBe(true);
        });
        runs.forEach((run, i) => expect(run[0]).toBe(i === 0 ? 0 : runs[i - 1].at(-1)! + 1));
      }),
      { seed: 2, numRuns: 40 },
    );
  });

  it('draws the Dcs of the whole series that lie in view, up and down apart', async () => {
    const [from, to] = [series.times[30_000], series.times[70_000]];
    const dcs = [...findEvents(series, 0.002)].filter(
      ({ type, time }) => type === 'dc' && time! >= from && time! <= to,
    );
    const drawn = figures.price(series, { delta: 0.002, from, to });
    const svg = await svgOf(drawn);
    expect(drawn.caption).toMatch(
      `40,001 ticks, from 2000-01-01 08:20 to 2000-01-01 19:26 UTC. At δ = 0.002 it has ${dcs.length} dir`,
    );
    for (const side of ['up', 'down'])
      expect(count(svg, `event: ${side}ward Dc`)).toBe(
        dcs.filter(({ direction }) => direction === side).length,
      );
    expect(svg).not.toMatch(/Drag|NaN/);
  });

  it('says when it draws only some Dcs, and stays small', async () => {
    const drawn = figures.price(series, { delta: 1e-4 });
    const [, all, some] = /([\d,]+) directional changes, of which ([\d,]+) are drawn/
      .exec(drawn.caption)!
      .map((text) => Number(text.replace(',', '')));
    expect(all).toBe([...findEvents(series, 1e-4)].filter(({ type }) => type === 'dc').length);
    expect(count(await svgOf(drawn), 'event: ')).toBe(some);
    expect(JSON.stringify(drawn).length).toBeLessThan(1.5e6);
  });

  it('takes prices without times, flat ones, and a long path as the operator', async () => {
    expect(await svgOf(figures.price([5, 5, 5]))).not.toMatch(/NaN/);
    expect(await svgOf(figures.operator(series.prices, 0.005, 'Long'))).toMatch(/>tick<.*>Long</s);
    expect(() => figures.price([1, 2], { to: '2020-01-01' })).toThrow(/needs times/);
    expect(() => figures.price([1, 0, 2])).toThrow(/price at index 1 is 0/);
    expect(() => figures.price(series, { delta: -1 })).toThrow(/`delta` of figures.price must be/);
  });
});
