import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inspectFiles } from '../../src/topics/inspection/compute';
import { cli, ok } from '../helpers/cli';
import { optionsOf } from '../helpers/flags';
import { outside } from '../helpers/outside';
import { readText } from '../helpers/scratch';

const market = outside('market');
const lean = outside('lean');
const layouts = outside('layouts');

describe.skipIf(!market)("real prices against the author's operator and SciPy", () => {
  it.each(['xauusd-ticks.csv.gz', 'ethusdc-1m.csv', 'btc-perp-1m.csv'])('%s', async (file) => {
    const expected = JSON.parse(readText(market!, file.replace(/\.csv.*/, '.expected.json')));
    const { stdout, stderr } = await ok(cli(['analyze', join(market!, file), '--json']));
    const { source, rows, plateau, zone } = JSON.parse(stdout);
    const within = (value: number | null, tolerance: number) =>
      value === null
        ? null
        : expect.toSatisfy((ours) => ours !== null && Math.abs(ours - value) <= tolerance);
    expect(source.ticks).toBe(expected.ticks);
    expect(rows).toHaveLength(50);
    expected.rows.forEach(
      (row: Record<string, number> & { asPublished: Record<string, number> }, i: number) => {
        const relative = ['delta', 'pGeom', 'lamHat', 'geoChi2', 'geoKS', 'expKS'].map((key) => [
          key,
          within(row[key], 1e-8 * row[key]),
        ]);
        const pValues = (of: Record<string, number>, keys: string[]) =>
          Object.fromEntries(keys.map((key) => [key, within(of[key], 1e-4)]));
        expect(rows[i]).toMatchObject({
          ...row,
          ...Object.fromEntries(relative),
          ...pValues(row, ['geoChi2p', 'expKSp']),
          asPublished: pValues(row.asPublished, ['geoChi2p', 'geoKSp']),
        });
      },
    );
    if (!file.startsWith('xau')) return;
    expect([plateau.minDelta > 3.5e-4, plateau.minDelta < 5.5e-4, plateau.maxDelta >= 1.7e-3]).toEqual([
      true,
      true,
      true,
    ]);
    expect(zone.nDeltas).toBe(1);
    expect(stderr).toBe('');
  });
});

it.skipIf(!layouts)("every vendor's layout reads with no option", async () => {
  const expected = JSON.parse(readText(layouts!, 'expected.json'));
  // The file holds 1610064046674 ms, as pyarrow confirms; the reference lost a millisecond to rounding.
  expected['pandas-quotes-brotli.parquet'].end = '2021-01-08T00:00:46.674Z';
  for (const [file, { orRefusedFor, firstPrice, lastPrice, ...rest }] of Object.entries<{
    orRefusedFor?: string;
    firstPrice: number;
    lastPrice: number;
  }>(expected)) {
    const path = join(layouts!, file);
    if (orRefusedFor) await expect(inspectFiles(path)).rejects.toThrow(/day and month order.*`dateFormat/);
    expect(await inspectFiles(path, orRefusedFor ? { dateFormat: 'mdy' } : {}), file).toMatchObject({
      ...rest,
      firstPrice: expect.closeTo(firstPrice, 9),
      lastPrice: expect.closeTo(lastPrice, 9),
    });
  }
});

it.skipIf(!lean).each(['gold', 'eurusd-oanda', 'eurusd-fxcm', 'spy'])(
  "LEAN's %s reads from its folder",
  async (name) => {
    const { folder, args, source } = JSON.parse(readText(lean!, `${name}.verdict.json`));
    const { priceScale, ...expected } = source;
    expect(await inspectFiles(join(lean!, folder), optionsOf(args))).toMatchObject({
      ...expected,
      warnings: [],
    });
  },
);
