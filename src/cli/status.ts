import type { Command } from 'commander';
import { table } from '../exhibit/exhibits';
import { tableToText } from '../exhibit/formats/text';
import { Workspace } from '../workspace/paths';
import { examples } from './options';
import { print, printJson, terminalTask } from './terminal';

export function defineStatus(program: Command): void {
  program
    .command('status')
    .description('say what a build would redo, and why')
    .option('--json', 'print { formatVersion, items } as JSON')
    .addHelpText('after', examples('status'))
    .action(async ({ json }: { json?: boolean }) => {
      const items = await (await import('../workspace/status.js')).statusOf(Workspace.around(), terminalTask);
      if (json) return printJson({ formatVersion: 1, items });
      const records = items.map(({ kind, name, stale, reason }) => ({
        What: `${kind} ${name}`,
        State: stale ? 'stale' : 'up to date',
        Why: reason,
      }));
      print(tableToText(table('', records)));
    });
}
