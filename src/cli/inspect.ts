import type { Command } from 'commander';
import type { ReadOptions } from '../read/options';
import { examples, withReadOptions } from './options';
import { print, printJson, terminalTask, warn } from './terminal';

export function defineInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description('say how price files are read, and what in them deserves a look')
    .argument('<file...>', 'files, folders or globs; - for standard input')
    .option('--json', 'print { source } as JSON')
    .addHelpText('after', examples('inspect ticks.csv.gz'));
  withReadOptions(command).action(async (files: string[], flags: ReadOptions & { json?: boolean }) => {
    const source = await (
      await import('../topics/inspection/compute.js')
    ).inspectFiles(files, { ...flags, ...terminalTask });
    warn(source.warnings);
    if (flags.json) return printJson({ source });
    const [{ inspectionSummaryOf }, { tableToText }] = await Promise.all([
      import('../topics/inspection/exhibits.js'),
      import('../exhibit/formats/text.js'),
    ]);
    print(tableToText(inspectionSummaryOf(source)));
  });
}
