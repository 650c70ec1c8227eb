import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { Workspace } from '../../../src/workspace/paths';
import { statusOf } from '../../../src/workspace/status';
import { ok, ROOT } from '../../helpers/cli';
import { put, readText } from '../../helpers/scratch';
import { findingCell, list, notebook, paper, smallWorkspace } from '../../helpers/workspace';

const staleNotebooks = async (root: string) =>
  (await statusOf(new Workspace(root)))
    .filter(({ kind, stale }) => kind === 'notebook' && stale)
    .map(({ name, reason }) => `${name}: ${reason}`);

describe('a notebook goes stale with what it used', () => {
  const READER = `
import * as fs from 'fs';
import { readFile } from 'fs/promises';
import { execFileSync } from 'child_process';
import { once } from 'events';
import { Worker } from 'worker_threads';
import { near } from './near';
// @reads ../in/raw (old)/*.bin
const read = (name: string) => \`require('fs').readFileSync('../in/\${name}')\`;
await readFile('../in/promise.txt');
await once(fs.createReadStream('../in/stream.txt').resume(), 'close');
fs.readdirSync('../in/folder');
fs.existsSync('../in/optional.txt');
require('../lib/far.js');
try { require('../lib/optional'); } catch {}
await require('../lib/far.js').load();
require(${JSON.stringify(join(ROOT, 'node_modules', 'nodejs-polars'))}).readCSV('../in/polars.csv');
execFileSync(process.execPath, ['-e', read('child.txt')]);
await once(new Worker(read('thread.txt'), { eval: true }), 'exit');
fs.writeFileSync('../out.txt', 'made');
fs.writeFileSync('../passing.txt', '');
fs.rmSync('../passing.txt');`;
  const FILES = {
    ...Object.fromEntries(
      [
        'sync.txt',
        'promise.txt',
        'stream.txt',
        'child.txt',
        'thread.txt',
        'unread.txt',
        'folder/a',
        'raw (old)/a.bin',
      ].map((name) => [`in/${name}`, '1']),
    ),
    'in/polars.csv': 'a\n1\n',
    'lib/far.js': "exports.load = () => import('./module.mjs');",
    'lib/module.mjs': 'export default 1;',
    'notebooks/near.ts': 'export const near = 1;',
    'notebooks/unused.ts': '',
  };
  let cwd: string;
  beforeAll(async () => {
    const cell = findingCell('sum', "near + Number(fs.readFileSync('../in/sync.txt'))", READER);
    cwd = smallWorkspace({ ...FILES, 'notebooks/2.ipynb': notebook(cell) });
    await ok(paper(cwd));
  });

  async function staleWith(name: string, content: string) {
    const before = existsSync(join(cwd, name)) && readFileSync(join(cwd, name));
    put(cwd, { [name]: content });
    const stale = await staleNotebooks(cwd);
    if (before) put(cwd, { [name]: before });
    else rmSync(join(cwd, name));
    return stale;
  }

  it.each([
    ...['sync.txt', 'promise.txt', 'stream.txt', 'child.txt', 'thread.txt', 'optional.txt', 'polars.csv'].map(
      (name) => [`in/${name}`],
    ),
    ['in/raw (old)/a.bin'],
    ['in/raw (old)/b.bin', 'in/raw (old)/*.bin'],
    ['in/folder/b', 'in/folder'],
    ['lib/far.js'],
    ['lib/module.mjs'],
    ['lib/optional.js'],
    ['notebooks/near.ts'],
    ['out.txt'],
  ])('%s', async (name, cause = name) => {
    expect(await staleWith(name, '2')).toEqual([`2.ipynb: ${cause} changed`]);
  });

  it('the datasets, if it loads them', async () => {
    const other = list([{ id: 'B', kind: 'published' }]);
    expect(await staleWith('data/datasets.json', other)).toEqual(['1.ipynb: the datasets changed']);
  });

  it('and with nothing else', async () => {
    for (const name of [
      'in/unread.txt',
      'in/folder/a',
      'notebooks/unused.ts',
      'notebooks/new.ts',
      'passing.txt',
    ])
      expect(await staleWith(name, '2'), name).toEqual([]);
  });

  it('so that --check fails, and the paper follows', async () => {
    put(cwd, { 'in/sync.txt': '41' });
    expect(await paper(cwd, '--check')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/Running 1 of 2.*sum\.tex differs/s),
    });
    await ok(paper(cwd));
    expect(readText(cwd, 'paper', 'generated', 'sum.tex')).toBe('42\n');
  });
});

it('a declaration that matches no file is refused', async () => {
  const cwd = smallWorkspace({ 'notebooks/1.ipynb': notebook('// @reads ../tiks/*.csv') });
  expect((await paper(cwd)).stderr).toMatch(/1\.ipynb, cell 1: @reads "\.\.\/tiks\/\*\.csv" matches no file/);
});
