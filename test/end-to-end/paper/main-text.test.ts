import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cli, hasLatex, ok, ROOT } from '../../helpers/cli';
import { contents, readText, scratch } from '../../helpers/scratch';

const RELEASED_NAMES = readText(ROOT, 'test', 'fixtures', 'init-0.1.0-generated.txt').trim().split('\n');

async function built(keep: (id: string) => boolean) {
  const cwd = scratch();
  await ok(cli(['init'], { cwd }));
  const list = JSON.parse(readText(cwd, 'data', 'datasets.json'));
  list.datasets = list.datasets.filter(({ id }: { id: string }) => keep(id));
  writeFileSync(join(cwd, 'data', 'datasets.json'), JSON.stringify(list));
  expect((await ok(cli(['paper'], { cwd }))).stderr).not.toMatch(/Overfull|Warning/);
  const labels = readText(cwd, 'paper', 'build', 'latex', 'main.aux').matchAll(
    /newlabel\{(.*?)\}\{\{(.*?)\}\{(\d+)\}/g,
  );
  const inputs = readText(cwd, 'paper', 'build', 'paper.log')
    .replaceAll('\n', '')
    .matchAll(/\(\.\/generated\/([\w-]+\.tex)/g);
  const generated = contents(join(cwd, 'paper', 'generated'));
  const texts = [...inputs].map(([, name]) => generated[name]);
  expect(texts.length).toBeGreaterThan(15);
  expect(texts.filter((text) => text.includes('No dataset of this report'))).toEqual([]);
  if (keep('brownian')) expect(Object.keys(generated)).toEqual(expect.arrayContaining(RELEASED_NAMES));
  return Object.fromEntries(
    [...labels].map(([, name, number, page]) => [name, { number, page: Number(page) }]),
  );
}

it.skipIf(!hasLatex)(
  "the report keeps the paper's numbering, within 14 pages and with nothing empty",
  async () => {
    const labels = await built(() => true);
    const tables = [
      'datasets',
      'reading-share',
      'reading-geometric',
      'reading-exponential',
      'reading-integrated',
      'power-laws',
      'zones',
    ];
    expect(tables.map((name) => labels[`tab:table-${name}`].number).join('')).toBe('1234567');
    expect(['scaling', 'renewal'].map((name) => labels[`fig:figure-${name}`].number)).toEqual(['1', '2']);
    expect(labels['end-of-main-text'].page).toBeLessThanOrEqual(14);
    expect(labels).toHaveProperty('sec:markets');
    expect(labels).not.toHaveProperty('tab:table-reruns');
  },
);

it.skipIf(!hasLatex).each([
  ['A', 'tab:table-zones', 'sec:markets'],
  ['gold', 'sec:markets', 'tab:table-zones'],
])('with %s alone it has %s, and leaves out %s', async (only, kept, left) => {
  const labels = await built((id) => id === only);
  expect([kept in labels, left in labels]).toEqual([true, false]);
});
