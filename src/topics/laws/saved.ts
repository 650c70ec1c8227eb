import type { SavedKind } from '../saved-kind';
import { lawsOfTicks, type ScalingLaws } from './compute';

type Columns = Record<string, unknown[]>;

/** The rows are stored by column, which halves the size of the file. */
interface StoredLaws {
  laws: Omit<ScalingLaws, 'thresholds' | 'intervals'> & { thresholds: Columns; intervals: Columns };
}

function toColumns(rows: object[]): Columns {
  return Object.fromEntries(
    Object.keys(rows[0] ?? {}).map((field) => [field, rows.map((row) => row[field as keyof object])]),
  );
}

function toRows<Row>(columns: Columns): Row[] {
  const fields = Object.entries(columns);
  return (fields[0]?.[1] ?? []).map(
    (_, row) => Object.fromEntries(fields.map(([field, values]) => [field, values[row]])) as Row,
  );
}

export function lawsFromStored({ laws }: StoredLaws): ScalingLaws {
  return { ...laws, thresholds: toRows(laws.thresholds), intervals: toRows(laws.intervals) };
}

export const SAVED_LAWS: SavedKind<StoredLaws> = {
  suffix: '.laws',
  version: 3,
  // The options of the dataset list are those of the paper's analysis.
  optionsOf: () => ({}),
  async compute(ticks, options) {
    const laws = await lawsOfTicks(ticks, options);
    return {
      laws: { ...laws, thresholds: toColumns(laws.thresholds), intervals: toColumns(laws.intervals) },
    };
  },
  upgrade: ({ laws }) => ({ laws: { ...laws, kind: 'scalingLaws' } }),
};
