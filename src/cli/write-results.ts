import { join } from 'node:path';
import { spareInputs } from './spare-inputs';
import { writeAtomically, type FileSet } from '../support/atomic';
import { say, terminalTask } from './terminal';

/** Writes a command's `--out` folder, unless that would overwrite one of its `inputs`. */
export async function writeResults(results: FileSet, folder: string, inputs: string[]): Promise<void> {
  spareInputs(
    [...results.keys()].map((name) => join(folder, name)),
    inputs,
  );
  terminalTask.signal.throwIfAborted();
  for (const [name, content] of results) await writeAtomically(join(folder, name), content);
  say(`Wrote ${results.size} files to ${folder}.`);
}
