import { standardDeviation } from './descriptive';

/**
 * The standard error of an estimate, from its values when each of the blocks is left out in turn. Null if one of those
 * values is not finite, or if there are fewer than two blocks.
 */
export function jackknifeError(blocks: number, estimateWithout: (block: number) => number): number | null {
  const deviation = standardDeviation(Array.from({ length: blocks }, (_, block) => estimateWithout(block)));
  return deviation === null || !Number.isFinite(deviation)
    ? null
    : (deviation * (blocks - 1)) / Math.sqrt(blocks);
}
