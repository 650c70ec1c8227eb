import { readFile } from 'node:fs/promises';
import type { Sample } from '../../download/lean/samples';
import type { FileSet } from '../../support/atomic';
import { hashValue } from '../../support/hash';
import { packagePath } from '../../support/package';
import { SAVED_ANALYSIS } from '../../topics/diagnostics/saved';
import { Workspace } from '../paths';
import { readList, type DatasetList } from './dataset-list';
import { sampleOf } from './samples';
import { readResult, savedPath } from './store';

/** Whether the file is an undamaged result that was computed from this sample's ticks. */
export async function isResultOf({ files }: Sample, path: string): Promise<boolean> {
  const result = await readResult(SAVED_ANALYSIS, path);
  const hashOf = (all: { sha256: string }[]): string => hashValue(all.map(({ sha256 }) => sha256));
  return typeof result === 'object' && hashOf(result.inputs.files) === hashOf(files);
}

/**
 * The saved result that the package ships. A checkout is also a workspace, so its owner may have renamed or replaced
 * it.
 */
export async function shippedResult(sample: Sample): Promise<Buffer | undefined> {
  for (const id of [sample.id, `${sample.id}-lean`]) {
    const path = savedPath(new Workspace(packagePath()), id);
    if (await isResultOf(sample, path)) return readFile(path);
  }
  return undefined;
}

/** The dataset list of a new replication workspace. `files` holds that list and the samples' saved results. */
export async function shippedDatasets(): Promise<{ list: DatasetList; files: FileSet }> {
  const shipped = await readList(packagePath('data', 'datasets.json'));
  const list: DatasetList = { ...shipped, datasets: [] };
  const files: FileSet = new Map();
  for (const entry of shipped.datasets) {
    const sample = sampleOf(entry);
    const result = sample && (await shippedResult(sample));
    if (result) files.set(`data/results/${entry.id}.json`, result);
    // In a checkout, the owner may have added datasets of their own to the list. Those are left out.
    if (result || entry.kind !== 'files') list.datasets.push(entry);
  }
  return { list, files: files.set('data/datasets.json', `${JSON.stringify(list, null, 2)}\n`) };
}
