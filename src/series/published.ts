import { readFileSync } from 'node:fs';
import { packagePath } from '../support/package';

export const PUBLISHED_IDS = ['A', 'B', 'C'] as const;
export type PublishedId = (typeof PUBLISHED_IDS)[number];

/** Table 1 of the paper: one-second midprices, which are not public. The tick counts are inferred. */
export const PUBLISHED: Record<
  PublishedId,
  { symbol: string; from: string; to: string; days: number; ticks: number }
> = {
  A: { symbol: 'BTCUSDT', from: '2022-02-08', to: '2023-03-24', days: 410, ticks: 35_367_200 },
  B: { symbol: 'BTCUSDT', from: '2023-03-24', to: '2024-07-01', days: 466, ticks: 40_132_800 },
  C: { symbol: 'ETHUSDT', from: '2023-12-27', to: '2024-08-09', days: 227, ticks: 19_800_000 },
};

/**
 * The printed cells of one threshold in both supplementary tables, by column name. The second table's δ is
 * `deltaOfTests`.
 */
export type PrintedRow = Record<string, string>;

export function printedRows(id: PublishedId): PrintedRow[] {
  const [counts, tests] = ['counts', 'tests'].map((table) => {
    const text = readFileSync(packagePath('data', 'published', `${id}-${table}.csv`), 'utf8');
    const [names, ...rows] = text
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    return rows.map((cells) => Object.fromEntries(names.map((name, column) => [name, cells[column]])));
  });
  return counts.map((row, position) => ({ ...tests[position], ...row, deltaOfTests: tests[position].delta }));
}
