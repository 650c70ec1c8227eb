import type { Figure, Table } from '../../../exhibit/exhibits';
import type { ScalingLaws } from '../compute';
import { lawsFigure, lawsTable } from './laws';
import { trendProfileTable, volatilityFigure, volatilityTable } from './volatility';

/** All the rows in full precision, and the tables and figures of the laws. */
export function lawFiles(laws: ScalingLaws): Record<string, Table | Figure | object[]> {
  return {
    'table-laws': lawsTable(laws),
    'table-volatility': volatilityTable(laws),
    'table-trend-profile': trendProfileTable(laws),
    'figure-laws': lawsFigure(laws),
    'figure-volatility': volatilityFigure(laws),
    thresholds: laws.thresholds,
    intervals: laws.intervals,
    fits: Object.entries(laws.fits).map(([field, fit]) => ({
      field,
      ...(fit ?? { exponent: null, constant: null, r2: null, n: null }),
    })),
  };
}
