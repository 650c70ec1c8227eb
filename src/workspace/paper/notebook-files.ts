// The paper is built from the notebooks directly in notebooks/, except those whose name starts with "Untitled".
import { globSync } from 'tinyglobby';
import { firstFew } from '../../support/words';
import type { Workspace } from '../paths';

const isScratch = (path: string): boolean => /^(Untitled[^/]*$|scratch\/)/.test(path);

export function paperNotebooks({ notebooks }: Workspace): string[] {
  return globSync('*.ipynb', { cwd: notebooks })
    .filter((name) => !isScratch(name))
    .sort();
}

/** Messages that tell the user which notebooks are left out. */
export function notesOnLeftOut({ notebooks }: Workspace): string[] {
  const all = globSync('**/*.ipynb', {
    cwd: notebooks,
    ignore: '**/node_modules/**',
    followSymbolicLinks: false,
  });
  const scratch = firstFew(all.filter(isScratch).sort());
  const nested = firstFew(all.filter((path) => !isScratch(path) && path.includes('/')).sort());
  return [
    scratch &&
      `Scratch notebooks are not built: ${scratch}. To build one, rename it and put it in notebooks/.`,
    nested && `Notebooks in subfolders of notebooks/ are not built: ${nested}.`,
  ].filter((note) => note !== '');
}
