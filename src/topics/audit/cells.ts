import { printedRows, type PrintedRow, type PublishedId } from '../../series/published';
import { fixed } from '../../support/number-format';
import type { Analysis } from '../analysis/analysis';
import type { Row } from '../analysis/row';
import {
  appendixCell,
  CARRIED_COLUMNS,
  COUNTS_COLUMNS,
  TESTS_COLUMNS,
  type AppendixColumn,
} from '../paper/appendix-cells';
import { outcomeOf, type AuditItem } from './item';

const HALF_A_DIGIT = 0.005;

/** Every printed cell of a dataset's two supplementary tables. */
export function auditCells(id: PublishedId, { rows }: Analysis): AuditItem[] {
  const cellsOf = (printed: PrintedRow): [AppendixColumn, PrintedRow][] => [
    ...COUNTS_COLUMNS.map((column): [AppendixColumn, PrintedRow] => [column, printed]),
    ...TESTS_COLUMNS.map((column): [AppendixColumn, PrintedRow] => [
      column,
      { ...printed, delta: printed.deltaOfTests },
    ]),
  ];
  return printedRows(id).flatMap((both, position) =>
    cellsOf(both)
      .filter(([column, printed]) => printed[column] !== '')
      .map(([column, printed]) => ({
        dataset: id,
        subject: column,
        delta: printed.delta,
        printed: printed[column],
        ...judge(column, printed, rows[position]),
      })),
  );
}

function judge(
  column: AppendixColumn,
  printed: PrintedRow,
  row: Row,
): Pick<AuditItem, 'ours' | 'outcome' | 'note'> {
  if (column === 'nDc' || column === 'nOs') return { ours: '', outcome: 'needs ticks', note: 'primary data' };
  if (!CARRIED_COLUMNS.includes(column)) {
    const ours = appendixCell(row, column);
    return {
      ours,
      outcome: outcomeOf(ours === printed[column]),
      note: column === 'delta' ? 'from the grid' : 'from the counts',
    };
  }
  if (column === 'pPred' && row.lamHat !== null) {
    // Both cells are rounded, so any rate that rounds to the printed one will do.
    const [low, high] = [row.lamHat - HALF_A_DIGIT, row.lamHat + HALF_A_DIGIT].map(
      (rate) => -Math.expm1(-rate),
    );
    const value = Number(printed.pPred);
    if (value + HALF_A_DIGIT < low || value - HALF_A_DIGIT > high) {
      return { ours: fixed(-Math.expm1(-row.lamHat)), outcome: 'differs', note: 'from the printed lamHat' };
    }
  }
  // The published test's distance is at least the share of zeros, about 0.6: no large sample can pass it.
  if (
    column === 'geoKSp' &&
    printed.geoKSp === printed.expKSp &&
    !printed.geoKSp.startsWith('<') &&
    row.nDc > 100
  ) {
    return { ours: '', outcome: 'differs', note: 'repeats the expKSp beside it' };
  }
  return { ours: '', outcome: 'needs ticks', note: 'carried as printed' };
}
