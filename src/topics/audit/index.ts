import { eachAlone } from '../recipes';
import { resultKind } from '../result-kinds';
import { defineTopic } from '../topic';
import type { Audit } from './compute';
import { auditFinding, auditTables } from './exhibits';

export { auditPaper, type Audit } from './compute';

const topic = defineTopic({
  result: resultKind<Audit>({
    kind: 'audit',
    madeBy: 'auditPaper',
    summary: (audit) => {
      const { summary, differences } = auditTables(audit);
      return [summary, differences];
    },
    rows: ({ tables, claims, cells }) => [...tables, ...claims, ...cells],
  }),
  tables: {
    /**
     * The five tables of the audit: `summary`, `differences`, `claims`, `smallSamples` and `everything`.
     * @example
     * await show(tables.audit(auditPaper()).claims);
     */
    audit: eachAlone('audit', auditTables),
  },
  findings: {
    /**
     * How many of the published numbers agree with ours.
     * @example
     * await show(findings.audit(auditPaper()));
     */
    audit: eachAlone('audit', auditFinding),
  },
});

declare module '../topic' {
  interface Topics {
    audit: typeof topic;
  }
}
