import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyze, analyzeFiles, findings, loadDatasets, simulateBrownian, tables } from '../../../src';
import { dataToDecide, readingOf, withVerdictReadings } from '../../../src/topics/verdict/readings';
import { cli, FIXTURES, ok } from '../../helpers/cli';
import { outside } from '../../helpers/outside';
import { put, readText, scratch, scratchFile } from '../../helpers/scratch';
import { simulatedCsv } from '../../helpers/series';

const row = (meanGain: number | null, seMeanGain: number | null, delta = 0.01, nDc = 1000) => ({
  delta,
  nDc,
  nOs: nDc,
  meanLength: 1,
  meanJump: 0,
  meanGain,
  seMeanGain,
});

it.each([
  [row(0, 0.03), 'fair'],
  [row(0.05, 0.01), 'fair'],
  [row(0.08, 0.01), 'trends'],
  [row(-0.2, 0.05), 'reverts'],
  [row(0.02, 0.03), 'undecided'],
  [row(0.5, 0.2), 'undecided'],
  [row(0, 0.01, 0.01, 29), null],
  [row(null, null), null],
])('reads %o as %s', (one, reading) => {
  expect(readingOf(one, 0.1)).toBe(reading);
});

it.each([
  ['=???', true],
  ['-=??', true],
  ['-??=', true],
  ['=-??', false],
  ['+???', false],
  ['????', false],
  ['-???=', false],
])('shows the range of the third and fourth threshold of %s: %s', (marks, shown) => {
  const gains = { '=': [0, 0.01], '?': [0, 0.1], '+': [0.5, 0.01], '-': [-0.5, 0.01] };
  const rows = [...marks].map((mark, i) => row(...(gains[mark] as [number, number]), i + 1));
  const usable = { minDelta: 3, maxDelta: 4, nDeltas: 2 };
  expect(withVerdictReadings({ rows, usable }, 0.1).usable!.shown).toBe(shown);
});

it('decides any gain with the data that it asks for', () => {
  const number = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(number(-1, 1), number(0.001, 1), number(0.01, 1), (gain, error, margin) => {
      const smaller = error / Math.sqrt(1.001 * dataToDecide(row(0, error), margin));
      expect(readingOf(row(gain, smaller), margin)).not.toBe('undecided');
    }),
  );
});

const years = outside('years');

describe.skipIf(!years)('years of real prices', () => {
  const expected = years ? JSON.parse(readText(years, 'expected.json')) : { none: {} };
  it.each(Object.keys(expected))('%s has the reference readings', async (name) => {
    const { files, read, rows, usable } = expected[name];
    const analysis = await analyzeFiles(join(years!, '..', files), read);
    expect(analysis.rows.map(({ reading }) => reading)).toEqual(rows.map(({ reading }) => reading));
    expect(analysis.usable).toMatchObject({ shown: usable.shown, nDeltas: usable.nDeltas });
  });
});

it('takes another margin from the option and from the flag', async () => {
  const walk = simulateBrownian({ ticks: 100_000 });
  const [strict, usual, lax] = await Promise.all(
    [0.001, undefined, 1].map((margin) => analyze(walk, { margin })),
  );
  expect([strict, usual, lax].map(({ usable }) => usable!.shown)).toEqual([false, true, true]);
  expect(new Set(lax.rows.filter(({ delta }) => delta > 1e-4).map(({ reading }) => reading))).toEqual(
    new Set(['fair', null]),
  );
  expect({ ...strict.usable, shown: true }).toEqual(usual.usable);
  const { stdout } = await ok(cli(['analyze', scratchFile(simulatedCsv(2000)), '--margin', '0.3', '--json']));
  expect(JSON.parse(stdout).options.margin).toBe(0.3);
});

it('reads a result of the second release without its ticks, with the margin of the dataset list', async () => {
  const stored = (name: string) => readText(FIXTURES, 'workspace-v2', name);
  const list = JSON.parse(stored('data/datasets.json'));
  const workspace = scratch({
    'data/datasets.json': JSON.stringify(list),
    'data/results/tin.json': stored('data/results/tin.json'),
  });
  const [, { analysis }] = await loadDatasets({ workspace });
  const fair = analysis.rows.filter(({ reading }) => reading === 'fair');
  expect(fair.length).toBeGreaterThan(3);
  for (const { meanGain, seMeanGain } of fair)
    expect(Math.abs(meanGain!) + 3 * seMeanGain!).toBeLessThan(0.1);
  expect(analysis).toMatchObject({ usable: { shown: true }, dailyVolatility: null });

  // As a program would have stored it.
  const plain = JSON.parse(stored('data/results/tin.json')).analysis;
  expect(tables.verdict({ tin: plain })).toEqual(tables.verdict({ tin: analysis }));
  expect(findings.verdict(plain).paragraphs[0]).toContain('is shown to be fair');

  put(workspace, { 'data/datasets.json': JSON.stringify({ ...list, options: { margin: 0.001 } }) });
  expect((await loadDatasets({ workspace }))[1].analysis.usable!.shown).toBe(false);
});
