/**
 * The type of a column in Parquet, Arrow or polars. A `moment` is in UTC. A `wall clock` is a local time in a zone that
 * the file does not name. A `duration` may be a time of day.
 * All three are held as milliseconds.
 */
export type ColumnKind = 'number' | 'moment' | 'wall clock' | 'duration' | 'text' | 'unreadable';

export type TimeUnit = 'day' | 's' | 'ms' | 'us' | 'ns';

export interface FrameColumn {
  name: string;
  kind: ColumnKind;
  /** For a message about an unreadable column. */
  typeName?: string;
  /** The unit in which the file stores a time. */
  unit?: TimeUnit;
}
