import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { beforeAll, describe, expect, it } from 'vitest';
import * as api from '../../src';
import { AGGREGATES, CHANNELS, MARKS } from '../../src/exhibit/charts/check-spec';
import { toSvg } from '../../src/exhibit/formats/svg';
import { polars } from '../../src/series/polars';
import { ROOT } from '../helpers/cli';

const { figure, figures } = api;
const series = api.simulateMarket({ ticks: 100_000 });
const svgOf = ({ specs }: api.Figure) => toSvg(specs[0]);
const count = (text: string, part: string) => text.split(part).length - 1;
let result: api.Analysis;
beforeAll(async () => {
  result = await api.analyze(series);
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
