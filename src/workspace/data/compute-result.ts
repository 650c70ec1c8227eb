import { dirname, sep } from 'node:path';
import type { Analysis } from '../../topics/analysis/analysis';
import { analyze } from '../../topics/analysis/compute';
import { diagnose, diagnoseFiles, type Diagnostics } from '../../topics/diagnostics/compute';
import type { TimedSeries } from '../../series/series';
import { simulateBrownian, simulateMarket } from '../../series/simulate';
import type { Source } from '../../series/source';
import type { Task } from '../../support/task';
import type { ComputedEntry, FilesEntry, SimulatedEntry } from './dataset-list';
import type { Inputs } from './inputs';
import type { Workspace } from '../paths';
import { sampleOf } from './samples';
import { patternsOf } from './tick-files';

/** A saved result is shared, so it must not tell where the files lay, nor quote a price of a sample. */
export function shareable<S extends Source>(source: S, entry: FilesEntry): S {
  const { files, warnings } = source;
  const folders = [...new Set(files.map(({ name }) => dirname(name.replace(/ \([^()]*\)$/, '')) + sep))]
    .filter((folder) => folder.length > 2)
    .sort((a, b) => b.length - a.length);
  const shorten = (text: string): string =>
    folders.reduce((rest, folder) => rest.replaceAll(folder, ''), text);
  return {
    ...source,
    ...(sampleOf(entry) && { firstPrice: null, lastPrice: null }),
    files: files.map((file) => ({ ...file, name: shorten(file.name) })),
    warnings: warnings.map(shorten),
  };
}

export function simulationOf(entry: SimulatedEntry): TimedSeries {
  const { ticks, seed, sigma, startPrice } = entry;
  const walk = { ticks, seed, sigma, startPrice };
  return entry.model === 'brownian'
    ? simulateBrownian(walk)
    : simulateMarket({ ...walk, priceStep: entry.priceStep, noise: entry.noise });
}

export async function computeResult(
  workspace: Workspace,
  entry: ComputedEntry,
  { options: { surrogates, ...rule } }: Inputs,
  task: Task,
  threads?: number,
): Promise<{ analysis: Analysis; diagnostics: Diagnostics }> {
  const options = { ...rule, threads, signal: task.signal, onProgress: task.onProgress };
  if (entry.kind === 'files') {
    const { analysis, diagnostics } = await diagnoseFiles(patternsOf(workspace, entry), {
      ...entry.read,
      ...options,
      surrogates,
    });
    return { analysis: { ...analysis, source: shareable(analysis.source, entry) }, diagnostics };
  }
  const series = simulationOf(entry);
  const analysis = await analyze(series, options);
  return { analysis, diagnostics: await diagnose(series, analysis, { surrogates, threads }, task) };
}
