// What `show`, `save` and the commands make of a result, by its kind.
import { columnsOf } from '../exhibit/data/records';
import type { Table } from '../exhibit/exhibits';
import { filesOf } from '../exhibit/formats/exhibit-files';
import { toSvg } from '../exhibit/formats/svg';
import { csvLine } from '../exhibit/formats/text';
import { sourceOf } from '../series/source';
import type { FileSet } from '../support/atomic';
import './index';
import { kindOf, type Result } from './result-kinds';
import { subjectOf } from './subjects';

/** The tables that sum up a result. `holder` is the dataset or the larger result that it belongs to. */
export function summaryOf(result: object, holder = result): Table[] {
  const kind = kindOf(result);
  const current = kind?.upgrade?.(result as Result) ?? (result as Result);
  const [main, ...others] = kind?.summary(current, subjectOf(current, holder)) ?? [];
  return [main, ...others.filter(({ rows }) => rows.length > 0)];
}

/** What the reader warned of, in the files of a result. */
export function warningsOf(result: object): string[] {
  return sourceOf('source' in result ? result : { source: result }).warnings;
}

/** The files that `--out` writes for a result. */
export async function resultFiles(result: object, holder = result): Promise<FileSet> {
  const kind = kindOf(result);
  const parts =
    kind?.files?.(result as Result, subjectOf(result as Result, holder)) ??
    Object.fromEntries(summaryOf(result, holder).map((table, i) => [`table-${kind?.kind}-${i + 1}`, table]));
  const files: FileSet = new Map();
  for (const [name, part] of Object.entries(parts)) {
    if (!('kind' in part)) {
      const columns = [...columnsOf(part)];
      const lines = [
        columns.map(([title]) => title),
        ...part.map((_, row) => columns.map(([, cells]) => cells[row])),
      ];
      files.set(`${name}.csv`, lines.map(csvLine).join(''));
      continue;
    }
    const svgs = part.kind === 'figure' ? await Promise.all(part.specs.map(toSvg)) : [];
    for (const [file, content] of await filesOf(name, part, svgs, '')) files.set(file, content);
  }
  return files;
}
