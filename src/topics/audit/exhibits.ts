import { finding, table, type Finding, type Table } from '../../exhibit/exhibits';
import { sentences } from '../../exhibit/wording';
import { fixed, scientific } from '../../support/number-format';
import { counted, grouped } from '../../support/words';
import type { Audit } from './compute';
import type { AuditItem, AuditOutcome } from './item';

function countOutcome(items: readonly AuditItem[], outcome: AuditOutcome): number {
  return items.filter((item) => item.outcome === outcome).length;
}

function listing(caption: string, items: readonly AuditItem[], withOutcome = true): Table {
  const hasDelta = items.some(({ delta }) => delta !== null);
  const records = items.map(({ dataset, subject, delta, printed, ours, outcome, note }) => ({
    Dataset: dataset,
    [hasDelta ? 'Column' : 'Subject']: subject,
    ...(hasDelta && { δ: delta }),
    Printed: printed,
    Ours: ours,
    ...(withOutcome && { Outcome: outcome }),
    Basis: note,
  }));
  return table(caption, records);
}

/** The audit: its totals, the cells that differ, the claims of the text, the smallest samples, and every number. */
export function auditTables({
  cells,
  tables,
  claims,
  smallSamples,
}: Audit): Record<'summary' | 'differences' | 'claims' | 'smallSamples' | 'everything', Table> {
  const parts: [string, AuditItem[]][] = [
    ['Tables 1, 6 and 7', tables],
    ...[...new Set(cells.map(({ dataset }) => dataset))].map((id): [string, AuditItem[]] => [
      `Supplementary tables of ${id}`,
      cells.filter(({ dataset }) => dataset === id),
    ]),
    ['The running text', claims],
  ];
  const totals = parts.map(([part, items]) => ({
    'Part of the paper': part,
    Values: grouped(items.length),
    Agree: countOutcome(items, 'agrees'),
    Differ: countOutcome(items, 'differs'),
    'Need the ticks': countOutcome(items, 'needs ticks'),
  }));
  const samples = smallSamples.map(({ dataset, delta, printed, ks, candidates, p }) => ({
    Dataset: dataset,
    δ: scientific(delta),
    'Possible samples': candidates,
    'Nearest K': `{${ks.join(', ')}}`,
    'Its p-value': fixed(p, 4),
    Printed: fixed(printed),
  }));
  return {
    summary: table(
      'The published numbers against ours.',
      totals,
      'Those that need the ticks are the counts nDc and nOs themselves, and the columns carried as printed.',
    ),
    differences: listing(
      'The table cells that differ.',
      [...tables, ...cells].filter(({ outcome }) => outcome === 'differs'),
      false,
    ),
    claims: listing("The numbers and claims of the paper's text.", claims),
    smallSamples: table(
      'The published geometric KS test on the smallest samples.',
      samples,
      'The possible samples are those of K that fit the printed nDc, nOs and pGeom.',
    ),
    everything: listing('Every published number against ours.', [...tables, ...claims, ...cells]),
  };
}

/** The supplementary cells that follow from the counts: how many there are, and how many agree to the last digit. */
export function cellsFromCounts({ cells }: Pick<Audit, 'cells'>): {
  all: number;
  agreeing: number;
  differing: number;
} {
  const own = cells.filter(({ note }) => note === 'from the counts');
  return { all: own.length, agreeing: countOutcome(own, 'agrees'), differing: countOutcome(own, 'differs') };
}

/** What the audit shows. */
export function auditFinding({ cells, tables, claims, smallSamples }: Audit): Finding {
  const fromCounts = cellsFromCounts({ cells });
  const inconsistent = countOutcome(cells, 'differs') - fromCounts.differing;
  const matched = smallSamples.filter(({ p, printed }) => fixed(p) === fixed(printed)).length;
  return finding(
    sentences(
      `Of the ${tables.length} numbers of Tables 1, 6 and 7 that can be recomputed, ${countOutcome(tables, 'agrees')} agree.`,
      `Of the ${grouped(fromCounts.all)} supplementary cells that follow from the counts, ${grouped(fromCounts.agreeing)} agree to the last digit.`,
      inconsistent > 0 &&
        `A further ${counted(inconsistent, 'cell')} do not fit the grid or the cells beside them.`,
      `Of ${claims.length} numbers and claims in the text, ${countOutcome(claims, 'agrees')} agree with the tables and ${countOutcome(claims, 'differs')} do not.`,
      `The geometric test as published yields the printed p-value for ${matched} of the ${smallSamples.length} samples that are small enough to enumerate.`,
    ),
  );
}
