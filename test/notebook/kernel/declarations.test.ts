import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { KernelClient } from '../../../src/notebook/client';
import { HEADLESS_VARIABLE } from '../../../src/notebook/kernel-spec';
import { compiler } from '../../../src/notebook/kernel/compiler';
import { standInFor } from '../../../src/notebook/kernel/declarations';
import { FIXTURES, ROOT } from '../../helpers/cli';
import { scratch } from '../../helpers/scratch';

const FIRST_CELL = `
  import { analyze, toPolars } from 'intrinsic-time';
  const frame = toPolars(await analyze([100, 102, 100], { deltas: [0.01] }));`;

async function startKernel() {
  const folder = join(FIXTURES, 'kernel');
  const kernel = await KernelClient.start(folder, { env: { [HEADLESS_VARIABLE]: '1' } });
  onTestFinished(() => kernel.stop());
  const run = async (code: string) => {
    const { reply, published } = await kernel.execute(code);
    const result = published.find(({ header }) => header.msg_type === 'execute_result');
    return reply.evalue ?? (result?.content.data as Record<string, string>)?.['text/plain'];
  };
  expect(await run(FIRST_CELL)).toBeUndefined();
  return run;
}

// A name that they lacked would be `any`, and a cell that misuses it would pass.
it("has a stand-in for every name of Node, polars and Vega-Lite in the package's declarations", () => {
  const options = { lib: ['lib.es2022.d.ts'], types: ['node'], moduleResolution: 2, target: 9 };
  const host = compiler.createCompilerHost(options);
  host.readFile = (path) => standInFor(path) ?? readFileSync(path, 'utf8');
  const program = compiler.createProgram([join(ROOT, 'dist', 'index.d.ts')], options, host);
  const files = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
  const complaints = files.flatMap((file) => program.getSemanticDiagnostics(file));
  expect(compiler.formatDiagnostics(complaints, host)).toBe('');
  expect(files.filter(({ fileName }) => fileName.includes('@types/node'))).toHaveLength(1);
});

it.each([
  ["a frame's methods", "frame.getColumn('nDc').sum()", '1'],
  ["Node's globals", "Buffer.from(process.argv0.slice(0, 0) + 'abc').length", '3'],
  [
    'a specification',
    "import { figure as draw } from 'intrinsic-time'; draw('', { data: [{ a: 1 }], mark: 'bar' }).kind",
    'figure',
  ],
  ['the true type in a complaint', 'frame.heigth', /Did you mean 'height'/],
])('takes in the real declarations for %s', async (_name, code, outcome) => {
  expect(await (await startKernel())(code)).toMatch(outcome);
});

it("checks a helper's use of Node's types", async () => {
  const run = await startKernel();
  expect(await run("import { firstByte } from './helper'; const text: string = firstByte(null);")).toMatch(
    /'number' is not assignable to type 'string'/,
  );
});

it("reads Vega-Lite's declarations only for a cell that needs them", async () => {
  const folder = scratch({
    'spy.js': `const fs = require('fs'), { readFileSync } = fs;
      globalThis.reads = 0;
      fs.readFileSync = (path, ...rest) => (globalThis.reads += /vega.*\\.d\\.ts$/.test(path), readFileSync(path, ...rest));`,
  });
  const kernel = await KernelClient.start(folder, { env: { NODE_OPTIONS: '--require ./spy.js' } });
  onTestFinished(() => kernel.stop());
  const readsAfter = async (code: string) =>
    (await kernel.execute(`${code}; throw String(globalThis['reads']);`)).reply.evalue;
  expect(await readsAfter(`${FIRST_CELL} frame.height + process.pid`)).toBe('0');
  const drawn = "import { figure } from 'intrinsic-time'; figure('', { data: [{ a: 1 }], mark: 'bar' })";
  expect(Number(await readsAfter(drawn))).toBeGreaterThan(20);
});
