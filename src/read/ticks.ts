import { toSeries, type PriceInput } from './input';
import type { ReadOptions } from './options';
import { streamFiles } from './stream';
import { CHUNK_TICKS, type PriceSeries } from '../series/series';
import { ticksBetween } from '../series/ticks-between';
import { sourceOf, type Source } from '../series/source';
import { InputError } from '../support/errors';
import type { Task } from '../support/task';

/** A series, in memory or in files, that can be gone through any number of times. */
export type Ticks = <T>(
  task: Task,
  consume: (chunks: AsyncIterable<PriceSeries>) => Promise<T>,
) => Promise<{ value: T; source: Source }>;

export function ticksOfFiles(files: string | readonly string[], options: ReadOptions): Ticks {
  return (task, consume) => streamFiles(files, options, task, consume);
}

/** The reading options of work that uses quotes and order flow wherever the files have them. */
export function withSizes<Options extends ReadOptions & { quotes?: boolean }>(options: Options): Options {
  if (options.quotes && (options.side ?? 'mid') !== 'mid')
    throw new InputError(
      `--quotes reads both sides, and --side ${options.side} only one. Leave one of them out.`,
    );
  return { ...options, sizes: options.sizes ?? true };
}

export function ticksOfPrices(input: PriceInput, series = toSeries(input)): Ticks {
  return async (task, consume) => ({
    value: await consume(inChunks(series, task)),
    source: sourceOf(input, series),
  });
}

async function* inChunks(series: PriceSeries, task: Task): AsyncGenerator<PriceSeries> {
  for (let from = 0; from < series.prices.length; from += CHUNK_TICKS) {
    task.report('scanning', from / series.prices.length);
    yield ticksBetween(series, from, from + CHUNK_TICKS);
  }
}
