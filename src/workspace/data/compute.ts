import { existsSync } from 'node:fs';
import type { ThreadOptions } from '../../support/threads';
import { Task, type TaskOptions } from '../../support/task';
import '../../topics';
import { SAVED_ANALYSIS } from '../../topics/diagnostics/saved';
import { resultKinds } from '../../topics/result-kinds';
import { unlessLocked, waitForLock } from '../lock';
import type { Workspace } from '../paths';
import { readList, type ComputedEntry, type DatasetList } from './dataset-list';
import { requireEntry } from './edit-list';
import { obtainResult, slotPath, type Slot } from './store';
import { hasAllTicks } from './tick-files';

export interface ComputeOptions extends ThreadOptions, TaskOptions {
  onDone: (id: string, note: string, warnings: readonly string[]) => void;
  onFailure: (id: string, error: unknown) => void;
}

/**
 * Brings the results of the named datasets, or of all, up to date. A failure does not stop the others. Processes that run
 * at once share the work: each skips a dataset that another is computing, and checks later that it was done.
 */
export async function computeDatasets(
  workspace: Workspace,
  names: readonly string[],
  options: ComputeOptions,
): Promise<void> {
  const [list, task] = [await readList(workspace.list), new Task(options)];
  let waiting: ComputedEntry[] = [];
  for (const name of names.length > 0 ? names : list.datasets) {
    try {
      const entry = typeof name === 'string' ? requireEntry(list, name) : name;
      if (entry.kind === 'published') options.onDone(entry.id, 'from the published tables', []);
      else if (!waiting.includes(entry)) waiting.push(entry);
    } catch (error) {
      options.onFailure(String(name), error);
    }
  }
  while (waiting.length > 0) {
    const taken: ComputedEntry[] = [];
    for (const entry of waiting) {
      try {
        const outcome = await unlessLocked(workspace, `dataset-${entry.id}`, async () => {
          const main = await obtainResult({ kind: SAVED_ANALYSIS, workspace, list, entry }, task, options);
          if (entry.kind === 'files' && hasAllTicks(workspace, entry))
            for (const slot of slotsOf(workspace, list, entry))
              if (slot.kind.suffix) await obtainResult(slot, task, options);
          return main;
        });
        if (outcome === 'locked') taken.push(entry);
        else {
          const { note, result } = outcome.value;
          options.onDone(entry.id, note || 'up to date', result.analysis.source.warnings);
        }
      } catch (error) {
        task.signal?.throwIfAborted();
        options.onFailure(entry.id, error);
      }
    }
    if (taken.length === waiting.length) await waitForLock('compute', task);
    waiting = taken;
  }
}

/** The main result of a dataset, and each other kind that has been saved for it. */
export function slotsOf(workspace: Workspace, list: DatasetList, entry: ComputedEntry): Slot[] {
  return Object.values(resultKinds)
    .flatMap(({ saved: kind }) => (kind ? { kind, workspace, list, entry } : []))
    .filter((slot) => !slot.kind.suffix || existsSync(slotPath(slot)));
}
