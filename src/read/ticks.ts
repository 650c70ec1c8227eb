import { CHUNK_TICKS, type PriceSeries } from '../series/series';
import { sourceOf, type Source } from '../series/source';
import { ticksBetween } from '../series/ticks-between';
import { InputError } from '../support/errors';
import { mention, type Wording } from '../support/mention';
import type { Task } from '../support/task';
import type { ThreadOptions } from '../support/threads';
import { toSeries, type PriceInput } from './input';
import type { ReadOptions } from './options';
import { streamFiles } from './stream';

/**
 * A series, in memory or in files, that can be read any number of times.
 * With `withSizes`, files also give their quotes, sizes and volumes.
 */
export type Ticks = <T>(
  task: Task,
  consume: (chunks: AsyncIterable<PriceSeries>) => Promise<T>,
  withSizes?: boolean,
) => Promise<{ value: T; source: Source }>;

export function ticksOfFiles(
  files: string | readonly string[],
  options: ReadOptions & ThreadOptions & { quotes?: boolean },
  word?: Wording,
): Ticks {
  if (options.quotes && (options.side ?? 'mid') !== 'mid')
    throw new InputError(
      `${mention('quotes')} reads both sides, and ${mention('side', options.side)} only one. Leave one of them out.`,
    );
  return (task, consume, withSizes) =>
    streamFiles(files, { ...options, sizes: options.sizes ?? withSizes }, task, consume, word);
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
