import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Task } from '../../../src/support/task';
import { addEach } from '../../../src/workspace/data/add-each';
import { computeDatasets } from '../../../src/workspace/data/compute';
import { exclusively } from '../../../src/workspace/lock';
import { Workspace } from '../../../src/workspace/paths';
import { cli, CLI, ok, start, until } from '../../helpers/cli';
import { contents, readText } from '../../helpers/scratch';
import { simulatedCsv } from '../../helpers/series';
import { smallWorkspace } from '../../helpers/workspace';

const hasParallel = /GNU parallel/.test(String(spawnSync('parallel', ['--version']).stdout));
if (!hasParallel) console.warn('Skipping the test with GNU parallel, which is not installed.');

const NAMES = ['BRK.B', 'S&P 500', 'gold'];
const study = (files = {}) =>
  smallWorkspace({
    ...Object.fromEntries(NAMES.map((name, i) => [`ticks/${name}/1.csv`, simulatedCsv(2000 + i)])),
    ...files,
  });
const entriesOf = (cwd: string) => JSON.parse(readText(cwd, 'data', 'datasets.json')).datasets.slice(1);

async function listedStudy(files = {}) {
  const workspace = study(files);
  await addEach([join(workspace, 'ticks', '*')], { workspace });
  return workspace;
}

async function compute(root: string, names: string[] = [], notes: Record<string, string> = {}) {
  await computeDatasets(new Workspace(root), names, {
    onDone: (id, note) => (notes[id] = note),
    onFailure: (id, error) => (notes[id] = String(error)),
  });
  return notes;
}

describe('add --each', () => {
  it('lists each folder and file unread, skips a README, and can be run again', async () => {
    const cwd = study({
      'ticks/README.md': 'Mine.',
      'ticks/notes.json': '{}',
      'ticks/EUR.USD.csv.gz': 'not read',
    });
    const add = () => ok(cli(['add', '--each', 'ticks/*', '--resample', '2s'], { cwd }));
    expect(await add()).toMatchObject({
      stdout: expect.stringContaining('Listed 4 datasets'),
      stderr: expect.stringContaining('README.md'),
    });
    const entries = entriesOf(cwd);
    expect(entries).toMatchObject([
      { id: 'BRK-B', name: 'BRK.B', files: ['ticks/BRK.B'], read: { resample: '2s' } },
      { name: 'EUR.USD', files: ['ticks/EUR.USD.csv.gz'] },
      { name: 'S&P 500' },
      { name: 'gold' },
    ]);
    expect(existsSync(join(cwd, 'data', 'results'))).toBe(false);
    expect((await add()).stdout).toMatch(/^Listed already/);
    expect(entriesOf(cwd)).toEqual(entries);
  });

  it.each([
    ['other/Gold', /would both be named "Gold"/],
    ['other/A', /named "A" already.*`replace`/],
    ['absent', /absent does not exist/],
  ])('lists nothing when %s is among them', async (path, message) => {
    const workspace = study({ 'other/Gold/1.csv': '', 'other/A/1.csv': '' });
    const paths = ['ticks/gold', path].map((name) => join(workspace, name));
    await expect(addEach(paths, { workspace })).rejects.toThrow(message);
    expect(entriesOf(workspace)).toEqual([]);
  });
});

describe('compute', () => {
  it('carries on past a bad dataset and an unknown name, and fails at the end', async () => {
    const cwd = await listedStudy({ 'ticks/Bad/1.csv': 'time,price\n1700000000,0\n' });
    expect(await cli(['compute', 'Bad', 'silver', 'gold'], { cwd })).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/Bad: failed\ngold: computed/),
      stderr: expect.stringMatching(/named "silver".*1\.csv, line 2.*2 datasets failed: silver, Bad\./s),
    });
    expect(await compute(cwd)).toMatchObject({
      gold: 'up to date',
      'BRK-B': expect.stringMatching(/^computed/),
    });
  });

  it('passes over what another is computing, and comes back to it', async () => {
    const root = await listedStudy();
    const notes: Record<string, string> = {};
    let run;
    await exclusively(new Workspace(root), 'dataset-BRK-B', new Task(), async () => {
      run = compute(root, [], notes);
      await until(() => notes.gold);
      expect(notes).not.toHaveProperty('BRK-B');
    });
    expect(await run).toHaveProperty('BRK-B', expect.stringMatching(/^computed/));
  });

  it.skipIf(!hasParallel)(
    'gives the same files under GNU parallel, and computes each dataset once',
    async () => {
      const [cwd, alone] = [await listedStudy(), await listedStudy()];
      // By name, and beside those a job that takes the whole list.
      const jobs = ['-j', '4', '--quote', process.execPath, CLI, 'compute', ':::', '--threads=1', ...NAMES];
      const { stdout } = await ok(start('parallel', jobs, { cwd, env: { ...process.env, HOME: cwd } }).done);
      expect(stdout.match(/^\S+(?=: computed)/gm)?.sort()).toEqual(['BRK-B', 'S-P-500', 'gold']);
      await compute(alone);
      expect(contents(join(cwd, 'data', 'results'))).toEqual(contents(join(alone, 'data', 'results')));
      expect(readdirSync(join(cwd, 'data', 'cache')).filter((name) => /lock|tmp/.test(name))).toEqual([]);
    },
  );
});
