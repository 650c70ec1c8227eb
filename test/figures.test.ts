import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { beforeAll, describe, expect, it } from 'vitest';
import * as api from '../src';
import { AGGREGATES, CHANNELS, MARKS } from '../src/exhibit/charts/check-spec';
import { inTheme } from '../src/exhibit/charts/theme';
import { toSvg } from '../src/exhibit/formats/svg';
import { polars } from '../src/series/polars';
import { thinned } from '../src/series/thinning';
import { ROOT } from './support/cli';
import { scratch } from './support/scratch';

const { figure, figures, findEvents, save } = api;
const series = api.simulateMarket({ ticks: 100_000 });
const svgOf = ({ specs }: api.Figure) => toSvg(specs[0]);
const count = (text: string, part: string) => text.split(part).length - 1;
let result: api.Analysis;
beforeAll(async () => {
  result = await api.analyze(series);
});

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

describe('a built-in figure', () => {
  it('takes plain results, alone, in a list or by name', async () => {
    const made = {
      hazards: api.waitingTimes(series, 0.001),
      rolling: api.rollingLambda(series, 0.001),
      lengthQuantiles: api.fitLengths(series, 0.001),
      surrogates: await api.surrogateBands(series, { count: 5, deltas: [0.0005, 0.001] }),
      overshootCounts: result,
      compare: result,
    };
    for (const [name, plain] of Object.entries(made)) {
      const draw = figures[name as keyof typeof made];
      expect(draw(JSON.parse(JSON.stringify(plain))).specs, name).toHaveLength(1);
      expect(await svgOf(draw({ 'A & B': plain, rows: plain })), name).toMatch(/>A &amp; B<.*>rows</s);
      expect(JSON.stringify(draw([plain, plain])), name).toContain('Series 2');
    }
    expect([result].map(figures.gain as never)).toEqual([figures.gain(result)]);
  });

  it('names what it was given instead', () => {
    expect(() => figures.hazards(result)).toThrow(
      /results of waitingTimes, but was given the result of analyze/,
    );
    expect(() => figures.rolling(api.rollingLambda([1, 2], 0.01))).toThrow(/too few events/);
    expect(() => figures.compare({ gold: Promise.resolve(result) as never })).toThrow(
      /"gold" is a promise.*await/s,
    );
    expect(() => figures.gain(series as never)).toThrow(/takes datasets or results of analyze/);
  });

  it('takes a title, a size and colours', async () => {
    const [laws, hours] = [
      await api.scalingLaws(series),
      await api.analyzeBy(series, { window: '6h' }, { delta: 0.001 }),
    ];
    const week = await api.seasonality(series, 0.001);
    const draws: ((options?: api.FigureOptions) => api.Figure)[] = [
      (options) => figures.scaling(result, options),
      (options) => figures.compare({ a: result, b: result }, options),
      (options) => figures.price(series, options),
      (options) => figures.operator(series.prices.slice(0, 300), 0.001, 'Path', options),
      (options) => figures.by(hours, options),
      (options) => figures.volatility(laws, options),
      (options) => figures.seasonality(week, options),
    ];
    for (const draw of draws) {
      const before = JSON.stringify(draw());
      const svg = await svgOf(draw({ title: 'Mine <1>', width: 333, height: 111, colours: ['#123456'] }));
      expect(svg).toContain('>Mine &lt;1&gt;<');
      expect(svg).toMatch(/h333v111h-333Z/);
      expect(svg).toMatch(/#123456|rgb\(18, 52, 86\)/);
      expect(JSON.stringify(draw())).toBe(before);
    }
    expect(await svgOf(figures.gain(result, { colours: { observed: 'teal' } }))).not.toContain('#0072B2');
    expect(() => figures.gain(result, { colours: { observd: 'teal' } })).toThrow(/Did you mean "observed"/);
    expect(() => figures.gain(result, { colours: ['tael'] })).toThrow(/"tael" is not a colour/);
    expect(figures.gain(result, { caption: api.markdown('$x$') })).toMatchObject({
      caption: '$x$',
      isMarkdown: true,
    });
  });

  it('sets the intervals of two results side by side', async () => {
    const svg = await svgOf(figures.compare({ a: result, b: result }));
    const places = (colour: string) =>
      [...svg.matchAll(new RegExp(`<line[^>]*translate\\(([\\d.]+),[^>]*stroke="${colour}"`, 'g'))].map(
        (match) => Number(match[1]),
      );
    const [a, b] = [places('#0072B2'), places('#D55E00')];
    expect(a.length).toBeGreaterThan(20);
    a.forEach((x, i) => expect(b[i] - x).toBeGreaterThan(2));
  });

  it("takes the page's ink in a notebook, and is dark on white in a file", async () => {
    const [spec] = figures.scaling(result).specs;
    expect(await toSvg(spec)).toMatch(/fill="white".*#222222/s);
    expect(await toSvg(inTheme(spec))).not.toMatch(/white|#222222|#000|black/);
    const own = { mark: 'point', background: 'ivory' };
    expect(inTheme(own)).toEqual(own);
  });

  it('is saved with all its pages', async () => {
    const folder = join(scratch(), 'new');
    const long = figures.gain(Array(7).fill(result), { width: 100, height: 60 });
    for (const ending of ['pdf', 'svg', 'PNG']) await save(long, join(folder, `f.${ending}`));
    expect(readdirSync(folder)).toEqual(['f-page2.PNG', 'f-page2.svg', 'f.PNG', 'f.pdf', 'f.svg']);
    expect(readFileSync(join(folder, 'f.pdf'), 'latin1').match(/\/Type \/Page\b/g)).toHaveLength(2);
    const width = Number(/width="(\d+)"/.exec(readFileSync(join(folder, 'f.svg'), 'utf8'))![1]);
    expect(readFileSync(join(folder, 'f.PNG')).readUInt32BE(16)).toBe(3 * width);
    await expect(save(long, join(folder, 'f.jpg'))).rejects.toThrow(/\.pdf or \.svg or \.png/);
    await expect(save(figures.gain([]), join(folder, 'g.pdf'))).rejects.toThrow(/nothing to save/);
  });
});

describe("a figure of one's own", () => {
  const records = [1, 2, 4].map((price, i) => ({
    time: new Date(i * 1e9),
    price,
    kind: `k${i % 2}`,
    'a.b': i,
    deep: { er: i },
  }));
  const [x, y] = [
    { field: 'time', type: 'temporal' },
    { field: 'price', type: 'quantitative' },
  ];
  const base = { data: records, mark: 'point', encoding: { x, y } };
  const yOf = (field: string) => ({ encoding: { y: { ...y, field } } });

  it('draws a frame, records or a series', async () => {
    const frame = polars().DataFrame(records.map(({ time, price }) => ({ time, price })));
    const prices = { prices: [1, 2, 4], times: [0, 1e9, 2e9] };
    const expected = await svgOf(figure('', { ...base, data: { values: records } }));
    expect(count(expected, 'aria-roledescription="point"')).toBe(3);
    for (const data of [frame, { values: frame }, records, prices])
      expect(await svgOf(figure('', { ...base, data }))).toBe(expected);
    expect(await svgOf(figure('', { layer: [{ ...base, data: frame }] }))).toContain('price: 4');
  });

  it.each<[object, RegExp]>([
    [yOf('prise'), /no field "prise", which the channel y names\. Did you mean "price"\?/],
    [yOf('volume'), /They have "time", "price"/],
    [yOf('a.b'), /write "a\\\\\.b"/],
    [{ mark: 'lien' }, /no mark "lien"\. Did you mean "line"\?/],
    [{ mark: { type: 'scatter' } }, /no mark "scatter"\. It has .*"point"/],
    [{ mark: undefined }, /has no mark/],
    [{ encoding: { colour: y } }, /no channel "colour"\. Did you mean "color"\?/],
    [{ encoding: { x: 'time' } }, /takes an object, as in \{ field: "time"/],
    [{ encoding: { x: { feild: 'time' } } }, /Did you mean "field"/],
    [{ encoding: { y: { ...y, type: 'quantitive' } } }, /Did you mean "quantitative"/],
    [{ encoding: { y: { ...y, aggregate: 'meen' } } }, /Did you mean "mean"/],
    [{ tranform: [] }, /Did you mean "transform"/],
    [{ transform: [{ filter: 'datum.prise > 1' }] }, /"prise", which an expression names/],
    [
      { transform: [{ aggregate: [{ op: 'sum', field: 'price', as: 'all' }], groupby: ['time'] }] },
      /no field "price"/,
    ],
    [{ data: api.simulateBrownian({ ticks: 100_001 }) }, /100,001 rows are too many/],
    [{ data: undefined }, /has no data/],
  ])('names mistake %#', (change, message) => {
    expect(() => figure('', { ...base, ...change })).toThrow(message);
  });

  it.each<[object, string]>([
    [{ calculate: 'datum.price * 2', as: 'twice' }, 'twice'],
    [{ fold: ['price'] }, 'value'],
    [{ density: 'price' }, 'density'],
    [{ quantile: 'price' }, 'prob'],
    [{ bin: true, field: 'price', as: 'from' }, 'from_end'],
    [{ window: [{ op: 'rank', as: 'place' }] }, 'place'],
    [{ pivot: 'kind', value: 'price' }, 'k1'],
    [{ lookup: 'kind', from: { data: [{ id: 'k0', size: 3 }], key: 'id', fields: ['size'] } }, 'size'],
    [{ filter: 'true' }, 'deep.er'],
    [{ filter: 'true' }, 'a\\.b'],
  ])('draws a field after %j: %s', async (transform, field) => {
    expect(await svgOf(figure('', { ...base, transform: [transform], ...yOf(field) }))).toContain(
      'aria-roledescription="point"',
    );
  });

  it("finds no mistake in the package's own figures, and knows Vega-Lite's names", () => {
    for (const spec of [figures.price(series), figures.scaling(result), figures.compare(result)].flatMap(
      ({ specs }) => specs,
    ))
      expect(figure('', spec).specs).toEqual([spec]);
    const { definitions } = JSON.parse(
      readFileSync(join(ROOT, 'node_modules/vega-lite/build/vega-lite-schema.json'), 'utf8'),
    );
    expect(MARKS.toSorted()).toEqual([...definitions.Mark.enum, 'boxplot', 'errorband', 'errorbar'].sort());
    expect(CHANNELS.toSorted()).toEqual(Object.keys(definitions.FacetedEncoding.properties).sort());
    expect(AGGREGATES.toSorted()).toEqual(definitions.AggregateOp.enum.sort());
  });

  it("is typed with Vega-Lite's specification, and takes any object too", () => {
    const path = join(ROOT, 'test', 'program.cts');
    const text = `import { figure, toPolars, type FigureSpec } from 'intrinsic-time';
      const [loose, widened] = [{} as object, { mark: 'line' }];
      figure('', loose), figure('', widened);
      ({ data: toPolars([]), layer: [{ data: [{ a: 1 }], mark: 'line' }] }) satisfies FigureSpec;
      ({ data: toPolars([]), mark: 'lien' }) satisfies FigureSpec;`;
    const options = {
      module: ts.ModuleKind.Node16,
      strict: true,
      skipLibCheck: true,
      types: [],
      lib: ['lib.es2022.d.ts'],
    };
    const host = ts.createCompilerHost(options);
    host.readFile = (name) => (name === path ? text : ts.sys.readFile(name));
    const program = ts.createProgram([path], options, host);
    const lines = program
      .getSemanticDiagnostics(program.getSourceFile(path))
      .map(({ start }) => count(text.slice(0, start), '\n') + 1);
    expect(lines).toEqual([5]);
  });
});
