import { printedAsCodes } from '../../exhibit/formats/latex-text';
import type { FileSet } from '../../support/atomic';
import { firstFew } from '../../support/words';

/** Empty unless the LaTeX among these files prints a character as its code. */
export function fontWarning(files: FileSet): string {
  const charactersIn = (name: string): string[] => printedAsCodes(String(files.get(name)));
  const names = [...files.keys()].filter((name) => name.endsWith('.tex') && charactersIn(name).length > 0);
  if (names.length === 0) return '';
  const characters = [...new Set(names.flatMap(charactersIn))];
  return `Warning: in ${firstFew(names)} the PDF prints a code for each character that its fonts lack: ${firstFew(characters)}. Use other characters, or write them in LaTeX.`;
}
