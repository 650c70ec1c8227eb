import type { FileSet } from '../../support/atomic';
import type { Exhibit, Macros } from '../exhibits';
import { figureToLatex, findingToLatex, tableToLatex } from './latex';
import { svgToPdf } from './pdf';
import { tableToCsv } from './text';

/**
 * The files of an exhibit. `svgs` are the drawn pages of a figure, and `folder` is where LaTeX will find them. `macros`
 * are the names of the paper's macros.
 */
export async function filesOf(
  name: string,
  exhibit: Exclude<Exhibit, Macros>,
  svgs: string[],
  folder: string,
  pdfOf: (svg: string) => Promise<Uint8Array> = svgToPdf,
  macros: readonly string[] = [],
): Promise<FileSet> {
  const files: FileSet = new Map();
  if (exhibit.kind === 'finding') return files.set(`${name}.tex`, findingToLatex(exhibit, macros));
  if (exhibit.kind === 'table')
    return files
      .set(`${name}.tex`, tableToLatex(exhibit, name, macros))
      .set(`${name}.csv`, tableToCsv(exhibit));
  const stems = svgs.map((_, page) => (page === 0 ? name : `${name}-page${page + 1}`));
  for (const [page, stem] of stems.entries())
    files.set(`${stem}.svg`, svgs[page]).set(`${stem}.pdf`, await pdfOf(svgs[page]));
  const graphics = stems.map((stem) => `${folder}${stem}.pdf`);
  return files.set(`${name}.tex`, figureToLatex(exhibit, name, graphics, macros));
}
