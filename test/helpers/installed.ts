// Installs from the npm registry, as a user would.
import { join } from 'node:path';
import { expect } from 'vitest';
import { ok, ROOT } from './cli';
import { put, scratch } from './scratch';
import { simulatedCsv } from './series';
import { shell } from './shell';

export const emptyProject = () => scratch({ 'package.json': '{ "private": true }' });

/** Gives a folder of programs with npm 12, and with Node 24 because npm 12 does not run on Node 20. */
export async function installNpm12() {
  const cwd = emptyProject();
  await ok(shell('npm install node@24 npm@12', cwd));
  const tools = join(cwd, 'node_modules', '.bin');
  expect((await ok(shell('npm --version', cwd, { tools }))).stdout).toMatch(/^12\./);
  return tools;
}

const PROGRAM = `
  const row = (await analyze([100, 102, 100], { deltas: [0.01] })).rows[0];
  // @ts-expect-error: this would pass if the types were missing
  const text: string = row.nDc;
  console.log(text, Object.keys(tables).length > 0);`;

/** Tries the command, `import`, `require` and the types of the package that is installed in `cwd`. */
export async function expectUsable(cwd: string, tools?: string) {
  put(cwd, {
    'ticks.csv': simulatedCsv(20_000),
    'esm.mts': `import { analyze, tables } from 'intrinsic-time';${PROGRAM}`,
    'cjs.cts': `import it = require('intrinsic-time');\nconst { analyze, tables } = it;\nvoid (async () => {${PROGRAM}})();`,
  });
  const env = { TSC: join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc') };
  const printed = async (script: string) => (await ok(shell(script, cwd, { tools, env }))).stdout;
  expect(await printed('npx intrinsic-time analyze ticks.csv')).toMatch(/^Series +20,000 ticks/m);
  await printed('node "$TSC" --strict --skipLibCheck --module node16 --target es2022 esm.mts cjs.cts');
  expect(await printed('node esm.mjs; node cjs.cjs')).toBe('1 true\n1 true\n');
}
