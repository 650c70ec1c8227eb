import { sizeRoleOf, type SizeRole } from './names';
import type { Sample } from './sample';
import type { Vendor } from './vendors';

/**
 * For quotes: the sizes of the bid and the ask, followed by the volume and the taker-buy volume if both are there.
 * For a single price: the volume, followed by the taker-buy volume if it is there.
 */
export function findSizeColumns(
  sample: Sample,
  among: number[],
  prices: number[],
  vendor: Vendor | undefined,
): number[] {
  const free = among.filter((column) => !prices.includes(column) && sample.isReadable(column));
  const named = (role: SizeRole): number[] =>
    sample.named((name) => sizeRoleOf(name) === role, free).slice(0, 1);
  const volume = [...named('volume'), ...named('size')].slice(0, 1);
  if (prices[0] === prices[1]) return [...volume, ...volume];
  if (prices.length === 1) {
    if (vendor?.volumes) return vendor.volumes.map((column) => column - 1);
    return volume.length > 0 ? [...volume, ...named('taker buy')] : [];
  }
  const sizes = [...named('bid size'), ...named('ask size')];
  const trades = [...named('volume'), ...named('taker buy')];
  if (sizes.length < 2) return [];
  return trades.length === 2 ? [...sizes, ...trades] : sizes;
}
