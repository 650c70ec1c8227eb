// Holds saved results to what their ticks give now.
import { InputError } from '../../support/errors';
import { Task } from '../../support/task';
import { counted, listed } from '../../support/words';
import type { ComputeOptions } from './compute';
import { readList, type DatasetList, type Entry } from './dataset-list';
import { differences } from './differences';
import { requireEntry } from './edit-list';
import { firstFew } from '../../support/first-few';
import { changesSince, inputsOf } from './inputs';
import type { Workspace } from '../paths';
import { freshResult, readResult, savedPath, type Result } from './results';
import { sampleOf } from './samples';
import { findTicks } from './tick-files';

const AGREES = 'recomputed from its ticks; the saved result agrees';

const figuresOf = ({ analysis, diagnostics }: Result): object => ({ analysis, diagnostics });

/**
 * Recomputes these datasets, or all that have their ticks here, without the cache, and fails those whose saved result
 * differs. It saves nothing.
 */
export async function checkDatasets(
  workspace: Workspace,
  names: readonly string[],
  options: ComputeOptions,
): Promise<void> {
  const [list, task] = [await readList(workspace.list), new Task(options)];
  let skipped = 0;
  const entries = names.length > 0 ? names.map((name) => requireEntry(list, name)) : list.datasets;
  for (const entry of entries) {
    try {
      const obstacle = await check(workspace, list, entry, task.named(entry.id), options.threads);
      if (obstacle && names.length > 0)
        throw new InputError(`Dataset ${entry.id} cannot be checked: ${obstacle}.`);
      if (obstacle) skipped++;
      options.onDone(entry.id, obstacle ? `not checked: ${obstacle}` : AGREES, []);
    } catch (error) {
      task.signal?.throwIfAborted();
      options.onFailure(entry.id, error);
    }
  }
  if (skipped === entries.length)
    throw new InputError('No dataset has its ticks here, so nothing was checked.');
}

/** Throws if the saved result is wrong. Returns why it cannot be checked, if so. */
async function check(
  workspace: Workspace,
  list: DatasetList,
  entry: Entry,
  task: Task,
  threads?: number,
): Promise<string | undefined> {
  if (entry.kind !== 'files') return `it is ${entry.kind}, and has no saved result`;
  const ticks = await findTicks(workspace, entry, task, { rehash: true, readOnly: true });
  if (ticks.missing.length > 0) {
    const remedy = sampleOf(entry) ? '; "intrinsic-time fetch --samples" gets them' : '';
    return `its ticks (${firstFew(ticks.missing)}) are not all here${remedy}`;
  }
  const path = savedPath(workspace, entry.id);
  const [saved, file] = [await readResult(path), workspace.portable(path)];
  const renew = `Run "intrinsic-time compute ${entry.id}" to renew it.`;
  if (typeof saved !== 'object') throw new InputError(`${file} is ${saved}. ${renew}`);
  const changes = changesSince(saved.inputs, inputsOf(list, entry, ticks));
  if (changes.length > 0) throw new InputError(`${file} is stale: ${listed(changes)}. ${renew}`);

  const fresh = await freshResult(workspace, list, entry, ticks, task, threads);
  const found = differences(figuresOf(saved), figuresOf(fresh));
  if (found.length === 0) return undefined;
  throw new InputError(
    `${file} differs from its recomputation in ${counted(found.length, 'value')}. To renew it, delete it and data/cache/results/${entry.id}/, and run "intrinsic-time compute ${entry.id}".\n  ${firstFew(found, 5, '\n  ')}`,
  );
}
