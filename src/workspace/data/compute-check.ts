// Recomputes saved results and compares them.
import { InputError } from '../../support/errors';
import { Task } from '../../support/task';
import { counted, firstFew, listed } from '../../support/words';
import type { Workspace } from '../paths';
import { slotsOf, type ComputeOptions } from './compute';
import { readList, type Entry } from './dataset-list';
import { differences } from './differences';
import { requireEntry } from './edit-list';
import { changesSince, inputsOf } from './inputs';
import { sampleOf } from './samples';
import { cacheFolder, freshResult, readResult, slotPath, type Slot } from './store';
import { findTicks, type FoundTicks } from './tick-files';

const AGREES = 'recomputed from its ticks; the saved result agrees';

/**
 * Recomputes the named datasets, or all whose ticks are here, without the cache. A dataset fails if a saved result
 * differs. Nothing is saved.
 */
export async function checkDatasets(
  workspace: Workspace,
  names: readonly string[],
  options: ComputeOptions,
): Promise<void> {
  const [list, task] = [await readList(workspace.list), new Task(options)];
  /** Throws if a saved result is wrong. If the dataset cannot be checked, it returns the reason. */
  const check = async (entry: Entry, named: Task): Promise<string | undefined> => {
    if (entry.kind !== 'files') return `it is ${entry.kind}, and has no saved result`;
    const ticks = await findTicks(workspace, entry, named, { rehash: true, readOnly: true });
    const remedy = sampleOf(entry) ? '; "intrinsic-time fetch --samples" gets them' : '';
    if (ticks.missing.length > 0) return `its ticks (${firstFew(ticks.missing)}) are not all here${remedy}`;
    for (const slot of slotsOf(workspace, list, entry)) await compare(slot, ticks, named, options.threads);
    return undefined;
  };
  let skipped = 0;
  const entries = names.length > 0 ? names.map((name) => requireEntry(list, name)) : list.datasets;
  for (const entry of entries) {
    try {
      const obstacle = await check(entry, task.named(entry.id));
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

async function compare(slot: Slot, ticks: FoundTicks, task: Task, threads?: number): Promise<void> {
  const { kind, workspace, list, entry } = slot;
  const [saved, file] = [await readResult(kind, slotPath(slot)), workspace.portable(slotPath(slot))];
  const compute = `"intrinsic-time compute ${entry.id}"`;
  if (typeof saved !== 'object') throw new InputError(`${file} is ${saved}. Run ${compute} to renew it.`);
  const changes = changesSince(saved.inputs, inputsOf(kind, list, entry, ticks));
  if (changes.length > 0)
    throw new InputError(`${file} is stale: ${listed(changes)}. Run ${compute} to renew it.`);

  const fresh = await freshResult(slot, ticks, task, threads);
  const found = differences({ ...saved, inputs: null }, { ...fresh, inputs: null });
  if (found.length === 0) return;
  throw new InputError(
    `${file} differs from its recomputation in ${counted(found.length, 'value')}. To renew it, delete it and ${workspace.portable(cacheFolder(slot))}/, and run ${compute}.\n  ${firstFew(found, 5, '\n  ')}`,
  );
}
