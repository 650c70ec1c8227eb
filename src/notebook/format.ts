// The parts of Jupyter's notebook format (nbformat 4) that the build needs.
import { readFile } from 'node:fs/promises';
import type { Exhibit } from '../exhibit/exhibits';
import { InputError, messageOf } from '../support/errors';
import { quoted } from '../support/words';

export const KERNEL_NAME = 'intrinsic-time';

/** The version of what we add to a notebook: its tags, and the exhibits in its outputs. */
export const NOTEBOOK_FORMAT_VERSION = 1;

/** Under this MIME type an output carries a named exhibit, for the paper. */
export const EXHIBIT_MIME = 'application/vnd.intrinsic-time.exhibit+json';
/** Marks the output of the progress bar, which the build ignores. */
export const PROGRESS_MIME = 'application/vnd.intrinsic-time.progress+json';

export type MimeBundle = Record<string, unknown>;

export type Output =
  | { output_type: 'stream'; name: string; text: string }
  | { output_type: 'display_data' | 'execute_result'; data: MimeBundle };

/** What an output holds under EXHIBIT_MIME. */
export interface NamedExhibit {
  formatVersion: number;
  name: string;
  exhibit: Exhibit;
  /** A figure's pages, as they were drawn. */
  svgs: string[];
}

export function namedIn(output: Output): NamedExhibit | undefined {
  return 'data' in output ? (output.data[EXHIBIT_MIME] as NamedExhibit | undefined) : undefined;
}

/** Why this name of an exhibit or a cell cannot be a file name. Empty if it can. */
export function problemOfName(name: string): string {
  return /^[A-Za-z0-9][\w-]*$/.test(name)
    ? ''
    : `${quoted(name)} cannot name a file of the paper. Start with a letter or a digit, and use only letters, digits, - and _.`;
}

export interface NotebookCell {
  type: string;
  source: string;
  tags: string[];
  outputs: Output[];
}

export interface Notebook {
  /** Its file name. */
  name: string;
  cells: NotebookCell[];
}

interface StoredNotebook {
  nbformat?: number;
  metadata?: { 'intrinsic-time'?: { formatVersion?: number }; kernelspec?: { language?: string } };
  cells?: { cell_type: string; source?: string | string[]; metadata?: { tags?: string[] } }[];
}

/** Stored outputs are ignored: the paper is made from a fresh run. Null for a notebook in another language. */
export async function readNotebook(path: string, name: string): Promise<Notebook | null> {
  let stored: StoredNotebook | null;
  try {
    stored = JSON.parse((await readFile(path, 'utf8')).replace(/^\ufeff/, '')) as StoredNotebook | null;
  } catch (error) {
    throw new InputError(
      `${path} is not a valid notebook (${messageOf(error)}). Restore it, or move it out of the folder.`,
    );
  }
  if (stored?.nbformat !== 4 || !Array.isArray(stored.cells)) {
    throw new InputError(`${path} is not a notebook of format 4. Open it in JupyterLab and save it again.`);
  }
  const version = stored.metadata?.['intrinsic-time']?.formatVersion ?? NOTEBOOK_FORMAT_VERSION;
  if (version > NOTEBOOK_FORMAT_VERSION) {
    throw new InputError(
      `${path} has format version ${version}, from a newer intrinsic-time. Upgrade the package.`,
    );
  }
  if ((stored.metadata?.kernelspec?.language ?? 'typescript').toLowerCase() !== 'typescript') return null;
  const cells = stored.cells.map(({ cell_type, source = '', metadata }) => ({
    type: cell_type,
    source: [source].flat().join(''),
    tags: metadata?.tags ?? [],
    outputs: [],
  }));
  return { name, cells };
}
