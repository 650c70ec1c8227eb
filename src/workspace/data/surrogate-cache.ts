// Caches the surrogates of files that belong to no workspace, in the user's cache folder.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { hashValue } from '../../support/hash';
import { userCacheFolder } from '../../support/user-cache';
import { METHOD_VERSION } from '../../topics/analysis/analysis';
import { bandsOf, type SurrogateBands } from '../../topics/surrogates/compute';
import type { SurrogateOptions } from '../../topics/surrogates/options';
import { readSealed, writeSealed } from '../sealed';

/** Node can hash only less than 2 GB in one call. */
const PRICES_PER_UPDATE = 1 << 24;

/** Caches the bands by a hash of the prices. If the cache cannot be read or written, they are computed again. */
export async function cachedSurrogateBands(
  prices: Float64Array,
  options: SurrogateOptions = {},
): Promise<SurrogateBands> {
  const { count, seed, deltas, grid } = options;
  const hash = createHash('sha256').update(hashValue({ METHOD_VERSION, count, seed, deltas, grid }));
  for (let from = 0; from < prices.length; from += PRICES_PER_UPDATE)
    hash.update(prices.subarray(from, from + PRICES_PER_UPDATE));
  const path = join(userCacheFolder(), 'surrogates', `${hash.digest('hex').slice(0, 32)}.json`);
  const cached = await readSealed<SurrogateBands>(path).catch(() => 'damaged');
  if (typeof cached === 'object') return { ...cached, kind: 'surrogateBands' };
  const bands = await bandsOf(prices, options);
  await writeSealed(path, bands).catch(() => undefined);
  return bands;
}
