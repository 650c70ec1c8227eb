// The four sample markets as datasets. The package ships their saved results, and not their ticks.
import { LEAN_CREDIT, SAMPLES, type Sample } from '../../download/lean/samples';
import type { Entry, FilesEntry } from './dataset-list';

/** The folder of a sample's ticks, from the workspace's root. */
export const folderOf = ({ id }: Sample): string => `data/ticks/samples/${id}`;

export function entryOf(sample: Sample): FilesEntry {
  const { id, name, description, instrument, timeZone } = sample;
  return {
    id,
    kind: 'files',
    name,
    description,
    ...(instrument && { instrument }),
    credit: LEAN_CREDIT,
    files: [folderOf(sample)],
    ...(timeZone && { read: { timeZone } }),
    // With fewer than 79, no p-value of four samples could pass Holm's adjustment.
    surrogates: 99,
  };
}

/** The sample whose ticks an entry reads, even if the entry has another name. */
export function sampleOf(entry: Entry, samples = SAMPLES): Sample | undefined {
  return samples.find((sample) => entry.kind === 'files' && entry.files.join() === folderOf(sample));
}
