import type { Command } from 'commander';
import { flag, wholeNumber } from '../support/options';
import { Workspace } from '../workspace/paths';
import { addFlags, examples } from './options';
import { say, terminalTask } from './terminal';

export function defineLab(program: Command): void {
  const command = program
    .command('lab')
    .description('open the notebooks in JupyterLab, installing it into .lab/ the first time')
    .option('--no-browser', 'only print the address')
    .option('--setup-only', 'install what is missing, and stop')
    .addHelpText('after', examples('lab'));
  addFlags(command, {
    port: flag('<n>', 'on loopback (default: 8888, or the next free one)', wholeNumber(0, 65_535)),
  }).action(async (flags: { port?: number; browser: boolean; setupOnly?: boolean }) => {
    const { runLab, setUpLab } = await import('../workspace/lab/lab.js');
    const [workspace, options] = [Workspace.around(), { ...flags, ...terminalTask, say }];
    await setUpLab(workspace, options);
    if (!flags.setupOnly && !(await runLab(workspace, options))) process.exitCode = 1;
  });
}
