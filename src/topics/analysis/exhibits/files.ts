import type { Figure, Table } from '../../../exhibit/exhibits';
import type { Dataset } from '../../datasets/dataset';
import { appendixTables } from '../../paper/exhibits/appendix';
import { plateausTable } from '../../paper/exhibits/plateau';
import { renewalFigure } from '../../paper/exhibits/renewal';
import { powerLawsTable, scalingFigure } from '../../paper/exhibits/scaling';
import { zonesTable } from '../../paper/exhibits/zones';
import { ratePartsFigure, ratePartsTable } from '../../verdict/exhibits/rate-parts';
import { gainFigure, verdictTable } from '../../verdict/exhibits/verdict';
import type { Row } from '../row';

/** All the rows in full precision, the paper's tables and figures, and those of the verdict, for one dataset. */
export function analysisFiles(dataset: Dataset): Record<string, Table | Figure | Row[]> {
  const [one, { counts, tests }] = [[dataset], appendixTables(dataset)];
  return {
    rows: dataset.analysis.rows,
    'table-counts': counts,
    'table-tests': tests,
    'table-power-laws': powerLawsTable(one),
    'table-zones': zonesTable(one),
    'table-verdict': verdictTable(one),
    'table-rate-parts': ratePartsTable(one),
    'table-plateaus': plateausTable(one),
    'figure-scaling': scalingFigure(one),
    'figure-renewal': renewalFigure(one),
    'figure-gain': gainFigure(one),
    'figure-rate-parts': ratePartsFigure(one),
  };
}
