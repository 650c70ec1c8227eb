// A dataset's result: found in its saved file or the cache, or computed.
import { readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Analysis } from '../../topics/analysis/analysis';
import type { Diagnostics } from '../../topics/diagnostics/compute';
import { upgradeResult } from '../../topics/diagnostics/upgrade';
import { InputError } from '../../support/errors';
import { hashValue } from '../../support/hash';
import type { Task } from '../../support/task';
import { listed } from '../../support/words';
import { computeResult } from './compute-result';
import type { ComputedEntry, DatasetList } from './dataset-list';
import { firstFew } from '../../support/first-few';
import { changesSince, inputsOf, keyOf, type Inputs } from './inputs';
import type { Workspace } from '../paths';
import { sampleOf } from './samples';
import { readSealed, writeSealed } from '../sealed';
import { findTicks, requireUnchanged, type Ticks } from './tick-files';

export interface Result {
  inputs: Inputs;
  analysis: Analysis;
  diagnostics: Diagnostics;
}

/** `note` says why there is no result, or what to know about the one there is. */
export interface Lookup {
  result?: Result;
  isSaved?: boolean;
  note: string;
}

export interface ObtainOptions {
  /** Reads every file for its hash, even one that the file system calls untouched. */
  rehash?: boolean;
  threads?: number;
}

export const SAMPLE_WITHOUT_TICKS = 'from its saved result; "intrinsic-time fetch --samples" gets its ticks';

type Stored = Result | 'absent' | 'damaged';

export function savedPath(workspace: Workspace, id: string): string {
  return join(workspace.results, `${id}.json`);
}

function cachePath(workspace: Workspace, id: string, inputs: Inputs): string {
  return join(workspace.cache, 'results', id, `${keyOf(inputs)}.json`);
}

export async function readResult(path: string): Promise<Stored> {
  const stored = await readSealed<Result>(path);
  return typeof stored === 'object' ? { ...upgradeResult(stored), inputs: stored.inputs } : stored;
}

export async function lookUpResult(
  workspace: Workspace,
  list: DatasetList,
  entry: ComputedEntry,
  ticks: Ticks,
): Promise<Lookup> {
  const inputs = inputsOf(list, entry, ticks);
  const saved = entry.kind === 'files' ? await readResult(savedPath(workspace, entry.id)) : 'absent';
  if (ticks.missing.length > 0) return withoutTicks(workspace, entry, inputs, ticks.missing, saved);
  if (typeof saved === 'object' && keyOf(saved.inputs) === keyOf(inputs))
    return { result: { ...saved, inputs }, isSaved: hashValue(saved.inputs) === hashValue(inputs), note: '' };
  const path = cachePath(workspace, entry.id, inputs);
  const cached = await readResult(path);
  if (typeof cached === 'object') return { result: { ...cached, inputs }, note: '' };
  if (cached === 'damaged' || saved === 'damaged') return { note: 'its stored result is damaged' };

  const names = (await readdir(dirname(path)).catch(() => [])).filter((name) => name.endsWith('.json'));
  const earlier =
    saved === 'absent'
      ? await Promise.all(names.map((name) => readResult(join(dirname(path), name))))
      : [saved];
  const changes = earlier.flatMap((result) =>
    typeof result === 'object' ? [changesSince(result.inputs, inputs)] : [],
  );
  const [fewest = []] = changes.sort((a, b) => a.length - b.length);
  return { note: listed(fewest) || 'there is no result for it yet' };
}

function withoutTicks(
  workspace: Workspace,
  entry: ComputedEntry,
  inputs: Inputs,
  missing: string[],
  saved: Stored,
): Lookup {
  const { id } = entry;
  const lacks = `its ticks (${firstFew(missing)}) are not all here`;
  const file = workspace.portable(savedPath(workspace, id));
  if (typeof saved !== 'object') return { note: `${lacks}, and its saved result ${file} is ${saved}` };
  const changes = changesSince({ ...saved.inputs, methodVersion: inputs.methodVersion }, inputs, missing);
  if (changes.length > 0) return { note: `${lacks}, and ${listed(changes)} since ${file} was saved` };
  const age =
    saved.inputs.methodVersion < inputs.methodVersion
      ? `, which is from an earlier version of the method and lacks what was added since. To complete it, run "intrinsic-time compute ${id}" where the ticks are`
      : saved.inputs.methodVersion > inputs.methodVersion
        ? ', which is from a later version of the method'
        : '';
  const note = sampleOf(entry) && !age ? SAMPLE_WITHOUT_TICKS : `${lacks}; using ${file}${age}`;
  return { result: saved, isSaved: true, note };
}

export function howToRestore(entry: ComputedEntry, saved = 'result'): string {
  return sampleOf(entry)
    ? 'Download the ticks with "intrinsic-time fetch --samples"'
    : `Restore the ticks or the ${saved}`;
}

/** The result from the prices themselves, whatever is stored. */
export async function freshResult(
  workspace: Workspace,
  list: DatasetList,
  entry: ComputedEntry,
  ticks: Ticks,
  task: Task,
  threads?: number,
): Promise<Result> {
  const inputs = inputsOf(list, entry, ticks);
  // After a failure too: a row that was cut short is better explained by the change.
  const computed = await computeResult(workspace, entry, inputs, task, threads).finally(() => {
    if (entry.kind === 'files') requireUnchanged(workspace, entry, ticks);
  });
  // As it will be when read back, so that a build is the same with and without the cache.
  return upgradeResult(JSON.parse(JSON.stringify({ inputs, ...computed })) as Result);
}

/** Looks the result up or computes it; that of a dataset with files is then saved. */
export async function obtainResult(
  workspace: Workspace,
  list: DatasetList,
  entry: ComputedEntry,
  parent: Task,
  { rehash, threads }: ObtainOptions = {},
): Promise<{ result: Result; note: string }> {
  const task = parent.named(entry.id);
  const ticks = await findTicks(workspace, entry, task, { rehash });
  const found = await lookUpResult(workspace, list, entry, ticks);
  let { result, note } = found;
  if (!result) {
    if (ticks.missing.length > 0) {
      throw new InputError(
        `Dataset ${entry.id}: ${note}. ${howToRestore(entry)}, or take it out with "intrinsic-time remove ${entry.id}".`,
      );
    }
    result = await freshResult(workspace, list, entry, ticks, task, threads);
    note = `computed (${note})`;
    await writeSealed(cachePath(workspace, entry.id, result.inputs), result);
  }
  if (entry.kind === 'files' && !found.isSaved) await writeSealed(savedPath(workspace, entry.id), result);
  return { result, note };
}
