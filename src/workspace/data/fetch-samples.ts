import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { downloadSample, type SampleSource } from '../../download/lean/download';
import { LEAN_CREDIT, LEAN_URL, SAMPLES } from '../../download/lean/samples';
import { writeAtomically } from '../../support/atomic';
import { Task, type TaskOptions } from '../../support/task';
import { exclusively } from '../lock';
import type { Workspace } from '../paths';
import { readList, writeList } from './dataset-list';
import { freeEntry } from './sample-names';
import { folderOf, sampleOf } from './samples';
import { shippedResult } from './shipped-datasets';
import { savedPath } from './store';

export interface SampleOptions extends TaskOptions, Omit<SampleSource, 'baseUrl'> {
  baseUrl?: string;
}

/**
 * Downloads the samples' ticks, and adds missing samples to the dataset list. A sample without a saved result gets the
 * shipped one, so nothing is analysed. Returns the ids of all samples, and the names of those that were added.
 */
export async function fetchSamples(
  workspace: Workspace,
  options: SampleOptions,
  samples = SAMPLES,
): Promise<{ ids: string[]; added: string[] }> {
  const [task, { baseUrl = LEAN_URL }] = [new Task(options), options];
  // A mistake in the dataset list should be reported before the download.
  await readList(workspace.list);
  options.say(`These are ${LEAN_CREDIT}: https://github.com/QuantConnect/Lean`);
  await exclusively(workspace, 'download', task, async () => {
    for (const sample of samples) {
      const folder = join(workspace.root, folderOf(sample));
      await downloadSample(sample, folder, task.named(sample.id), { ...options, baseUrl });
    }
  });

  return exclusively(workspace, 'edit', task, async () => {
    const list = await readList(workspace.list);
    const outcome = { ids: [] as string[], added: [] as string[] };
    for (const sample of samples) {
      let entry = list.datasets.find((listed) => sampleOf(listed, [sample]));
      if (!entry) {
        entry = await freeEntry(workspace, list, sample);
        list.datasets.push(entry);
        outcome.added.push(entry.name ?? entry.id);
      }
      outcome.ids.push(entry.id);
      const path = savedPath(workspace, entry.id);
      const result = existsSync(path) ? undefined : await shippedResult(sample);
      if (result) await writeAtomically(path, result);
    }
    if (outcome.added.length > 0) await writeList(workspace.list, list);
    return outcome;
  });
}
