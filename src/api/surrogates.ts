import type { Analysis } from '../topics/analysis/analysis';
import { analyze } from '../topics/analysis/compute';
import {
  surrogateBands as bandsOf,
  type SurrogateBands,
  type SurrogateOptions,
} from '../topics/surrogates/compute';
import type { PriceInput } from '../read/input';

/**
 * Seeded surrogates of a series, of four kinds: bands for the Dc share and λ, and one p-value for each kind.
 * `analysis` is that of the prices themselves on the same thresholds, so that `figures.surrogates` can draw the result alone.
 */
export async function surrogateBands(
  prices: PriceInput,
  options: SurrogateOptions = {},
): Promise<SurrogateBands & { analysis: Analysis }> {
  const bands = await bandsOf(prices, options);
  const { deltas, grid, threads, signal } = options;
  return {
    ...bands,
    analysis: await analyze(prices, { deltas, grid, threads, signal, onProgress: () => undefined }),
  };
}
