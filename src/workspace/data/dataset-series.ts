import { readSeries } from '../../read/read-series';
import type { TimedSeries } from '../../series/series';
import { optionCheck } from '../../support/check-options';
import { Task } from '../../support/task';
import { Workspace } from '../paths';
import { readList } from './dataset-list';
import { requireEntry } from './edit-list';
import { simulationOf } from './entry-ticks';
import { WORKSPACE, type WorkspaceOptions } from './options';
import { hasAllTicks, patternsOf } from './tick-files';

const checkOptions = optionCheck('loadSeries', WORKSPACE);

/**
 * Gives the prices of a listed dataset, by its name or id. It reads the files with the dataset's options, or runs its simulation.
 * Gives null if the ticks are not all on this machine, as for a published dataset.
 * @example
 * await addDataset('tin', 'ticks.csv.gz');
 * await show(await loadSeries('tin'));
 */
export async function loadSeries(id: string, options: WorkspaceOptions = {}): Promise<TimedSeries | null> {
  checkOptions(options);
  const workspace = Workspace.around(options.workspace);
  const entry = requireEntry(await readList(workspace.list), id);
  if (entry.kind === 'simulated') return simulationOf(entry);
  if (entry.kind === 'published' || !hasAllTicks(workspace, entry)) return null;
  const { signal, onProgress } = new Task(options).named(entry.id);
  return readSeries(patternsOf(workspace, entry), { ...entry.read, signal, onProgress });
}
