// The scaling laws of the listed datasets: cached by content, and saved beside their results.
import { join } from 'node:path';
import { scalingLaws, scalingLawsOfFiles, type ScalingLaws } from '../../topics/laws/compute';
import { InputError } from '../../support/errors';
import { hashValue } from '../../support/hash';
import { Task } from '../../support/task';
import { listed } from '../../support/words';
import { shareable, simulationOf } from './compute-result';
import { readList, type ComputedEntry, type DatasetList } from './dataset-list';
import type { WorkspaceOptions } from './datasets';
import { firstFew } from '../../support/first-few';
import { changesSince, inputsOf, keyOf, type Inputs } from './inputs';
import { Workspace } from '../paths';
import { howToRestore, readResult, savedPath } from './results';
import { readSealed, writeSealed } from '../sealed';
import { findTicks, patternsOf, requireUnchanged, type Ticks } from './tick-files';

/** The scaling laws of a listed dataset. */
export interface DatasetLaws {
  id: string;
  name: string;
  /** `ticks`: computed from price files. `simulated`: no market data. */
  origin: 'ticks' | 'simulated';
  laws: ScalingLaws;
}

type Columns = Record<string, unknown[]>;

/** The rows are stored by column, which halves the file. */
interface StoredLaws {
  inputs: Inputs<object>;
  laws: Omit<ScalingLaws, 'thresholds' | 'intervals'> & { thresholds: Columns; intervals: Columns };
}

function toColumns(rows: object[]): Columns {
  return Object.fromEntries(
    Object.keys(rows[0] ?? {}).map((field) => [field, rows.map((row) => row[field as keyof object])]),
  );
}

function toRows<Row>(columns: Columns): Row[] {
  const fields = Object.entries(columns);
  return (fields[0]?.[1] ?? []).map(
    (_, row) => Object.fromEntries(fields.map(([field, values]) => [field, values[row]])) as Row,
  );
}

const savedLawsPath = (workspace: Workspace, id: string): string => savedPath(workspace, `${id}.laws`);

/**
 * The scaling laws of each dataset of `data/datasets.json` that has prices. Those of a dataset with files are saved as
 * `data/results/<id>.laws.json`, which stands in where its ticks are absent. A dataset with neither is left out.
 */
export async function loadLaws(options: WorkspaceOptions = {}): Promise<DatasetLaws[]> {
  const [workspace, task] = [Workspace.around(options.workspace), new Task(options)];
  const list = await readList(workspace.list);
  const all: DatasetLaws[] = [];
  for (const entry of list.datasets) {
    if (entry.kind === 'published') continue;
    const { id, name = id, kind } = entry;
    const stored = (await obtainLaws(workspace, list, entry, task.named(id)))?.laws;
    if (!stored) continue;
    const laws: ScalingLaws = {
      ...stored,
      thresholds: toRows(stored.thresholds),
      intervals: toRows(stored.intervals),
    };
    all.push({ id, name, origin: kind === 'files' ? 'ticks' : 'simulated', laws });
  }
  return all;
}

async function obtainLaws(
  workspace: Workspace,
  list: DatasetList,
  entry: ComputedEntry,
  task: Task,
): Promise<StoredLaws | undefined> {
  const ticks = await findTicks(workspace, entry, task);
  // The list's options are those of the paper's analysis.
  const inputs = { ...inputsOf(list, entry, ticks), options: {} };
  if (ticks.missing.length > 0) return withoutTicks(workspace, entry, inputs, ticks.missing);

  const path = savedLawsPath(workspace, entry.id);
  const saved = entry.kind === 'files' ? await readSealed<StoredLaws>(path) : 'absent';
  if (typeof saved === 'object' && hashValue(saved.inputs) === hashValue(inputs)) return saved;
  const cachePath = join(workspace.cache, 'laws', `${keyOf(inputs)}.json`);
  const isCurrent = typeof saved === 'object' && keyOf(saved.inputs) === keyOf(inputs);
  const found = isCurrent ? saved : await readSealed<StoredLaws>(cachePath);
  const stored = {
    inputs,
    laws: typeof found === 'object' ? found.laws : await computeLaws(workspace, entry, ticks, task),
  };
  if (typeof found !== 'object') await writeSealed(cachePath, stored);
  if (entry.kind === 'files') await writeSealed(path, stored);
  return stored;
}

async function computeLaws(
  workspace: Workspace,
  entry: ComputedEntry,
  ticks: Ticks,
  { signal, onProgress }: Task,
): Promise<StoredLaws['laws']> {
  const laws =
    entry.kind === 'simulated'
      ? await scalingLaws(simulationOf(entry), { signal, onProgress })
      : await scalingLawsOfFiles(patternsOf(workspace, entry), { ...entry.read, signal, onProgress })
          .then((read) => ({ ...read, source: shareable(read.source, entry) }))
          .finally(() => requireUnchanged(workspace, entry, ticks));
  const stored = { ...laws, thresholds: toColumns(laws.thresholds), intervals: toColumns(laws.intervals) };
  // As they will be when read back, so that a build is the same with and without the ticks.
  return JSON.parse(JSON.stringify(stored)) as StoredLaws['laws'];
}

async function withoutTicks(
  workspace: Workspace,
  entry: ComputedEntry,
  inputs: Inputs<object>,
  missing: string[],
): Promise<StoredLaws | undefined> {
  const path = savedLawsPath(workspace, entry.id);
  const saved = await readSealed<StoredLaws>(path);
  if (saved === 'absent') return undefined;
  const fail = (problem: string): never => {
    throw new InputError(
      `Dataset ${entry.id}: its ticks (${firstFew(missing)}) are not all here, and ${workspace.portable(path)} is ${problem}. ${howToRestore(entry, 'saved laws')}, or delete that file to do without its laws.`,
    );
  };
  if (saved === 'damaged') return fail(saved);
  const before = { ...saved.inputs, methodVersion: inputs.methodVersion };
  // The result may have been renewed from other ticks, where no notebook asked for the laws.
  const result = await readResult(savedPath(workspace, entry.id));
  const changes = new Set([
    ...changesSince(before, inputs, missing),
    ...(typeof result === 'object' ? changesSince(before, { ...inputs, files: result.inputs.files }) : []),
  ]);
  return changes.size > 0 ? fail(`stale: ${listed([...changes])}`) : saved;
}
