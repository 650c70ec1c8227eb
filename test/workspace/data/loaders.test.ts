import { existsSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadDatasets, loadLaws, loadSeries, scalingLawsOfFiles, simulateBrownian } from '../../../src';
import { cli, ok } from '../../helpers/cli';
import { put, readText } from '../../helpers/scratch';
import { FILE, ticks, TIN, workspaceOf } from '../../helpers/tin';
import { list } from '../../helpers/workspace';

it("loadSeries gives a dataset's prices as the list reads them, or null without them", async () => {
  const workspace = workspaceOf();
  expect([await loadSeries('A', { workspace }), await loadSeries('tin', { workspace })]).toEqual([
    null,
    null,
  ]);
  expect(await loadSeries('walk', { workspace })).toEqual(simulateBrownian({ ticks: 300, seed: 4 }));
  put(workspace, { [FILE]: ticks(3) });
  expect([...(await loadSeries('Tin spot', { workspace }))!.prices]).toEqual(
    [0, 1, 4].map((x) => 100 + Math.sin(x)),
  );
  await expect(loadSeries('zinc', { workspace })).rejects.toThrow('no dataset named "zinc"');
});

it('loadLaws saves what it computes, and gives the same without the ticks', async () => {
  const workspace = workspaceOf();
  const saved = join(workspace, 'data/results/tin.laws.json');
  expect(await loadLaws({ workspace })).toMatchObject([{ id: 'walk', origin: 'simulated' }]);
  expect(existsSync(saved)).toBe(false);

  put(workspace, { [FILE]: ticks(400) });
  const computed = await loadLaws({ workspace });
  const { source, ...laws } = await scalingLawsOfFiles(join(workspace, FILE), { side: 'bid' });
  expect(computed[0]).toMatchObject({ id: 'tin', name: 'Tin spot', origin: 'ticks', laws });
  expect(readText(saved)).not.toContain(workspace);

  const { mtimeMs } = statSync(saved);
  expect(await loadLaws({ workspace })).toEqual(computed);
  for (const folder of ['data/ticks', 'data/cache']) rmSync(join(workspace, folder), { recursive: true });
  expect(JSON.stringify(await loadLaws({ workspace }))).toBe(JSON.stringify(computed));
  expect(statSync(saved).mtimeMs).toBe(mtimeMs);
});

it('loadLaws refuses saved laws of other settings or other ticks', async () => {
  const workspace = workspaceOf({ 'data/datasets.json': list([TIN]), [FILE]: ticks(400) });
  await loadLaws({ workspace });
  put(workspace, { [FILE]: ticks(500) });
  await loadDatasets({ workspace });
  rmSync(join(workspace, 'data/ticks'), { recursive: true });
  await expect(loadLaws({ workspace })).rejects.toThrow(
    'the data changed (1.csv) since data/results/tin.laws.json was saved',
  );
  rmSync(join(workspace, 'data/results/tin.json'));
  put(workspace, { 'data/datasets.json': list([{ ...TIN, read: {} }]) });
  await expect(loadLaws({ workspace })).rejects.toThrow('its settings changed (side)');
});

it('compute renews saved laws, and compute --check compares them', async () => {
  const cwd = workspaceOf({ 'data/datasets.json': list([TIN]), [FILE]: ticks(400) });
  await loadLaws({ workspace: cwd });
  await ok(cli(['compute'], { cwd }));
  put(cwd, { [FILE]: ticks(500) });
  await loadDatasets({ workspace: cwd });
  expect((await cli(['compute', '--check'], { cwd })).stderr).toContain(
    'tin.laws.json is stale: the data changed',
  );
  await ok(cli(['compute'], { cwd }));
  await ok(cli(['compute', '--check'], { cwd }));
  expect(JSON.parse(readText(cwd, 'data/results/tin.laws.json')).laws.source.ticks).toBe(500);
});
