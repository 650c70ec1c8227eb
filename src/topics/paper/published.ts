import { NO_MEANS } from '../../dcos/scan/cycle-sums';
import { printedRows, PUBLISHED, type PublishedId } from '../../series/published';
import { emptySource } from '../../series/source';
import { analysisOf, type Analysis } from '../analysis/analysis';
import { thresholdsOf } from '../analysis/grid';
import { countColumns, NO_EXPONENTIAL, NO_GEOMETRIC, withReadings } from '../analysis/row';
import { NO_VERDICT } from '../verdict/compute';
import { DEFAULT_MARGIN } from '../verdict/options';
import type { ZoneRule } from './options';
import { PAPER_RULE } from './zone';

/** A printed bound, such as <0.0001, is read as its value. */
function printedValue(cell: string): number | null {
  return cell === '' ? null : Number(cell.replace('<', ''));
}

/** Recomputes all that follows from a published dataset's nDc and nOs, and carries the rest as printed. */
export function publishedAnalysis(id: PublishedId, rule: ZoneRule = PAPER_RULE): Analysis {
  const { ticks, from, to } = PUBLISHED[id];
  const deltas = thresholdsOf({});
  const rows = printedRows(id).map((printed, position) => {
    const carried = (column: string): number | null => printedValue(printed[column]);
    return withReadings({
      ...countColumns(deltas[position], carried('nDc') ?? 0, carried('nOs') ?? 0, ticks),
      ...NO_GEOMETRIC,
      pGeom: carried('pGeom'),
      asPublished: { geoChi2p: carried('geoChi2p'), geoKSp: carried('geoKSp') },
      ...NO_EXPONENTIAL,
      lamHat: carried('lamHat'),
      lamCiLow: carried('lamCiLow'),
      lamCiHigh: carried('lamCiHigh'),
      expKSp: carried('expKSp'),
      pPred: carried('pPred'),
      ...NO_MEANS,
    });
  });
  const source = { ...emptySource(), ticks, start: `${from}T00:00:00.000Z`, end: `${to}T23:59:59.000Z` };
  return analysisOf(
    rows,
    { source, sigma: null, dailyVolatility: null },
    { margin: DEFAULT_MARGIN, ...rule },
    NO_VERDICT,
  );
}
