import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isInside } from '../../support/inside';
import { firstFew } from '../../support/words';
import {
  complaintsIn,
  filesRead,
  firstError,
  LATEX_FLAGS,
  latexEnvironment,
  pagesIn,
} from '../paper/latex-run';
import type { Typesetting } from '../paper/typeset';
import { runProgram } from '../run-program';

const MOST_PASSES = 5;
const SEARCH_PATHS = ['TEXINPUTS', 'BIBINPUTS', 'BSTINPUTS'];

const undefinedIn = (complaints: string[]): string[] => complaints.filter((line) => /undefined/.test(line));

/**
 * Compiles the archive's files in `folder` as arXiv would: with pdflatex only, and without the author's other files.
 * Returns what went wrong, or how the result differs from the workspace's PDF. Returns null if there is no problem.
 */
export async function tryCompiling(
  folder: string,
  sources: readonly string[],
  original: Typesetting,
  signal?: AbortSignal,
): Promise<string | null> {
  const inherited = Object.entries(latexEnvironment()).filter(([name]) => !SEARCH_PATHS.includes(name));
  const env = { ...Object.fromEntries(inherited), TEXMFHOME: join(folder, '.none') };
  let log = '';
  for (let pass = 1; pass <= 2 || (pass <= MOST_PASSES && /\bRerun (to|LaTeX)/.test(log)); pass++) {
    const outcome = await runProgram('pdflatex', [...LATEX_FLAGS, 'main.tex'], { cwd: folder, env, signal });
    if (!outcome) return 'pdflatex is not installed.';
    log = await readFile(join(folder, 'main.log'), 'utf8').catch(() => outcome.output);
    if (!outcome.succeeded) return firstError(log, outcome.output);
  }
  const read = await filesRead(folder, folder);
  const outside = read.filter((path) => !isInside(folder, path));
  if (outside.length > 0) return `It reads files that are outside the archive: ${firstFew(outside)}.`;
  const unread = sources.filter((name) => !read.includes(join(folder, name)));
  if (unread.length > 0) return `It no longer finds ${firstFew(unread)}.`;
  const dangling = undefinedIn(complaintsIn(log));
  if (dangling.length > undefinedIn(original.complaints).length) return dangling[0];
  return pagesIn(log) === original.pages
    ? null
    : `It has ${pagesIn(log)} pages, and the PDF ${original.pages}.`;
}
