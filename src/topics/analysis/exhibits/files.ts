import type { Dataset } from '../../datasets/dataset';
import type { FileSet } from '../../../support/atomic';
import type { Figure, Table } from '../../../exhibit/exhibits';
import * as figures from '../../../exhibit/figures';
import { filesOf } from '../../../exhibit/formats/exhibit-files';
import { columnsOf } from '../../../exhibit/data/records';
import { toSvg } from '../../../exhibit/formats/svg';
import * as tables from '../../../exhibit/tables';
import { csvLine } from '../../../exhibit/formats/text';

/** The tables of a dataset's diagnostics, by file name. */
export function diagnosticTables(dataset: Dataset): Record<string, Table> {
  if (!dataset.diagnostics) return {};
  const { distribution, correlation } = tables.waitingTimes([dataset]);
  return {
    'table-random-walk': tables.randomWalk([dataset]),
    ...(dataset.diagnostics.surrogates && { 'table-surrogates': tables.surrogates([dataset]) }),
    'table-waiting-times': distribution,
    'table-serial-correlation': correlation,
    'table-length-fits': tables.lengthFits([dataset]),
    'table-rolling': tables.rolling([dataset]),
  };
}

/** All the rows in full precision, the paper's tables and figures, and those of the verdict, for one dataset. */
export async function analysisFiles(dataset: Dataset): Promise<FileSet> {
  const columns = columnsOf(dataset.analysis);
  const rows = dataset.analysis.rows.map((_, row) => [...columns.values()].map((cells) => cells[row]));
  const files: FileSet = new Map([['rows.csv', [[...columns.keys()], ...rows].map(csvLine).join('')]]);
  const { counts, tests } = tables.appendix(dataset);
  const exhibits: Record<string, Table | Figure> = {
    'table-counts': counts,
    'table-tests': tests,
    'table-power-laws': tables.powerLaws([dataset]),
    'table-zones': tables.zones([dataset]),
    'table-verdict': tables.verdict([dataset]),
    'table-rate-parts': tables.rateParts([dataset]),
    'table-plateaus': tables.plateaus([dataset]),
    ...diagnosticTables(dataset),
    'figure-scaling': figures.scaling([dataset]),
    'figure-renewal': figures.renewal([dataset]),
    'figure-gain': figures.gain([dataset]),
    'figure-rate-parts': figures.rateParts([dataset]),
  };
  for (const [name, exhibit] of Object.entries(exhibits)) {
    const svgs = exhibit.kind === 'figure' ? await Promise.all(exhibit.specs.map(toSvg)) : [];
    for (const [file, content] of await filesOf(name, exhibit, svgs, '')) files.set(file, content);
  }
  return files;
}
