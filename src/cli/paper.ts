import { Option, type Command } from 'commander';
import { InputError } from '../support/errors';
import { firstFew } from '../support/words';
import { Workspace } from '../workspace/paths';
import { examples } from './options';
import { print, say, terminalTask } from './terminal';

const MOST_LISTED = 10;

export function definePaper(program: Command): void {
  program
    .command('paper')
    .description('run the stale notebooks, and build the LaTeX, the PDF and the site')
    .option('--bundle', 'build afresh, and also write a tested archive for arXiv, with a provenance file')
    .addOption(
      new Option(
        '--check',
        'leave paper/ alone; fail if its results no longer match the notebooks and data',
      ).conflicts('bundle'),
    )
    .option('--force', 'run every notebook, stale or not, and LaTeX from nothing')
    .addHelpText('after', examples('paper', 'paper --bundle'))
    .action(async (flags: { bundle?: boolean; check?: boolean; force?: boolean }) => {
      const { buildPaper, checkPaper } = await import('../workspace/paper/build.js');
      const [workspace, options] = [Workspace.around(), { ...flags, ...terminalTask, say }];
      if (!flags.check) {
        for (const path of await buildPaper(workspace, options)) print(`Wrote ${workspace.portable(path)}`);
        return;
      }
      const problems = await checkPaper(workspace, options);
      if (problems.length === 0) return print('paper/generated/ matches the notebooks and the data.');
      throw new InputError(
        `The paper is out of date. Rebuild it with "intrinsic-time paper".\n  ${firstFew(problems, MOST_LISTED, '\n  ')}`,
      );
    });
}
