// JupyterLab in a virtual environment of the workspace. Nothing outside the workspace is written.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { KERNEL_NAME } from '../../notebook/format';
import { registerKernel } from '../../notebook/kernel-spec';
import { writeAtomically } from '../../support/atomic';
import { InputError } from '../../support/errors';
import { Task, type TaskOptions } from '../../support/task';
import { exclusively } from '../lock';
import type { Workspace } from '../paths';
import { runProgram, type Outcome } from '../run-program';
import { EXPORT_CONFIG } from './lab-export';
import { explainPipFailure, findPython, JUPYTERLAB_PINS } from './python';

const DEFAULT_SETTINGS = {
  // Without this, JupyterLab asks whether it may fetch news.
  '@jupyterlab/apputils-extension:notification': { fetchNews: 'false', checkForUpdates: false },
  // By default it drops completions that take over a second, and a fresh kernel needs longer to load the types.
  '@jupyterlab/completer-extension:manager': { providerTimeout: 30_000 },
};

export interface LabOptions extends TaskOptions {
  say: (message: string) => void;
  port?: number;
  browser?: boolean;
}

export function labPython({ lab }: Workspace): string {
  return process.platform === 'win32'
    ? join(lab, 'venv', 'Scripts', 'python.exe')
    : join(lab, 'venv', 'bin', 'python');
}

export function labEnvironment({ lab }: Workspace): NodeJS.ProcessEnv {
  return {
    ...process.env,
    JUPYTER_CONFIG_DIR: join(lab, 'config'),
    JUPYTER_DATA_DIR: join(lab, 'data'),
    JUPYTER_RUNTIME_DIR: join(lab, 'runtime'),
    JUPYTERLAB_SETTINGS_DIR: join(lab, 'settings'),
    JUPYTERLAB_WORKSPACES_DIR: join(lab, 'workspaces'),
    JUPYTER_PREFER_ENV_PATH: '0',
    IPYTHONDIR: join(lab, 'ipython'),
    PIP_NO_CACHE_DIR: '1',
    PIP_DISABLE_PIP_VERSION_CHECK: '1',
    // An empty value would turn the token off.
    JUPYTER_TOKEN: process.env.JUPYTER_TOKEN || undefined,
  };
}

function requireSuccess(outcome: Outcome | null, program: string, explain: (output: string) => string): void {
  if (outcome?.succeeded) return;
  const output = outcome?.output.trim() ?? `${program} was not found.`;
  // Lines are cut short, because one of pip's lists every version of the package.
  const lines = output.split(/\r?\n/).map((line) => line.slice(0, 300));
  throw new InputError([`Installing JupyterLab failed. ${explain(output)}`, ...lines.slice(-8)].join('\n'));
}

/** Installs what is missing, and registers the kernel. */
export async function setUpLab(workspace: Workspace, options: LabOptions): Promise<void> {
  const task = new Task(options);
  const venv = join(workspace.lab, 'venv');
  // The stamp holds the path, because a virtual environment stops working when it is moved.
  const [stampFile, stampOf] = [join(venv, 'installed.txt'), (pin: string): string => `${pin} in ${venv}`];
  await exclusively(workspace, 'install', task, async () => {
    const stamp = await readFile(stampFile, 'utf8').catch(() => '');
    if (JUPYTERLAB_PINS.some(({ pin }) => stamp === stampOf(pin))) return;
    const python = await findPython();
    options.say(
      `Installing ${python.jupyterLab} into ${workspace.portable(venv)}. This takes about a minute, once.`,
    );
    await rm(venv, { recursive: true, force: true });
    const settings = { env: labEnvironment(workspace), signal: task.signal };
    const created = await runProgram(python.program, ['-m', 'venv', venv], settings);
    requireSuccess(created, python.program, () => `Python could not make a virtual environment in ${venv}:`);
    const install = ['-m', 'pip', 'install', '--quiet', python.jupyterLab];
    const installed = await runProgram(labPython(workspace), install, settings);
    requireSuccess(installed, labPython(workspace), (output) => explainPipFailure(output, python));
    await writeAtomically(stampFile, stampOf(python.jupyterLab));
  });
  // These files are written each time, so that an existing installation gets them too.
  await writeAtomically(
    join(venv, 'share', 'jupyter', 'lab', 'settings', 'overrides.d', 'intrinsic-time.json'),
    JSON.stringify(DEFAULT_SETTINGS),
  );
  await writeAtomically(join(venv, 'etc', 'jupyter', 'jupyter_server_config.py'), EXPORT_CONFIG);
  await registerKernel(join(workspace.lab, 'data'));
}

/** Runs JupyterLab on loopback, with its token on, until it is stopped. Returns whether it ended without an error. */
export async function runLab(workspace: Workspace, { port, browser, signal }: LabOptions): Promise<boolean> {
  const flags = [
    '--ip=127.0.0.1',
    `--ServerApp.root_dir=${workspace.root}`,
    '--LabApp.default_url=/lab/tree/notebooks',
    `--MappingKernelManager.default_kernel_name=${KERNEL_NAME}`,
    '--LabApp.extension_manager=readonly',
    ...(port === undefined ? [] : [`--port=${port}`]),
    ...(browser === false ? ['--no-browser'] : []),
    ...(process.getuid?.() === 0 ? ['--allow-root'] : []),
  ];
  // Without standard input it cannot ask for confirmation, so it stops at the first Ctrl-C.
  const lab = spawn(labPython(workspace), ['-m', 'jupyterlab', ...flags], {
    env: labEnvironment(workspace),
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  signal?.addEventListener('abort', () => lab.kill());
  const [code] = (await once(lab, 'exit')) as [number | null];
  return code === 0 || signal?.aborted === true;
}
