import { describe, expect, it } from 'vitest';
import { auditPaper, loadDatasets, tables } from '../../../src';
import { ROOT } from '../../helpers/cli';
import { outside } from '../../helpers/outside';
import { readText, scratch } from '../../helpers/scratch';
import { list } from '../../helpers/workspace';

const workspace = scratch({
  'data/datasets.json': list(['A', 'B', 'C'].map((id) => ({ id, kind: 'published' }))),
});
const datasets = await loadDatasets({ workspace });

describe('from the published counts', () => {
  it('Table 6 equals the printed one', () => {
    const { rows } = tables.powerLaws(datasets);
    expect(rows.map((row) => row[2])).toEqual([
      '-1.93',
      '-1.93',
      '-1.93',
      '-1.91',
      '-1.91',
      '-1.91',
      '-1.90',
      '-1.91',
      '-1.89',
    ]);
    expect(new Set(rows.map((row) => row.slice(5).join()))).toEqual(new Set(['1.00,<0.001']));
  });

  it('Table 7 equals the printed one', () => {
    expect(tables.zones(datasets).rows.map((row) => row.slice(1).join(' '))).toEqual([
      '0.0045 0.0754 13 62.29 0.93',
      '0.0036 0.0295 10 61.52 0.44',
      '0.0072 0.1207 13 60.48 1.01',
    ]);
  });

  it('the appendix equals every printed cell but the misprints, and marks what it carries', () => {
    const differences = datasets.flatMap((dataset) =>
      Object.entries(tables.appendix(dataset)).flatMap(([part, { columns, rows }]) => {
        const [names, ...printed] = readText(ROOT, 'data', 'published', `${dataset.id}-${part}.csv`)
          .trim()
          .split('\n')
          .map((line) => line.split(','));
        expect(columns.map(({ title }) => title.replace('*', ''))).toEqual(names);
        expect(columns.filter(({ title }) => title.endsWith('*'))).toHaveLength(part === 'tests' ? 8 : 0);
        return printed.flatMap((cells, row) =>
          cells.flatMap((cell, column) => {
            const ours = rows[row][column];
            return ours === (cell === '' && names[column].startsWith('n') ? '0' : cell)
              ? []
              : `${dataset.id} ${cells[0]} ${names[column]} ${cell} ${ours}`;
          }),
        );
      }),
    );
    expect(differences).toEqual([
      'B 1.677e-04 seDcPct 0.04 0.03',
      // A slip in a threshold, which does not follow from the counts: the other table of B has it right.
      'B 4.293e-04 delta 4.293e-04 4.292e-04',
      'B 2.223e-03 pMean 0.61 0.60',
      'C 4.715e-02 dcPct 58.89 58.91',
    ]);
  });

  it("the plateau overlaps the paper's zone", () => {
    for (const { plateau, zone } of datasets.map(({ analysis }) => analysis)) {
      expect(plateau!.minDelta < zone!.maxDelta && zone!.minDelta < plateau!.maxDelta).toBe(true);
    }
  });
});

it('the audit finds the known slips, and no others', () => {
  const { cells, tables, claims, smallSamples } = auditPaper();
  const differing = (subject: string) =>
    cells
      .filter((cell) => cell.outcome === 'differs' && cell.subject === subject)
      .map(({ dataset, delta }) => `${dataset} ${delta}`);
  expect(differing('pPred')).toEqual(['B 1.758e-03', 'B 3.556e-03', 'C 1.456e-02']);
  expect(differing('geoKSp')).toHaveLength(6);
  expect(cells.filter(({ outcome }) => outcome === 'differs')).toHaveLength(13);
  expect(tables.every(({ outcome }) => outcome === 'agrees')).toBe(true);
  expect(
    claims.filter(({ subject }) => subject === 'lamHat in the zone, mean').map(({ ours }) => ours),
  ).toEqual(['0.954', '0.927', '0.915']);
  expect(smallSamples.map(({ p }) => Number(p.toFixed(2)))).toEqual([0.07, 0.07, 0.19, 0.07]);
});

const originals = outside('paper');
it.skipIf(!originals)('the shipped tables are the transcribed ones, byte for byte', () => {
  for (const name of ['A', 'B', 'C'].flatMap((id) => [`${id}-counts.csv`, `${id}-tests.csv`])) {
    expect(readText(ROOT, 'data', 'published', name)).toBe(
      readText(originals!, name).replaceAll('\r\n', '\n'),
    );
  }
});
