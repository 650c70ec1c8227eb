import { join } from 'node:path';
import { extract } from 'tar';
import { expect, it } from 'vitest';
import { cli, hasLatex, ok, ROOT } from '../../helpers/cli';
import { pdflatexTwice, unpackedAsOnArxiv } from '../../helpers/latex';
import { contents, readText, scratch } from '../../helpers/scratch';

// Never regenerate these fixtures: they are what `init` laid out in version 0.1.0, and the files that its build made.
const FIXTURE = join(ROOT, 'test', 'fixtures', 'init-0.1.0');

it('the workspace that the first release laid out builds, with its own notebooks and LaTeX', async () => {
  const cwd = scratch();
  await extract({ file: `${FIXTURE}.tar.gz`, cwd });
  const sources = contents(cwd);

  const { stderr } = await ok(cli(['paper', '--bundle'], { cwd }));
  expect(stderr).not.toMatch(/Warning|Overfull/);
  expect(contents(cwd)).toMatchObject(sources);
  const generated = contents(join(cwd, 'paper', 'generated'));
  expect(
    readText(`${FIXTURE}-generated.txt`)
      .trim()
      .split('\n')
      .filter((name) => !(name in generated)),
  ).toEqual([]);
  expect(generated['table-zones.tex']).toContain('62.29');
  // Its list, of version 1, asks for surrogates of both simulations.
  expect(generated['table-surrogates.csv']).toMatch(/Brownian.*Market-like/s);
  await ok(cli(['paper', '--check'], { cwd }));
  if (hasLatex) expect(await pdflatexTwice(unpackedAsOnArxiv(cwd))).not.toMatch(/undefined/);
});
