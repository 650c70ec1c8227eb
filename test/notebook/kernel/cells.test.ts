// A workspace that no node_modules lies above, as with a global install; the notebook is in a subfolder.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { KernelClient } from '../../../src/notebook/client';
import { until } from '../../helpers/cli';
import { put, readText, scratch } from '../../helpers/scratch';
import { findingCell, notebook, paper, smallWorkspace } from '../../helpers/workspace';

const root = scratch({
  'notebooks/sub/keep': '',
  'notebooks/helper.ts': `import { table } from 'intrinsic-time';
    export interface Unused { a: 1 }
    export const one = () => table('One', [{ a: 1 }]);
    export function fail(): never {
      throw new RangeError('in the helper');
    }`,
  'lib/index.ts': "import { compile } from 'vega-lite';\nexport const kind = typeof compile;",
  'lib/faulty.ts': "\nexport const count: number = 'many';",
  'lib/late.mjs': 'export default await Promise.resolve(7);',
});
const folder = join(root, 'notebooks', 'sub');
let kernel: KernelClient;

async function run(code: string) {
  const { reply, published } = await kernel.execute(code);
  const result = published.find(({ header }) => header.msg_type === 'execute_result');
  if (reply.status !== 'ok') return (reply.traceback as string[]).join('\n');
  return (result?.content.data as Record<string, string> | undefined)?.['text/plain'];
}

beforeAll(async () => void (kernel = await KernelClient.start(folder)));
afterAll(() => kernel.stop());

it('shows the cell, the line and the code of each call in a failure', async () => {
  await run('interface Box { a?: { b: 1 } }\n\nfunction open(box: Box) {\n  return box.a.b;\n}');
  expect(await run('type T = 1;\nawait 0;\n\nconst held = [{}].map((box) =>\n  open(box));')).toBe(
    `TypeError: Cannot read properties of undefined (reading 'b')
    at open (In [1], line 4)
        return box.a.b;
    at In [2], line 5
        open(box));
    at In [2], line 4
        const held = [{}].map((box) =>`,
  );
  expect(
    await run("import { analyze } from 'intrinsic-time';\nfor (const p of [-1]) await analyze([1, p]);"),
  ).toMatch(/^InputError: .*\n {4}at In \[3\], line 2\n.*$/);
  expect(await run("import { fail } from '../helper';\nfail();")).toMatch(
    /at fail \(\.\..helper\.ts, line 5\)\n +throw new RangeError.*\n.*In \[4\], line 2/,
  );
});

it.each([
  ['[3, 1, 2].toSorted((a, b) => a - b).with(0, 9).findLast((n) => n > 2)', '3'],
  ['Float64Array.of(2, 1).toReversed()[0]', '1'],
  ["import { one } from '../helper'; one().caption", "'One'"],
  ["import { kind } from '../../lib'; kind", "'function'"],
  ["import 'vega-lite'; import * as vl from 'vega-lite'; vl.version", "'6.4.3'"],
  ["const { marks } = vl.compile({ data: { values: [] }, mark: 'bar' }).spec; marks[0].type", "'rect'"],
  [
    'marks.lenght',
    "TypeScriptError: 1:7 - Property 'lenght' does not exist on type 'Mark[]'. Did you mean 'length'?",
  ],
  ['let sum = 0; for await (const n of [1, 2]) sum += n; sum', '3'],
  ["(await import('vega-lite')).compile === vl.compile", 'true'],
  ["(await import('../../lib/' + 'late.mjs')).default", '7'],
  ["(await import('data:text/javascript,export const n = 5' as string)).n", '5'],
  ["(await import('../helper')).one === one", 'true'],
  ["import { jStat } from 'jstat'; jStat.mean([1, 3])", '2'],
  ["(await import('jstat')).jStat === jStat", 'true'],
  ["import pl from 'nodejs-polars'; const frame = pl.DataFrame({ a: [1, 2] }); frame.height", '2'],
  ["import { Series } from 'danfojs-node'; new Series([1, 2]).size", '2'],
  ["import { display } from 'tslab'; typeof display.html", "'function'"],
])('runs %s', async (code, result) => {
  expect(await run(code)).toBe(result);
});

it("checks the types of Vega-Lite, and of a helper outside the notebook's folder", async () => {
  expect(await run("vl.compile({ data: { values: [] }, mark: 'barr' })")).toMatch(/"barr".* not assignable/);
  for (let attempt = 0; attempt < 2; attempt++)
    expect(await run("import { count } from '../../lib/faulty';")).toMatch(/faulty\.ts 2:14 - Type 'string'/);
});

describe.skipIf(process.platform === 'win32')('an interrupt', () => {
  it.each([
    ['a loop after an await', 'await 0; mark(); for (;;);'],
    [
      'a loop that catches all',
      "await fs.promises.stat('.'); mark(); for (;;) try { JSON.parse('1'); } catch {}",
    ],
    ['a loop of awaits', 'mark(); for (;;) await 0;'],
    ["a loop beside the user's own listener", "process.on('SIGINT', () => {}); await 0; mark(); for (;;);"],
    ['a loop without an await, after those', 'mark(); for (;;);'],
  ])('ends %s, and keeps the variables', async (name, code) => {
    await run(`import * as fs from 'fs'; const kept = 42, mark = () => fs.writeFileSync("${name}", '');`);
    const running = run(code);
    await until(() => existsSync(join(folder, name)));
    kernel.interrupt();
    expect(await running).toMatch(/interrupted/);
    expect(await run('await new Promise((resolve) => setTimeout(resolve, 1)); kept')).toBe('42');
  });

  it.each([
    ['that is still being compiled', `${'void [1].map((n) => n);'.repeat(1500)} for (;;);`],
    ['after an await', 'await 0; for (;;);'],
  ])('ends a loop %s for an impatient user', async (_name, code) => {
    const again = setInterval(() => kernel.interrupt(), 200);
    expect(await run(code).finally(() => clearInterval(again))).toMatch(/interrupted/);
    // The last signal may still be on its way.
    await run('');
    expect(await run('kept')).toBe('42');
  });

  it('ends a loop that waits for timers, which would otherwise go on unseen', async () => {
    await run(
      'const seen = { rounds: 0 }, pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));',
    );
    const running = run(
      "for (;;) try { await pause(1); seen.rounds++; fs.writeFileSync('waits', ''); } catch {}",
    );
    await until(() => existsSync(join(folder, 'waits')));
    kernel.interrupt();
    expect(await running).toMatch(/interrupted/);
    expect(await run('const { rounds } = seen; await pause(30); seen.rounds - rounds')).toBe('0');
  });

  it("lets a timer's callback finish, which cannot be ended safely", async () => {
    const slow = "fs.writeFileSync('timer', ''); for (const end = Date.now() + 900; Date.now() < end; );";
    const running = run(`await new Promise(() => setTimeout(() => { ${slow} }));`);
    await until(() => existsSync(join(folder, 'timer')));
    kernel.interrupt();
    expect(await running).toMatch(/interrupted/);
    expect(await run('kept')).toBe('42');
  });
});

it('a build follows edits of helpers outside notebooks/, and names the line of a failure', async () => {
  const imports = "import { a } from '../lib/a';\nconst { b } = await import('../lib/' + 'b.mjs');";
  const cwd = smallWorkspace({
    'notebooks/1.ipynb': notebook(
      { type: 'markdown', source: 'Prose.' },
      findingCell('sum', 'a() + b', imports),
    ),
    'lib/a.ts': 'export const a = () => 1;',
    'lib/b.mjs': 'export const b = 10;',
  });
  await paper(cwd);
  put(cwd, { 'lib/b.mjs': 'export const b = 20;' });
  await paper(cwd);
  expect(readText(cwd, 'paper', 'generated', 'sum.tex')).toBe('21\n');
  put(cwd, { 'lib/a.ts': "export const a = () => JSON.parse('{');" });
  expect((await paper(cwd)).stderr).toMatch(/at a \(\.\..lib.a\.ts, line 1\).*at cell 2, line 4/s);
});
