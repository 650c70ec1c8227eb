// Installs from the npm registry, as a user would; so it is not part of `npm test`.
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { hasLatex, ok, ROOT, start } from '../../helpers/cli';
import { pdflatexTwice, unpackedAsOnArxiv } from '../../helpers/latex';
import { contents, readText, scratch } from '../../helpers/scratch';
import { simulatedCsv } from '../../helpers/series';
import { list, smallWorkspace } from '../../helpers/workspace';

/** npm 12 needs a later Node than the project does. */
const LATEST_TOOLS = ['node@24', 'npm@12'];

const own = { node: process.execPath, npm: process.env.npm_execpath! };
let tools = own;

function run(cwd: string, ...args: string[]) {
  // The npm that runs these tests hands its own settings and paths down.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(NODE$|npm_(?!config_(.*registry|.*proxy|cafile)))/.test(name),
  );
  const PATH = [dirname(tools.node), process.env.PATH].join(delimiter);
  return start(tools.node, args, { cwd, env: { ...Object.fromEntries(inherited), PATH } }).done;
}

const node = (cwd: string, ...args: string[]) => ok(run(cwd, ...args));
const npm = (cwd: string, ...args: string[]) => node(cwd, tools.npm, ...args);
const npx = (cwd: string, ...args: string[]) => npm(cwd, 'exec', '--no', '--', 'intrinsic-time', ...args);

const GIT_URL = `git+${pathToFileURL(ROOT).href}`;
/** Taken from the manual, so that what it says is what is tested. */
const GIT_FLAGS = /^npm install (.*) git\+\S+$/m.exec(readText(ROOT, 'docs', 'install.md'))![1].split(' ');

const PROGRAM = `
  const row = (await analyze([100, 102, 100], { deltas: [0.01] })).rows[0];
  // @ts-expect-error: this would pass if the types were missing
  const text: string = row.nDc;
  console.log(text, Object.keys(tables).length > 0);`;

async function install(...args: string[]) {
  const cwd = scratch({
    'package.json': '{ "private": true }',
    'ticks.csv': simulatedCsv(20_000),
    'esm.mts': `import { analyze, tables } from 'intrinsic-time';${PROGRAM}`,
    'cjs.cts': `import it = require('intrinsic-time');\nconst { analyze, tables } = it;\nvoid (async () => {${PROGRAM}})();`,
  });
  await npm(cwd, 'install', ...args);
  expect((await npx(cwd, 'analyze', 'ticks.csv')).stdout).toMatch(/^20,000 ticks/);
  await node(
    cwd,
    join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc'),
    ...'--strict --skipLibCheck --module node16 --target es2022 esm.mts cjs.cts'.split(' '),
  );
  for (const program of ['esm.mjs', 'cjs.cjs']) expect((await node(cwd, program)).stdout).toBe('1 true\n');
  return cwd;
}

async function pack() {
  const packed = scratch();
  await npm(ROOT, 'pack', '--pack-destination', packed);
  return join(packed, readdirSync(packed)[0]);
}

it('works from a tarball: the command, import and require, and a paper without danfo', async () => {
  const cwd = await install(await pack());
  await npx(cwd, 'init', '.');
  writeFileSync(
    join(cwd, 'data', 'datasets.json'),
    list([{ id: 'A', kind: 'published' }], { surrogates: 5 }),
  );
  await npx(cwd, 'add', 'mine', 'ticks.csv');
  const { stderr } = await npx(cwd, 'paper');
  expect(stderr).toMatch(/danfojs-node is not installed, so the danfo cells of \S+\.ipynb were left out/);
  expect(stderr).not.toMatch(/Overfull|LaTeX Warning/);
  expect(existsSync(join(cwd, 'paper', 'generated', 'appendix-mine-tests.tex'))).toBe(true);
});

it('a study made from the tarball builds, bundles and compiles alone', async () => {
  const cwd = await install(await pack());
  writeFileSync(join(cwd, 'long.csv'), simulatedCsv(150_000));
  await npx(
    cwd,
    'init',
    '.',
    '--template',
    'study',
    '--title',
    'Mine & 100 % yours',
    '--author',
    'The authors',
  );
  await npx(cwd, 'add', 'S&P_500', 'long.csv');
  await npx(cwd, 'add', 'short', 'ticks.csv');
  expect((await npx(cwd, 'paper', '--bundle')).stderr).not.toMatch(/Overfull|Warning/);

  const generated = contents(join(cwd, 'paper', 'generated'));
  for (const name of ['table-datasets', 'table-markets', 'table-exponents'])
    expect(generated[`${name}.csv`], name).toMatch(/^S&P_500,.*^short,/ms);
  const unpacked = unpackedAsOnArxiv(cwd);
  const sources = Object.entries(contents(unpacked)).filter(([name]) => name.endsWith('.tex'));
  expect(sources.map(([, text]) => text).join('')).not.toMatch(/replicat|audit|No dataset/i);
  if (hasLatex) expect(await pdflatexTwice(unpacked)).not.toMatch(/undefined/);
});

it('works from a git URL', async () => {
  await install(...GIT_FLAGS, GIT_URL);
});

describe('on npm 12', () => {
  beforeAll(async () => {
    const cwd = scratch({ 'package.json': '{ "private": true }' });
    await npm(cwd, 'install', ...LATEST_TOOLS);
    const modules = join(cwd, 'node_modules');
    tools = { node: join(modules, '.bin', 'node'), npm: join(modules, 'npm', 'bin', 'npm-cli.js') };
    expect((await npm(cwd, '--version')).stdout).toMatch(/^12\./);
    return () => (tools = own);
  });

  it('works from a tarball, and runs the kernel although no install script ran', async () => {
    const cwd = await install(await pack());
    for (const [name, text] of Object.entries(contents(smallWorkspace()))) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), text, 'latin1');
    }
    await npx(cwd, 'paper');
    expect(existsSync(join(cwd, 'paper', 'generated', 'zones.tex'))).toBe(true);
  });

  it("works from a git URL with the manual's flags, and not without", async () => {
    const bare = scratch({ 'package.json': '{ "private": true }' });
    expect((await run(bare, tools.npm, 'install', GIT_URL)).stderr).toMatch(/EALLOWGIT/);
    await install(...GIT_FLAGS, GIT_URL);
  });
});
