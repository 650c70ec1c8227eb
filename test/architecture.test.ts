import { dirname, join, posix } from 'node:path';
import { globSync } from 'tinyglobby';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { ROOT } from './helpers/cli';
import { readText } from './helpers/scratch';

type Import = { from: string; to: string; isTypeOnly: boolean };

const FILES = globSync('**/*.ts', { cwd: join(ROOT, 'src') });

/** The static imports and re-exports of a file. An `import()` runs later, and cannot close a cycle while modules load. */
function importsOf(from: string, text: string): Import[] {
  const { statements } = ts.createSourceFile(from, text, ts.ScriptTarget.Latest);
  return statements.flatMap((statement) => {
    if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) return [];
    const name = (statement.moduleSpecifier as ts.StringLiteral | undefined)?.text;
    if (!name?.startsWith('.') || name.endsWith('.json')) return [];
    const path = posix.join(dirname(from), name).replace(/\.js$|\/$/, '');
    const to = FILES.includes(`${path}.ts`) ? `${path}.ts` : posix.join(path, 'index.ts');
    const isTypeOnly = ts.isImportDeclaration(statement)
      ? statement.importClause?.isTypeOnly
      : statement.isTypeOnly;
    return { from, to, isTypeOnly: isTypeOnly ?? false };
  });
}

/** Each cycle is written as "a → b → a". `nodeOf` can put several files into one node. */
function cyclesIn(imports: Import[], nodeOf = (file: string) => file) {
  const edges = imports.map(({ from, to }) => [nodeOf(from), nodeOf(to)]).filter(([from, to]) => from !== to);
  const [cycles, visited] = [new Set<string>(), new Set<string>()];
  const visit = (node: string, path: string[]) => {
    if (path.includes(node)) cycles.add([...path.slice(path.indexOf(node)), node].join(' → '));
    if (visited.has(node)) return;
    visited.add(node);
    for (const [from, to] of edges) if (from === node) visit(to, [...path, node]);
  };
  for (const [from] of edges) visit(from, []);
  return [...cycles];
}

const IMPORTS = FILES.flatMap((file) => importsOf(file, readText(ROOT, 'src', file)));
const READER = IMPORTS.filter(({ from }) => from.startsWith('read/'));
/** The folder of read/ that holds a file. A file that lies directly in read/ counts as a folder of its own. */
const folderOf = (file: string) => file.split('/').slice(0, 2).join('/');

it('src/ has no import cycle at run time', () => {
  expect(IMPORTS.filter(({ to }) => !FILES.includes(to))).toEqual([]);
  expect(cyclesIn(IMPORTS.filter(({ isTypeOnly }) => !isTypeOnly))).toEqual([]);
});

it('read/ has no cycle between its files or between its folders, not even of types', () => {
  expect(cyclesIn(READER)).toEqual([]);
  expect(cyclesIn(READER, folderOf)).toEqual([]);
});

it('an import that points the wrong way is found', () => {
  const wrong = importsOf('read/layout/sample.ts', "import type { Table } from '../checks/day-order';");
  expect(cyclesIn([...READER, ...wrong])).not.toEqual([]);
  expect(cyclesIn([...READER, ...wrong], folderOf).join()).toMatch(
    /read\/layout → read\/checks|read\/checks.* → read\/layout/,
  );
});
