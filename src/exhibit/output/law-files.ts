import type { ScalingLaws } from '../../topics/laws/compute';
import type { Seasonality } from '../../topics/seasonality/compute';
import type { FileSet } from '../../support/atomic';
import { lawsFigure, lawsTable } from '../../topics/laws/exhibits/laws';
import {
  binsOf,
  seasonalityFigure,
  trendProfileTable,
  volatilityFigure,
  volatilityTable,
} from '../../topics/laws/exhibits/volatility';
import { filesOf } from '../formats/exhibit-files';
import { toSvg } from '../formats/svg';
import { csvLine } from '../formats/text';

/** All the rows in full precision, and the tables and figures of the laws. */
export async function lawFiles(laws: ScalingLaws, seasonality?: Seasonality): Promise<FileSet> {
  const fits = Object.entries(laws.fits).map(([field, fit]) => ({
    field,
    ...(fit ?? { exponent: null, constant: null, r2: null, n: null }),
  }));
  const exhibits = {
    'table-laws': lawsTable(laws),
    'table-volatility': volatilityTable(laws),
    'table-trend-profile': trendProfileTable(laws),
    'figure-laws': lawsFigure(laws),
    'figure-volatility': volatilityFigure(laws),
    ...(seasonality && { 'figure-seasonality': seasonalityFigure(seasonality) }),
  };
  const sets: FileSet[] = [];
  for (const [name, exhibit] of Object.entries(exhibits))
    sets.push(
      await filesOf(name, exhibit, await Promise.all('specs' in exhibit ? exhibit.specs.map(toSvg) : []), ''),
    );
  const files: FileSet = new Map(sets.flatMap((set) => [...set]));
  const { thresholds, intervals } = laws;
  const lists = { thresholds, intervals, fits, ...(seasonality && { seasonality: binsOf(seasonality) }) };
  for (const [name, records] of Object.entries<object[]>(lists))
    files.set(
      `${name}.csv`,
      [Object.keys(records[0] ?? {}), ...records.map(Object.values)].map(csvLine).join(''),
    );
  return files;
}
