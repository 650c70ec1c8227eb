import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import type { ReadOptions } from '../../src/read/options';
import { readSeries } from '../../src/read/read-series';
import { scratchFile } from './scratch';

export async function readTicks(path: string, options?: ReadOptions) {
  const { times, prices } = await readSeries(path, options);
  return { times: [...times], prices: [...prices] };
}

/** Cuts files short or changes a byte in them. Each must be refused as bad input, or else pass `check`. */
export function withDamage(
  paths: string[],
  numRuns: number,
  check: (ticks: Awaited<ReturnType<typeof readTicks>>, path: string, isCut: boolean) => void,
) {
  const damage = [fc.constantFrom(...paths), fc.nat(), fc.option(fc.nat(255), { freq: 3 })] as const;
  const property = fc.asyncProperty(...damage, async (path, place, byte) => {
    const bytes = readFileSync(path);
    const at = place % bytes.length;
    await readTicks(scratchFile(byte === null ? bytes.subarray(0, at) : bytes.fill(byte, at, at + 1))).then(
      (ticks) => check(ticks, path, byte === null),
      (error) => expect(error.name, error.stack).toBe('InputError'),
    );
  });
  return fc.assert(property, { numRuns, seed: 1 });
}
