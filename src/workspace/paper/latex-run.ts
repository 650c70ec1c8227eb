// How LaTeX is run, and what its records say afterwards.
import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { isInside } from '../../support/inside';

export const LATEX_FLAGS = [
  '-interaction=nonstopmode',
  '-halt-on-error',
  '-file-line-error',
  '-no-shell-escape',
  '-recorder',
];

const COMPLAINT =
  /^(LaTeX Warning: (Reference|Citation|Float too large|Label .* multiply).*|Overfull \\[hv]box.*|No file .*\.tex\.)$/gm;

/** The PDF's date has the day but no time. So the same sources give the same bytes all day, and \today is still correct. */
export function latexEnvironment(): NodeJS.ProcessEnv {
  const now = new Date();
  const date = process.env.SOURCE_DATE_EPOCH
    ? { FORCE_SOURCE_DATE: '1' }
    : { SOURCE_DATE_EPOCH: String(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / 1000) };
  // With long lines, a message in the log is not broken across lines.
  return { ...process.env, ...date, max_print_line: '1000' };
}

/** Whether a file came with the TeX distribution. Files in a personal or local TeX tree count as the author's own. */
function isDistributed(path: string): boolean {
  const personal = [process.env.TEXMFHOME, join(homedir(), 'texmf'), join(homedir(), 'Library', 'texmf')];
  if (/[\\/]texmf-local[\\/]|^\/usr\/local\/share\/texmf\//.test(path)) return false;
  if (personal.some((tree) => tree && isInside(tree, path))) return false;
  return /[\\/]\.?(texmf[\w-]*|texlive\d*|miktex[^\\/]*|tinytex)[\\/]/i.test(path);
}

/** The author's files that a LaTeX run in `folder` read, according to the files that it left in the folder `records`. */
export async function filesRead(folder: string, records: string): Promise<string[]> {
  const namesIn = async (record: string, line: RegExp): Promise<string[]> => {
    const text = await readFile(join(records, record), 'utf8').catch(() => '');
    return [...text.matchAll(line)].map(([, name]) => resolve(folder, name));
  };
  const outputs = new Set(await namesIn('main.fls', /^OUTPUT (.+)$/gm));
  const inputs = [
    ...(await namesIn('main.fls', /^INPUT (.+)$/gm)),
    // Only latexmk knows what BibTeX read.
    ...(await namesIn('main.fdb_latexmk', /^ +"(.+\.(?:bib|bst))" [1-9]/gm)),
  ];
  const isOwn = (path: string): boolean => isInside(folder, path) || !isDistributed(path);
  return [...new Set(inputs)].filter((path) => isOwn(path) && !outputs.has(path)).sort();
}

export function firstError(log: string, output: string): string {
  const problem = /^(?:.+:\d+: |! ).*(?:\n.*){0,2}/m.exec(log)?.[0];
  return (problem ?? output.trim().split('\n').slice(-6).join('\n')).trim();
}

export function complaintsIn(log: string): string[] {
  return log.match(COMPLAINT) ?? [];
}

export function pagesIn(log: string): number {
  return Number(/^Output written on .* \((\d+) pages?/m.exec(log)?.[1] ?? 0);
}
