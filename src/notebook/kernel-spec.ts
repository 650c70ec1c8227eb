import { homedir } from 'node:os';
import { join } from 'node:path';
import { writeAtomically } from '../support/atomic';
import { packagePath } from '../support/package';
import { KERNEL_NAME } from './format';

/** Tells the kernel that it runs without an editor, so it need not give help on names. */
export const HEADLESS_VARIABLE = 'INTRINSIC_TIME_HEADLESS';

/** The arguments with which Node starts the kernel. */
export function kernelArguments(connectionFile: string): string[] {
  return [packagePath('dist', 'notebook', 'kernel', 'main.js'), connectionFile];
}

/** Where Jupyter and VS Code look for the current user's kernels. */
export function userJupyterFolder(): string {
  const { JUPYTER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Jupyter');
  if (process.platform === 'win32') return join(APPDATA ?? homedir(), 'jupyter');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'jupyter');
}

/** Registers the kernel in a Jupyter data folder, and returns the file it wrote. */
export async function registerKernel(jupyterFolder: string): Promise<string> {
  const path = join(jupyterFolder, 'kernels', KERNEL_NAME, 'kernel.json');
  const spec = {
    argv: [process.execPath, ...kernelArguments('{connection_file}')],
    display_name: 'TypeScript (intrinsic-time)',
    language: 'typescript',
    interrupt_mode: process.platform === 'win32' ? 'message' : 'signal',
  };
  await writeAtomically(path, `${JSON.stringify(spec, null, 2)}\n`);
  return path;
}
