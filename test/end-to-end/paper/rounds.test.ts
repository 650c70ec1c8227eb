// Builds in which a notebook has to run more than once.
import { expect, it } from 'vitest';
import { ok } from '../../helpers/cli';
import { put, readText } from '../../helpers/scratch';
import { findingCell, notebook, paper, smallWorkspace } from '../../helpers/workspace';

it('a notebook gets what an earlier one writes, from nothing and after an edit', async () => {
  const writer = (value: string) =>
    notebook(
      `await new Promise((go) => setTimeout(go, 1500));\nrequire('fs').writeFileSync('../passed.txt', '${value}');`,
    );
  const cwd = smallWorkspace({
    'notebooks/1.ipynb': writer('first'),
    'notebooks/2.ipynb': notebook(findingCell('got', "require('fs').readFileSync('../passed.txt')")),
  });
  await ok(paper(cwd));
  expect(readText(cwd, 'paper', 'generated', 'got.tex')).toBe('first\n');
  put(cwd, { 'notebooks/1.ipynb': writer('second') });
  await ok(paper(cwd));
  expect(readText(cwd, 'paper', 'generated', 'got.tex')).toBe('second\n');
});

it.skipIf(process.platform === 'win32')(
  'a build sees an edit during a run, and warns of a program that it cannot see into',
  async () => {
    const before = `const text = require('fs').readFileSync('../n.txt', 'utf8');
if (text === 'old') require('child_process').execSync('printf new > ../n.txt');
else require('child_process').execSync('true');`;
    const cwd = smallWorkspace({
      'n.txt': 'old',
      'notebooks/1.ipynb': notebook(findingCell('n', 'text', before)),
    });
    expect((await ok(paper(cwd))).stderr).toMatch(
      /runs again: n\.txt changed.*1\.ipynb: it starts true.*@reads/s,
    );
    expect(readText(cwd, 'paper', 'generated', 'n.tex')).toBe('new\n');
  },
);
