import { printedAsCodes } from '../../exhibit/formats/latex-text';
import type { FileSet } from '../../support/atomic';
import { firstFew } from '../../support/words';

/** Empty unless the LaTeX among these files prints a character as its code. */
export function fontWarning(files: FileSet): string {
  const found = [...files]
    .filter(([name]) => name.endsWith('.tex'))
    .map(([name, content]) => ({ name, characters: printedAsCodes(content.toString()) }))
    .filter(({ characters }) => characters.length > 0);
  if (found.length === 0) return '';
  const characters = [...new Set(found.flatMap((file) => file.characters))];
  return `Warning: in ${firstFew(found.map(({ name }) => name))} the PDF prints a code for each character that its fonts lack: ${firstFew(characters)}. Use others, or write them in LaTeX.`;
}
