import { joinChunks, mapSeries, type TimedSeries } from '../series/series';
import type { Source } from '../series/source';
import { optionCheck } from '../support/check-options';
import { TASK, Task, type TaskOptions } from '../support/task';
import { READING, type ReadOptions } from './options';
import { streamFiles } from './stream';

/** A series that was read from files. */
export interface FileSeries extends TimedSeries {
  source: Source;
}

export async function collect(chunks: AsyncIterable<TimedSeries>): Promise<TimedSeries> {
  const copies: TimedSeries[] = [];
  for await (const chunk of chunks) copies.push(mapSeries(chunk, (column) => column.slice()));
  return joinChunks(copies);
}

const checkOptions = optionCheck('readSeries', { ...READING, ...TASK });

/**
 * Reads price files into memory as one series in time order: CSV and other text, JSON, .xlsx, Parquet and Arrow,
 * plain or packed. Takes paths, folders and globs. The layout is worked out from the content; `source` says how.
 * @example
 * const ticks = await readSeries('ticks.csv.gz', { timeZone: 'Europe/Zurich' });
 * console.log(ticks.prices.length === ticks.source.ticks); // true
 */
export async function readSeries(
  files: string | readonly string[],
  options: ReadOptions & TaskOptions = {},
): Promise<FileSeries> {
  checkOptions(options);
  const { value, source } = await streamFiles(files, options, new Task(options), collect);
  return { ...value, source };
}
