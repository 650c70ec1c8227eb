import { cpSync, readFileSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { globSync } from 'tinyglobby';
import { beforeAll, expect, it } from 'vitest';
import { cli, hasLatex } from '../../helpers/cli';
import { article } from '../../helpers/latex';
import { contents, put, scratch } from '../../helpers/scratch';
import { findingCell, list, notebook } from '../../helpers/workspace';

const env = { ...process.env, SOURCE_DATE_EPOCH: '1000000000' };
const NAMES = ['data', 'helper', 'folder', 'passed', 'ticks', 'extra'];

const ticks = (day: number, n: number) =>
  `time,price\n${[5, 6, 5, n + 10].map((price, i) => `${1_700_000_000 + 86_400 * day + i},${price}\n`).join('')}`;
const datasets = (n: number) =>
  list([{ id: 'gold', kind: 'files', name: `Gold ${n}`, files: ['ticks'] }], {
    surrogates: 0,
    grid: { min: 0.01, max: 0.1, n: 2 },
  });
const first = (n: number) =>
  notebook(
    "import * as fs from 'fs';\nimport { near } from './near';",
    findingCell('data', `fs.readFileSync('../n.txt') + ' ${n}'`),
    findingCell('helper', "near + require('../lib/far.js')"),
    findingCell('folder', "fs.readdirSync('../folder')"),
    "fs.writeFileSync('../passed.txt', fs.readFileSync('../n.txt'));",
  );
const second = notebook(
  findingCell('passed', "require('fs').readFileSync('../passed.txt')"),
  "import { loadDatasets } from 'intrinsic-time';\nconst [{ name, analysis: { source } }] = await loadDatasets();",
  findingCell('ticks', '[name, source.ticks, source.lastPrice]'),
);
const main = (n: number) =>
  article(`${n} ${NAMES.map((name) => `\\InputIfFileExists{generated/${name}}{}{}`).join('')}`);

/** Each gives a file its content for a number; null removes the file. */
const SOURCES: Record<string, (n: number) => string | null> = {
  'n.txt': String,
  'lib/far.js': (n) => `module.exports = ${n};`,
  'notebooks/near.ts': (n) => `export const near = ${10 * n};`,
  'notebooks/1.ipynb': first,
  'notebooks/3.ipynb': (n) => (n % 2 ? null : notebook(findingCell('extra', String(n)))),
  'folder/b': (n) => (n % 2 ? '' : null),
  'ticks/1.csv': (n) => ticks(1, n),
  'ticks/2.csv': (n) => (n % 2 ? null : ticks(2, n)),
  'data/datasets.json': datasets,
  'paper/main.tex': main,
};
/** What a build makes, and a user may delete. */
const PRODUCTS = ['data/cache', 'data/results', 'paper/generated', 'paper/build', 'passed.txt'];

async function build(cwd: string) {
  const { code, stderr } = await cli(['paper'], { cwd, env });
  expect(code, stderr).toBe(0);
  return {
    generated: contents(join(cwd, 'paper', 'generated')),
    results: contents(join(cwd, 'data', 'results')),
    pages: globSync('**/*.html', { cwd: join(cwd, 'paper', 'build'), absolute: true })
      .sort()
      .map((page) => readFileSync(page, 'utf8')),
    pdf: hasLatex && readFileSync(join(cwd, 'paper', 'build', 'paper.pdf'), 'latin1'),
  };
}

function write(cwd: string, name: string, content: string | null) {
  if (content === null) return rmSync(join(cwd, name), { force: true, recursive: true });
  put(cwd, { [name]: content });
  // Times must not be what gives an edit away.
  utimesSync(join(cwd, name), 1e9, 1e9);
}

const shuffled = (items: string[], seed: number) =>
  fc.sample(fc.shuffledSubarray(items, { minLength: items.length }), { seed, numRuns: 1 })[0];

/** The sources and the products are dealt out among the sequences, so that together they cover every one. */
const SEEDS = [632, 1865, 2011];
const SEQUENCES = SEEDS.map((seed, position) => {
  const dealt = (items: string[]) =>
    shuffled(items, SEEDS[0]).filter((_, i) => i % SEEDS.length === position);
  return { seed, sources: shuffled(dealt(Object.keys(SOURCES)), seed), products: dealt(PRODUCTS) };
});

function copyOf(folder: string, copy = scratch()) {
  cpSync(folder, copy, { recursive: true, preserveTimestamps: true });
  return copy;
}

const cwd = scratch({ 'notebooks/2.ipynb': second, 'folder/a': '' });
let unedited: { built: Awaited<ReturnType<typeof build>>; folder: string };

beforeAll(async () => {
  for (const [name, content] of Object.entries(SOURCES)) write(cwd, name, content(0));
  unedited = { built: await build(cwd), folder: copyOf(cwd) };
});

it.each(SEQUENCES)('each build equals one from nothing, with seed $seed', async ({ sources, products }) => {
  // Every sequence starts from the same build. It is put back in its place, so that only the edits make it stale.
  rmSync(cwd, { recursive: true });
  copyOf(unedited.folder, cwd);

  // One edit at a time, because a second could cause the very rerun that the first one misses.
  for (const name of sources) {
    write(cwd, name, SOURCES[name](1));
    const fresh = copyOf(cwd);
    for (const product of PRODUCTS) write(fresh, product, null);
    expect(await build(cwd), `after editing ${name}`).toEqual(await build(fresh));
  }

  for (const name of sources) write(cwd, name, SOURCES[name](0));
  for (const product of products) write(cwd, product, null);
  expect(await build(cwd), `after restoring ${sources} and deleting ${products}`).toEqual(unedited.built);
});
