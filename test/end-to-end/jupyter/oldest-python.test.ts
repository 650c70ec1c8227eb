import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { labEnvironment, labPython } from '../../../src/workspace/lab/lab';
import { Workspace } from '../../../src/workspace/paths';
import { cli, ok, start } from '../../helpers/cli';
import { startLab } from '../../helpers/lab';
import { expectExportWithoutRawTags } from '../../helpers/lab-export';
import { notebook, smallWorkspace } from '../../helpers/workspace';

// pyenv offers a version only when it is asked for.
const env = { ...process.env, PYTHON: 'python3.10', PYENV_VERSION: '3.10' };
const isInstalled = spawnSync(env.PYTHON, ['--version'], { env }).status === 0;
if (!isInstalled) console.warn('Skipping the test on the oldest Python: python3.10 is not installed.');

it.skipIf(!isInstalled)('runs a cell, serves JupyterLab and exports HTML on Python 3.10', async () => {
  const cwd = smallWorkspace({ 'sum.ipynb': notebook('6 * 7') });
  const workspace = new Workspace(cwd);
  await ok(cli(['lab', '--setup-only'], { cwd, env }));
  const python = (...args: string[]) =>
    ok(start(labPython(workspace), args, { cwd, env: labEnvironment(workspace) }).done);
  expect((await python('--version')).stdout).toMatch(/^Python 3\.10\./);
  const run = `nbconvert --execute --to markdown --stdout --ExecutePreprocessor.kernel_name=intrinsic-time`;
  expect((await python('-m', ...run.split(' '), join(cwd, 'sum.ipynb'))).stdout).toMatch(/^ +42$/m);

  const lab = await startLab({ cwd, env });
  try {
    const { origin, search: token } = lab.address;
    expect(await (await fetch(`${origin}/lab${token}`)).text()).toMatch(/<title>JupyterLab/);
    await expectExportWithoutRawTags(cwd, lab.address);
  } finally {
    await lab.stop();
  }
});
