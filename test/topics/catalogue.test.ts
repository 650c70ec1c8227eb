// What holds for every topic. A new topic is tested here by being listed: its results come from the examples in its doc comments.
import { join } from 'node:path';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { publicFunctions } from '../../scripts/reference/functions';
import * as api from '../../src';
import { toSvg } from '../../src/exhibit/formats/svg';
import { tableToText } from '../../src/exhibit/formats/text';
import { exhibitsOf } from '../../src/notebook/showable';
import { resultKinds } from '../../src/topics/result-kinds';
import { resultFiles } from '../../src/topics/summaries';
import { FIXTURES } from '../helpers/cli';
import { runExample } from '../helpers/examples';
import { withTicks } from '../helpers/manual';
import { readText, scratch } from '../helpers/scratch';
import { list } from '../helpers/workspace';

const functions = publicFunctions();
const exhibits = functions
  .filter(({ name, parameters }) => name.includes('.') && parameters[0] === 'results')
  .map(({ name }) => [name, (input: unknown) => api[name.split('.')[0]][name.split('.')[1]](input)] as const);

/** One result of each kind. */
const results: Record<string, { kind: string }> = {};
let datasets: object[][];

beforeAll(async () => {
  const walk = { id: 'walk', kind: 'simulated', model: 'brownian', ticks: 40_000, seed: 4 };
  const workspace = withTicks({
    'data/datasets.json': list([walk, { id: 'A', kind: 'published' }], { surrogates: 5 }),
  });
  const all = await api.loadDatasets({ workspace });
  datasets = [all, await api.loadLaws({ workspace })];
  const keep = (value) => {
    if (value?.kind in resultKinds) results[value.kind] ??= value;
    return value;
  };
  keep(all[0].diagnostics);
  for (const { name, example } of functions.filter(
    ({ file, name, isClass }) => file.startsWith('topics/') && name in api && !isClass,
  )) {
    const spy = (...args) => {
      const value = api[name](...args);
      return value instanceof Promise ? value.then(keep) : keep(value);
    };
    await runExample(example, workspace, { [name]: spy });
  }
});

/** All the text of an exhibit, or of a set of tables. */
async function textOf(made): Promise<string> {
  if (made.kind === 'figure') return [made.caption, ...(await Promise.all(made.specs.map(toSvg)))].join('\n');
  if (made.kind === 'table') return tableToText(made);
  return made.kind ? JSON.stringify(made) : Object.values<api.Table>(made).map(tableToText).join('\n');
}

/** Gives what `make` makes, or else the message with which it refuses. */
function attempt(make: () => unknown) {
  try {
    return { made: make() };
  } catch (error) {
    expect(error).toBeInstanceOf(api.InputError);
    return { refusal: error.message };
  }
}

const withoutKind = ({ kind, ...rest }: { kind: string }) => rest;

describe.each(Object.keys(resultKinds))('a result of the kind %s', (kind) => {
  it('is plain JSON, and is shown with rows', () => {
    expect(JSON.parse(JSON.stringify(results[kind]))).toEqual(results[kind]);
    const [main] = exhibitsOf(results[kind], 'show') as api.Table[];
    expect(main.rows.length).toBeGreaterThan(0);
    expect(tableToText(main)).not.toMatch(/NaN|undefined|\[object/);
    expect(exhibitsOf({ gold: results[kind] }, 'show')[0]).toMatchObject({
      caption: `gold: ${main.caption}`,
    });
  });

  it('is saved as JSON, CSV and LaTeX', async () => {
    const folder = scratch();
    for (const ending of ['json', 'csv', 'tex']) await api.save(results[kind], join(folder, `a.${ending}`));
    expect(JSON.parse(readText(folder, 'a.json'))).toEqual(results[kind]);
    expect(readText(folder, 'a.csv').trim().split('\n').length).toBeGreaterThan(1);
    expect(readText(folder, 'a.tex')).toMatch(/\\begin\{/);
    expect((await resultFiles(results[kind])).size).toBeGreaterThan(0);
  });
});

describe.each(exhibits)('%s', (name, make) => {
  it('takes one result, several by name or in a list, and datasets if they hold that result', async () => {
    const { madeBy, kind, within } = Object.values(resultKinds).find((one) =>
      attempt(() => make(0)).refusal.includes(`results of ${one.madeBy}, `),
    )!;
    const result = results[kind];
    const [alone, named] = [await textOf(make(result)), await textOf(make({ Gold: result, Euro: result }))];
    expect(`${alone}${named}`, madeBy).not.toMatch(/NaN|undefined|\[object|Infinity/);
    expect(make([result])).toEqual(make(result));
    if (name.startsWith('figures.'))
      for (const label of ['Gold', 'Euro'])
        expect(name === 'figures.jumps' || named.includes(label)).toBe(true);
    expect(datasets.filter((some) => attempt(() => make(some)).made)).toHaveLength(within ? 1 : 0);
    attempt(() => make([]));
  });

  it('refuses everything else, and says what it takes', () => {
    const series = api.simulateBrownian({ ticks: 10 });
    const wrong = [
      undefined,
      null,
      0.01,
      'ticks.csv',
      {},
      [1, 2],
      [{ a: 1 }],
      series,
      { gold: series },
      api.finding('a'),
      Promise.resolve(),
    ];
    for (const value of wrong)
      expect(attempt(() => make(value)).refusal).toMatch(
        new RegExp(`^${name} takes .*results of .*, but was given `),
      );
    expect(attempt(() => make(Promise.resolve())).refusal).toMatch(/Is an await missing\?$/);
    // A result may be taken for the one that it holds, as the analysis in the surrogates' bands is.
    const refusals = Object.values(results).flatMap((result) => attempt(() => make(result)).refusal ?? []);
    expect(Object.keys(results).length - refusals.length).toBeLessThanOrEqual(2);
    for (const refusal of refusals) expect(refusal).toMatch(/but was given the result of /);
  });
});

it('a result that the second release stored, without a kind, is shown and drawn', async () => {
  const stored = JSON.parse(readText(FIXTURES, 'released', 'plain-results.json'));
  for (const [maker, result] of [
    ...Object.entries(stored),
    ['--diagnostics', withoutKind(results.diagnostics)],
  ]) {
    const { kind } = Object.values(resultKinds).find(({ madeBy }) => madeBy.split(/[ "]/).includes(maker))!;
    const tagged = { ...result, kind };
    expect(exhibitsOf(result, 'show'), maker).toEqual(exhibitsOf(tagged, 'show'));
    for (const [, make] of exhibits) expect(attempt(() => make(result))).toEqual(attempt(() => make(tagged)));
  }
});

it('show takes datasets, sets of tables and plain numbers, and asks for an await only of a promise', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  const printed = async (value) => {
    await api.show(value);
    return log.mock.lastCall![0];
  };
  expect(await printed(datasets[0])).toMatch(/^The datasets\./);
  expect(await printed(datasets[0][0])).toMatch(/^walk \(simulated\): Verdict: .*40,000 ticks/s);
  expect(await printed(datasets[1])).toMatch(/^walk \(simulated\): The scaling laws of 40,000 ticks/);
  expect(await printed(api.tables.waitingTimes(datasets[0] as api.Dataset[]))).toMatch(
    /between Dc events.*Spearman/s,
  );
  expect(await printed(api.sampledRandomWalk(0.01, 0))).toMatch(
    /lambda +lamHat +share +fDc\n +1 +1 +0.632121 +0/,
  );
  expect(await printed([{ name: 'a', origin: 'ticks', n: 1 }])).toMatch(/^name +origin +n/);
  log.mockRestore();
  expect(() => api.show(api.waitingTimes([1, 2], 0.01))).toThrow(/null, which stands for too few events/);
  expect(() => api.show(Promise.resolve())).toThrow(/a promise\. Is an await missing\?/);
  expect(() => api.show({ gold: Promise.resolve() })).toThrow(/"gold".*await/);
  expect(() => api.show(3 as never)).toThrow(/but was given 3\.$/);
  expect(() => api.show(api.tables.readings(), 'both')).toThrow(/With a name, show takes one/);
});

it('tables of several results stand under their names, with each caption', () => {
  const [small, large] = [20, 30].map((samples) => ({ ...results.calibration, samples }));
  const [both, one] = [api.tables.calibration({ small, large }), api.tables.calibration(small)];
  expect(both.rows).toEqual(['small', 'large'].flatMap((name) => one.rows.map((row) => [name, ...row])));
  expect(both.caption).toBe(one.caption);
  expect(both.note).toMatch(/^small: Simulated: 20 samples.*\nlarge: Simulated: 30 samples/);
});
