import { PUBLISHED_IDS, type PublishedId } from '../../series/published';
import type { Analysis } from '../analysis/analysis';
import { publishedAnalysis } from '../paper/published';
import { auditCells } from './cells';
import { auditGeneralClaims, auditMainTables, auditZoneClaims, type Published } from './claims';
import type { AuditItem } from './item';
import { auditSmallSamples, type SmallSample } from './small-samples';

export interface Audit {
  kind: 'audit';
  /** Every printed cell of the supplementary tables. */
  cells: AuditItem[];
  /** The numbers of Tables 1, 6 and 7. */
  tables: AuditItem[];
  /** The numbers and claims of the running text. */
  claims: AuditItem[];
  smallSamples: SmallSample[];
}

/**
 * Compares each number that the paper prints with the value that follows from the paper's own counts.
 * @example
 * await show(auditPaper());
 */
export function auditPaper(): Audit {
  const published = Object.fromEntries(PUBLISHED_IDS.map((id) => [id, publishedAnalysis(id)])) as Published;
  const each = <T>(audit: (id: PublishedId, analysis: Analysis) => T[]): T[] =>
    PUBLISHED_IDS.flatMap((id) => audit(id, published[id]));
  return {
    kind: 'audit',
    cells: each(auditCells),
    tables: each(auditMainTables),
    claims: [...each(auditZoneClaims), ...auditGeneralClaims(published)],
    smallSamples: each(auditSmallSamples),
  };
}
