import { symlinkSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { publicFunctions } from '../../scripts/reference/functions';
import { API_PAGE, withReference } from '../../scripts/reference/page';
import * as api from '../../src';
import { FIXTURES, ROOT } from '../helpers/cli';
import { promisedBy, runExample } from '../helpers/examples';
import { withTicks } from '../helpers/manual';
import { readText, scratch } from '../helpers/scratch';

const functions = publicFunctions();
const released = JSON.parse(readText(FIXTURES, 'released', 'interface.json'));

it('the reference is current; if not, run "npm run reference"', async () => {
  expect(readText(API_PAGE)).toBe(await withReference(readText(API_PAGE), functions));
});

it('the reference has an entry for each function of the package', () => {
  const { tables, figures, findings } = api;
  const members = Object.entries({ tables, figures, findings }).flatMap(([group, all]) =>
    Object.keys(all).map((name) => `${group}.${name}`),
  );
  const plain = Object.entries(api).flatMap(([name, value]) => (typeof value === 'function' ? name : []));
  expect(functions.map(({ name }) => name).sort()).toEqual([...plain, ...members].sort());
});

const workspace = withTicks();

it.each(functions)(
  '$name has help, and an example that does what it says',
  async ({ name, help, example, options }) => {
    expect(help).toMatch(/^[A-Z].*\.$/);
    expect(options.filter((option) => !option.help)).toEqual([]);
    expect(example).toContain(name);
    expect(await runExample(example, workspace)).toEqual(promisedBy(example));
  },
);

it('the examples compile, and so does a program that imports every released name', () => {
  const names = `${released.values} ${released.types}`.split(' ');
  const program = [
    `import { ${[...new Set([...names, ...Object.keys(api)])].join(', ')} } from 'intrinsic-time';`,
    ...['tables', 'figures', 'findings'].flatMap((group) =>
      released[group].split(' ').map((name: string) => `${group}.${name};`),
    ),
    ...functions.map(({ example }) => `{\n${example}\n}`),
  ].join('\n');
  const folder = scratch({ 'examples.mts': program });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules', 'intrinsic-time'));
  const options = {
    strict: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node16,
  };
  const problems = ts.getPreEmitDiagnostics(ts.createProgram([join(folder, 'examples.mts')], options));
  expect(
    problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')).join('\n'),
  ).toBe('');
});
