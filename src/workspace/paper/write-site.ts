// Updates the site in paper/build/ from the notebooks. It removes only files that an earlier build wrote.
import { existsSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { FOLDER, FRONT_PAGE, type SiteContent, type SiteNotebook } from '../../notebook/site/content';
import { writeAtomically } from '../../support/atomic';
import { hashIfReadable, sha256 } from '../../support/hash';
import { isInside } from '../../support/inside';
import type { Workspace } from '../paths';
import { executed, type PlannedRun } from './notebook-runs';
import { nameOfCell } from './paper-parts';
import { LATEX_FOLDER } from './typeset';
import { readWritten, recordWriting } from './written-files';

const textOf = (path: string): Promise<string> => readFile(path, 'utf8').catch(() => '');

/** Empty unless cells were left out. */
export function danfoNote({ notebook, inputs }: PlannedRun): string {
  if (!inputs.skipsDanfo) return '';
  return `danfojs-node is not installed, so the danfo cells of ${notebook.name} were left out. The paper does not need them.`;
}

function siteNotebook(run: PlannedRun): SiteNotebook {
  const { name, cells } = executed(run);
  const named = cells.map((cell) =>
    cell.type === 'markdown' ? { ...cell, name: nameOfCell(cell, name) } : cell,
  );
  return { name, cells: named, note: danfoNote(run) };
}

async function contentOf(workspace: Workspace, runs: PlannedRun[], isTypeset: boolean): Promise<SiteContent> {
  const { paper } = workspace;
  const joined = async (pattern: string, cwd: string): Promise<string> => {
    const names = globSync(pattern, { cwd, ignore: ['build/**', 'set-aside/**'] }).sort();
    return (await Promise.all(names.map((name) => textOf(join(cwd, name))))).join('\n');
  };
  return {
    notebooks: runs.map(siteNotebook),
    latex: await textOf(join(paper, 'main.tex')),
    bibtex: await joined('**/*.bib', paper),
    aux: isTypeset ? await joined('**/*.aux', join(paper, LATEX_FOLDER)) : '',
    hasPdf: existsSync(workspace.pdf),
  };
}

/** Returns the path of the front page. If this build `isTypeset`, tables and figures are numbered as in its PDF. */
export async function writeSite(
  workspace: Workspace,
  runs: PlannedRun[],
  isTypeset: boolean,
): Promise<string> {
  const { siteFiles } = await import('../../notebook/site/site.js');
  const files = siteFiles(await contentOf(workspace, runs, isTypeset));
  const pathOf = (name: string): string => join(workspace.build, name);
  const before = (await readWritten(pathOf('site.json'))) ?? [];
  await recordWriting(pathOf('site.json'), files, async () => {
    for (const [name, content] of files)
      if ((await hashIfReadable(pathOf(name))) !== sha256(content))
        await writeAtomically(pathOf(name), content);
    for (const [name, hashes] of before) {
      const isLeftOver = !files.has(name) && isInside(pathOf(FOLDER), pathOf(name));
      if (isLeftOver && hashes.includes(await hashIfReadable(pathOf(name)))) await rm(pathOf(name));
    }
  });
  return pathOf(FRONT_PAGE);
}
