import { PUBLISHED_IDS, type PublishedId } from '../../series/published';
import type { Analysis } from '../analysis/analysis';
import { publishedAnalysis } from '../paper/published';
import { auditCells } from './cells';
import { auditGeneralClaims, auditTables, auditZoneClaims, type Published } from './claims';
import type { AuditItem } from './item';
import { auditSmallSamples, type SmallSample } from './small-samples';

export interface Audit {
  /** Every printed cell of the supplementary tables. */
  cells: AuditItem[];
  /** The numbers of Tables 1, 6 and 7. */
  tables: AuditItem[];
  /** The numbers and claims of the running text. */
  claims: AuditItem[];
  smallSamples: SmallSample[];
}

/** Sets each published number against the value that follows from the paper's own counts. */
export function auditPaper(): Audit {
  const published = Object.fromEntries(PUBLISHED_IDS.map((id) => [id, publishedAnalysis(id)])) as Published;
  const each = <T>(audit: (id: PublishedId, analysis: Analysis) => T[]): T[] =>
    PUBLISHED_IDS.flatMap((id) => audit(id, published[id]));
  return {
    cells: each(auditCells),
    tables: each(auditTables),
    claims: [...each(auditZoneClaims), ...auditGeneralClaims(published)],
    smallSamples: each(auditSmallSamples),
  };
}
