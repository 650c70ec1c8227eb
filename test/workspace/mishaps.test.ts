// Signals, killed processes and writes that fail.
import { existsSync, statSync, utimesSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { writeAtomically } from '../../src/support/atomic';
import { Task } from '../../src/support/task';
import { exclusively } from '../../src/workspace/lock';
import { Workspace } from '../../src/workspace/paths';
import { CLI, ok, ROOT, start, until } from '../helpers/cli';
import { contents, put, readText, scratch } from '../helpers/scratch';
import { simulatedCsv } from '../helpers/series';
import { BARE, notebook, paper, smallWorkspace } from '../helpers/workspace';

// Other files may have loaded the package without the mock, and must not inherit it.
vi.hoisted(() => vi.resetModules());
afterAll(() => void vi.resetModules());
vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  return { ...real, rename: vi.fn(real.rename) };
});

const litter = (folder: string) =>
  Object.keys(contents(folder)).filter((name) => /\.(tmp|lock)\b/.test(name));

describe.skipIf(process.platform === 'win32')('on Unix', () => {
  it('Ctrl-C stops a busy script that has used the package', async () => {
    const cwd = smallWorkspace();
    const script = `require(${JSON.stringify(ROOT)}).removeDataset('A').then(() => {
      require('fs').writeSync(1, 'busy');
      for (const end = Date.now() + 10_000; Date.now() < end; );
      require('fs').writeSync(1, ' to the end');
    });`;
    const { child, seen, done } = start(process.execPath, ['-e', script], { cwd });
    await until(() => seen.stdout || seen.stderr);
    child.kill('SIGINT');
    expect(await done).toMatchObject({ stdout: 'busy', stderr: '' });
  });

  it('a killed build takes its busy kernel along, and the next clears away what it left', async () => {
    const busy = `const fs = require('fs');
for (const end = Date.now() + 20_000; Date.now() < end; ) fs.writeFileSync('../pulse', String(Math.floor(Date.now() / 100)));
fs.writeFileSync('../outlived', '');`;
    const cwd = smallWorkspace({ 'notebooks/1.ipynb': notebook(busy) });
    const { child, done } = start(process.execPath, [CLI, 'paper'], { cwd, env: BARE });
    await until(() => existsSync(join(cwd, 'pulse')));
    child.kill('SIGKILL');
    await done;
    await until(() => Date.now() - statSync(join(cwd, 'pulse')).mtimeMs > 1500);
    expect(existsSync(join(cwd, 'outlived'))).toBe(false);

    expect(litter(cwd)).not.toEqual([]);
    put(cwd, { 'notebooks/1.ipynb': notebook('1') });
    expect((await ok(paper(cwd))).stderr).not.toMatch(/waiting/);
    expect(litter(cwd)).toEqual([]);
  });

  it.each([
    [['add', 'gold', 'ticks.csv'], /Could not write .*gold.*\.json \(EFBIG\)/],
    [['paper'], /Could not write .* \(EFBIG\)/],
  ])('%j says which write failed', async (args, message) => {
    const cwd = smallWorkspace({ 'ticks.csv': simulatedCsv(2000) });
    const before = readText(cwd, 'data', 'datasets.json');
    const limited = ['-c', 'ulimit -f 8 && exec "$@"', 'sh', process.execPath, CLI, ...args];
    expect(await start('/bin/sh', limited, { cwd, env: BARE }).done).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(message),
    });
    expect([readText(cwd, 'data', 'datasets.json'), litter(cwd)]).toEqual([before, []]);
  });
});

it('a write names the path that is in its way', async () => {
  const folder = scratch({ results: 'a file' });
  await expect(writeAtomically(join(folder, 'results', 'a.json'), '')).rejects.toThrow(
    /Could not write .*a\.json .*a file has the name of its folder/,
  );
});

describe('a file that a viewer holds open, as on Windows', () => {
  const busy = Object.assign(new Error('EPERM: operation not permitted'), {
    code: 'EPERM',
    syscall: 'rename',
  });

  it('is replaced once it is free', async () => {
    const folder = scratch({ 'paper.pdf': 'old' });
    vi.mocked(rename).mockRejectedValueOnce(busy).mockRejectedValueOnce(busy);
    await writeAtomically(join(folder, 'paper.pdf'), 'new');
    expect(contents(folder)).toEqual({ 'paper.pdf': 'new' });
  });

  it('is kept, with advice, if it stays open', async () => {
    const folder = scratch({ 'paper.pdf': 'old' });
    await vi.mocked(rename).withImplementation(
      () => Promise.reject(busy),
      () =>
        expect(writeAtomically(join(folder, 'paper.pdf'), 'new')).rejects.toThrow(
          /paper\.pdf.*PDF viewer\. Close it/,
        ),
    );
    expect(contents(folder)).toEqual({ 'paper.pdf': 'old' });
  });
});

it('a lock has one holder at a time, also when many clear away that of a machine gone silent', async () => {
  const holder = 'data/cache/x.lock/00000000-1-00000000';
  const workspace = new Workspace(scratch({ [holder]: '' }));
  utimesSync(join(workspace.root, holder), 1, 1);
  let inside = 0;
  const work = async () => {
    const seen = ++inside;
    await new Promise((resolve) => setTimeout(resolve, 20));
    inside--;
    return seen;
  };
  const crowd = Array.from({ length: 6 }, () => exclusively(workspace, 'x', new Task(), work));
  expect(await Promise.all(crowd)).toEqual([1, 1, 1, 1, 1, 1]);
});
