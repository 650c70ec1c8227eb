// Runs the examples of the doc comments.
import { format } from 'node:util';
import ts from 'typescript';
import { vi } from 'vitest';
import * as api from '../../src';

const AsyncFunction = (async () => undefined).constructor as FunctionConstructor;

/** Runs `code` in a workspace, with the package's exports in scope, and gives what it logs itself. */
export async function runExample(code: string, workspace: string, replaced: object = {}) {
  const logged: string[] = [];
  const scope = {
    ...api,
    ...replaced,
    console: { log: (...values: unknown[]) => logged.push(format(...values)) },
  };
  const [before, quiet] = [process.cwd(), vi.spyOn(console, 'log').mockImplementation(() => undefined)];
  process.chdir(workspace);
  try {
    const script = ts.transpile(code, { target: ts.ScriptTarget.ES2022 });
    await new AsyncFunction(...Object.keys(scope), script)(...Object.values(scope));
    return logged;
  } finally {
    process.chdir(before);
    quiet.mockRestore();
  }
}

/** What the comments after each `console.log` promise. */
export const promisedBy = (code: string) =>
  [...code.matchAll(/console\.log.*; \/\/ (.*)/g)].map((match) => match[1]);
