import type { Command } from 'commander';
import { THREADS, type ThreadOptions } from '../support/threads';
import { InputError } from '../support/errors';
import { counted, firstFew } from '../support/words';
import { Workspace } from '../workspace/paths';
import { addFlags, examples } from './options';
import { print, sayError, terminalTask, warn } from './terminal';

const MOST_LISTED = 20;

export function defineCompute(program: Command): void {
  const command = program
    .command('compute')
    .description("bring the datasets' saved results up to date; many can run at once")
    .argument('[name...]', 'names or ids (default: all)')
    .option('--check', 'recompute from the ticks and save nothing; fail if a saved result differs')
    .addHelpText('after', examples('compute', 'compute gold silver --threads 1', 'compute --check'));
  addFlags(command, THREADS).action(
    async (names: string[], { threads, check }: ThreadOptions & { check?: boolean }) => {
      const run = check
        ? (await import('../workspace/data/compute-check.js')).checkDatasets
        : (await import('../workspace/data/compute.js')).computeDatasets;
      const failed: string[] = [];
      await run(Workspace.around(), names, {
        ...terminalTask,
        threads,
        onDone: (id, note, warnings) => {
          warn(warnings.map((warning) => `${id}: ${warning}`));
          print(`${id}: ${note}`);
        },
        onFailure: (id, error) => {
          failed.push(id);
          sayError(error);
          print(`${id}: failed`);
        },
      });
      if (failed.length > 0)
        throw new InputError(
          `${counted(failed.length, 'dataset')} failed: ${firstFew(failed, MOST_LISTED)}.`,
        );
    },
  );
}
