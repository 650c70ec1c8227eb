import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { analyze, analyzeFiles, figures, findings, loadDatasets, tables } from '../../../src';
import { analysisSummary } from '../../../src/topics/analysis/exhibits/summary';
import { FIXTURES } from '../../helpers/cli';
import { outside } from '../../helpers/outside';
import { readText, scratch } from '../../helpers/scratch';

it('gives the means of the worked case', async () => {
  const { rows, priceChanges } = await analyze([100, 101, 101, 102.5, 110, 110.5, 109, 110.2, 112], {
    deltas: [0.01],
  });
  const inEtas = (to: number, from: number) => Math.log(to / from) / Math.log(1.01);
  const gains = [inEtas(109, 101), -inEtas(110.2, 109)];
  expect(priceChanges).toBe(7);
  expect(rows[0]).toMatchObject({
    meanLength: expect.closeTo(inEtas(110.5, 101) / 2, 10),
    meanJump: expect.closeTo((inEtas(110.5, 109) + inEtas(110.2, 109)) / 2 - 1, 10),
    meanGain: expect.closeTo((gains[0] + gains[1]) / 2, 10),
    seMeanGain: expect.closeTo(Math.hypot(...gains) / 2, 10),
  });
});

it('counts no change where midprices differ in their last bit', async () => {
  expect((await analyze([(1.1 + 1.3) / 2, 1.2, 1.2, 1.3])).priceChanges).toBe(1);
});

const shared = outside('market');

describe.skipIf(!shared)('real prices against the reference', () => {
  it.each([
    ['btc-perp-1m.csv', 'btc-perp-1m'],
    ['ethusdc-1m.csv', 'ethusdc-1m'],
    ['xauusd-ticks.csv.gz', '../lean/gold'],
  ])('%s', async (file, reference) => {
    const { priceChanges, fairGame, usable, rows } = JSON.parse(
      readText(shared!, `${reference}.verdict.json`),
    );
    const near = (values: Record<string, number | null>) =>
      Object.fromEntries(
        Object.entries(values).map(([key, value]) => {
          const tolerance =
            key === 'p' ? 0.05 : /^n[A-Z]/.test(key) ? 0 : Math.max(1e-6 * Math.abs(value!), 1e-12);
          return [
            key,
            value === null
              ? null
              : expect.toSatisfy((ours) => ours !== null && Math.abs(ours - value) <= tolerance),
          ];
        }),
      );
    expect(await analyzeFiles(join(shared!, file))).toMatchObject({
      priceChanges,
      fairGame: near(fairGame),
      usable: near(usable),
      rows: rows.map(near),
    });
  });
});

it('a result saved by method 1 leaves out what it lacks, and says how to get it', async () => {
  const workspace = scratch();
  cpSync(join(FIXTURES, 'workspace-v1', 'data'), join(workspace, 'data'), { recursive: true });
  const datasets = (await loadDatasets({ workspace })).filter(({ origin }) => origin === 'ticks');
  expect(datasets[0].analysis).toMatchObject({ priceChanges: null, fairGame: null, usable: null });
  expect(datasets[0].analysis.rows[0]).toMatchObject({ meanGain: null, nDc: expect.any(Number) });
  const notes = [
    analysisSummary(datasets[0].analysis).caption,
    ...[tables.verdict, tables.rateParts, tables.rolling, tables.lengthFits].map((of) => of(datasets).note),
    ...[figures.gain, figures.rateParts].map((of) => of(datasets).caption),
    ...findings.verdict(datasets).paragraphs,
  ];
  for (const note of notes) expect(note).toMatch(/earlier version.*Put the ticks back/);
});
