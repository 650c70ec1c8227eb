import { fixed, pValue, scientific } from '../../support/number-format';
import type { Row } from '../analysis/row';
import { RENEWAL_SHARE } from './readings';

export const COUNTS_COLUMNS = [
  'delta',
  'nDc',
  'nOs',
  'nEv',
  'fDc',
  'fDc_se',
  'fOs',
  'fOs_se',
  'fEv',
  'fEv_se',
  'dcPct',
  'seDcPct',
] as const;
export const TESTS_COLUMNS = [
  'delta',
  'pMean',
  'diff',
  'pGeom',
  'geoChi2p',
  'geoKSp',
  'lamHat',
  'expKSp',
  'lamCiLow',
  'lamCiHigh',
  'pPred',
] as const;
/** The columns that need the ticks, and so for a published dataset can only be carried as printed. */
export const CARRIED_COLUMNS: readonly string[] = TESTS_COLUMNS.slice(TESTS_COLUMNS.indexOf('pGeom'));

export type AppendixColumn = (typeof COUNTS_COLUMNS)[number] | (typeof TESTS_COLUMNS)[number];

/** A cell as the paper would print it. The paper leaves a frequency, share or error of zero blank. */
export function appendixCell(row: Row, column: AppendixColumn): string {
  if (column === 'delta' || column.startsWith('f')) return scientific(row[column] || null);
  if (column.startsWith('n')) return String(row[column]);
  if (column === 'dcPct' || column === 'seDcPct') return fixed(row[column] || null);
  if (column === 'geoChi2p' || column === 'geoKSp' || column === 'expKSp') return pValue(row[column]);
  // With overshoots but no Dc, the paper takes the share as 0 here, beside a blank pMean.
  if (column === 'diff' && row.nDc === 0 && row.nOs > 0) return fixed(-RENEWAL_SHARE);
  return fixed(row[column]);
}
