import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import * as api from '../../src';
import { KernelClient } from '../../src/notebook/client';
import { cli, ok, ROOT } from '../helpers/cli';
import { blocks, pages, withTicks } from '../helpers/manual';
import { readText } from '../helpers/scratch';

it('the TypeScript examples compile, run, and print what their comments say', async () => {
  const kernel = await KernelClient.start(withTicks());
  try {
    expect(blocks('ts').length).toBeGreaterThan(3);
    for (const code of blocks('ts')) {
      const { reply, published } = await kernel.execute(code);
      expect(reply, code).toMatchObject({ status: 'ok' });
      const printed = published.flatMap(({ content }) =>
        content.name === 'stdout' ? String(content.text).trim() : [],
      );
      expect(printed).toEqual([...code.matchAll(/console\.log.*; \/\/ (.*)/g)].map((match) => match[1]));
    }
  } finally {
    await kernel.stop();
  }
});

it('the example of a dataset list loads', async () => {
  const workspace = withTicks({
    'data/datasets.json': blocks('json').find((text) => text.includes('"datasets"')),
  });
  expect((await api.loadDatasets({ workspace })).map(({ origin }) => origin)).toEqual([
    'published',
    'simulated',
    'ticks',
  ]);
});

it('the reference names every export, command and flag', async () => {
  const names = [...Object.keys(api), ...[api.tables, api.figures, api.findings].flatMap(Object.keys)];
  expect(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(readText(ROOT, 'docs', 'api.md')))).toEqual(
    [],
  );
  const commands = [...(await ok(cli(['--help']))).stdout.matchAll(/^ {2}([a-z]+) [[<]/gm)]
    .map((match) => match[1])
    .filter((name) => name !== 'help');
  expect(commands.length).toBeGreaterThanOrEqual(12);
  const reference = readText(ROOT, 'docs', 'commands.md') + readText(ROOT, 'docs', 'data.md');
  for (const command of commands) {
    const flags = [...(await ok(cli([command, '--help']))).stdout.matchAll(/^ {2}(--[a-z-]+)/gm)].map(
      (match) => match[1],
    );
    expect([command, ...flags].filter((word) => !reference.includes(`\`${word}`))).toEqual([]);
  }
});

it('every link leads somewhere', () => {
  const links = pages.flatMap(({ name, text }) =>
    [...text.matchAll(/\]\((?!https:)([^)#]+)/g)].map((match) => join(ROOT, dirname(name), match[1])),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});
