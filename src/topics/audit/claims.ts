// The numbers of Tables 1, 6 and 7 and of the running text, as printed by Houweling, each with our value.
import { printedRows, PUBLISHED, type PublishedId } from '../../series/published';
import { mean, standardDeviation } from '../../stats/descriptive';
import { fixed } from '../../support/number-format';
import { daysSpanned } from '../../support/time';
import type { Analysis } from '../analysis/analysis';
import { valuesOf, type NumericField } from '../analysis/row';
import { effectiveLambda } from '../paper/readings';
import { rowsIn } from '../paper/zone';
import { outcomeOf, type AuditItem } from './item';

export type Published = Record<PublishedId, Analysis>;

const TABLES = {
  A: ['-1.93', '-1.93', '-1.93', '0.0045', '0.0754', '13', '62.29', '0.93'],
  B: ['-1.91', '-1.91', '-1.91', '0.0036', '0.0295', '10', '61.52', '0.44'],
  C: ['-1.90', '-1.91', '-1.89', '0.0072', '0.1207', '13', '60.48', '1.01'],
};
const TEXT = {
  A: { pMean: ['0.601', '0.635', '0.623', '0.009'], lamHat: ['0.94', '0.03'], pPred: '0.611' },
  B: { pMean: ['0.608', '0.623', '0.615', '0.004'], lamHat: ['0.93', '0.02'], pPred: '0.607' },
  C: { pMean: ['0.588', '0.616', '0.605', '0.010'], lamHat: ['0.92', '0.03'], pPred: '0.599' },
};
const QUOTED_GEO_KS_P = [
  { id: 'B', delta: '1.151e-02', printed: '0.69' },
  { id: 'C', delta: '5.964e-02', printed: '0.98' },
] as const;

function claim(
  dataset: string,
  subject: string,
  printed: string,
  ours: string,
  agrees: boolean,
  note = '',
): AuditItem {
  return { dataset, subject, delta: null, printed, ours, outcome: outcomeOf(agrees), note };
}

/** Agrees if ours rounds to the printed value, give or take `slack`. */
function number(
  dataset: string,
  subject: string,
  printed: string,
  ours: number | null | undefined,
  slack = 0,
  note = '',
): AuditItem {
  const digits = printed.split('.')[1]?.length ?? 0;
  const agrees = Math.abs((ours ?? NaN) - Number(printed)) <= 0.5 * 10 ** -digits + slack + 1e-12;
  return claim(
    dataset,
    subject,
    printed,
    fixed(ours, slack > 0 ? Math.max(digits, 3) : digits),
    agrees,
    note,
  );
}

export function auditMainTables(id: PublishedId, { fits, zone }: Analysis): AuditItem[] {
  const { from, to, days } = PUBLISHED[id];
  const ours = {
    'Table 6: β, all events': fits.ev?.beta,
    'Table 6: β, Dc': fits.dc?.beta,
    'Table 6: β, Os': fits.os?.beta,
    'Table 7: smallest δ': zone?.minDelta,
    'Table 7: largest δ': zone?.maxDelta,
    'Table 7: thresholds': zone?.nDeltas,
    'Table 7: mean share': zone?.meanDcPct,
    'Table 7: its deviation': zone?.stdDcPct,
  };
  return [
    number(id, 'Table 1: days', String(days), daysSpanned(from, to)),
    ...Object.entries(ours).map(([subject, value], i) => number(id, subject, TABLES[id][i], value)),
    ...(['ev', 'dc', 'os'] as const).flatMap((events) => {
      const p = fits[events]?.p ?? 1;
      return [
        number(id, `Table 6: R², ${events}`, '1.00', fits[events]?.r2),
        claim(id, `Table 6: p, ${events}`, '<0.001', p.toExponential(0), p < 0.001),
      ];
    }),
  ];
}

export function auditZoneClaims(id: PublishedId, { rows, zone }: Analysis): AuditItem[] {
  const inZone = (field: NumericField): number[] => valuesOf(rowsIn(rows, zone), field);
  const [shares, rates] = [inZone('pMean'), inZone('lamHat')];
  const { pMean, lamHat, pPred } = TEXT[id];
  // A mean of cells that were rounded to two digits can be off by half a digit.
  const rounded = [0.005, 'from two-digit cells'] as const;
  const lastDigit = [0.001, 'to 0.001'] as const;
  return [
    number(id, 'pMean in the zone, lowest', pMean[0], Math.min(...shares), ...lastDigit),
    number(id, 'pMean in the zone, highest', pMean[1], Math.max(...shares), ...lastDigit),
    number(id, 'pMean in the zone, mean', pMean[2], mean(shares), ...lastDigit),
    number(
      id,
      'pMean in the zone, ±',
      pMean[3],
      standardDeviation(shares),
      lastDigit[0],
      'the standard deviation, though called an error',
    ),
    number(id, 'lamHat in the zone, mean', lamHat[0], mean(rates), ...rounded),
    number(id, 'lamHat in the zone, ±', lamHat[1], standardDeviation(rates), ...rounded),
    number(id, 'pPred in the zone, mean', pPred, mean(inZone('pPred')), ...rounded),
  ];
}

export function auditGeneralClaims(published: Published): AuditItem[] {
  const all = Object.values(published);
  const zoneRows = all.flatMap(({ rows, zone }) => rowsIn(rows, zone));
  const inRange = valuesOf(zoneRows, 'expKSp').filter((p) => p >= 0.01 && p <= 0.1).length;
  const rejected = zoneRows.filter(({ readings }) => readings.exponential === 'rejected').length;
  const lowestShare = Math.min(
    ...valuesOf(
      published.A.rows.filter(({ delta }) => delta < (published.A.zone?.minDelta ?? 0)),
      'dcPct',
    ),
  );
  const widestGap = Math.max(...zoneRows.map(({ pMean, pGeom }) => Math.abs((pMean ?? 0) - (pGeom ?? 0))));
  const daysOfC = PUBLISHED.C.ticks / 86_400;
  const ofCells = (count: number): string => `${count} of ${zoneRows.length}`;
  return [
    ...QUOTED_GEO_KS_P.map(({ id, delta, printed }) => {
      const rowOf = (dataset: PublishedId): Record<string, string> | undefined =>
        printedRows(dataset).find((row) => row.delta === delta);
      const cell = rowOf(id)?.geoKSp ?? '';
      const twin = (['A', 'B', 'C'] as const).find((other) => rowOf(other)?.expKSp === printed);
      return claim(
        id,
        `geoKSp at δ = ${delta}`,
        printed,
        cell,
        cell === printed,
        twin ? `its own table; the quoted value is ${twin}'s expKSp` : 'its own table',
      );
    }),
    claim(
      'A, B, C',
      'expKSp in the zone is 0.01 to 0.1',
      'all',
      ofCells(inRange),
      inRange === zoneRows.length,
      'its own tables',
    ),
    claim(
      'A, B, C',
      'The exponential law is rejected in the zone',
      'all',
      ofCells(rejected),
      rejected === zoneRows.length,
      'its own tables; this favours the model',
    ),
    claim(
      'A',
      'The share in the noise zone is 50 % or less',
      '≤50',
      `≥${fixed(lowestShare)}`,
      lowestShare <= 50,
      'from the counts',
    ),
    number(
      'A, B, C',
      'The effective λ',
      '0.94',
      effectiveLambda(mean(all.map(({ zone }) => (zone?.meanDcPct ?? NaN) / 100))),
      0.02,
      'from the mean share; the text says “about”',
    ),
    claim(
      'A, B, C',
      'pMean and pGeom are independent',
      '',
      `gap ≤${fixed(widestGap)}`,
      false,
      'by definition they differ only by the unfinished cycle',
    ),
    claim(
      'C',
      'Days of one-second ticks',
      String(PUBLISHED.C.days),
      fixed(daysOfC, 1),
      daysOfC <= PUBLISHED.C.days,
      'from the inferred tick count',
    ),
    {
      ...claim(
        'A, B, C',
        'Volatility clustering makes the geometric law fail',
        '',
        '',
        false,
        'the published test rejects a true geometric law too',
      ),
      outcome: 'needs ticks',
    },
  ];
}
