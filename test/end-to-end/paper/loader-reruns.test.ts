import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ok } from '../../helpers/cli';
import { put, readText } from '../../helpers/scratch';
import { FILE, ticks, TIN, workspaceOf } from '../../helpers/tin';
import { findingCell, list, notebook, paper } from '../../helpers/workspace';

it('a notebook that loads a series or laws reruns when the ticks come, change or go, and only then', async () => {
  const root = workspaceOf({
    'data/datasets.json': list([TIN]),
    'notebooks/1.ipynb': notebook(
      findingCell(
        'series',
        "(await loadSeries('tin'))?.prices.length",
        "import { loadSeries } from 'intrinsic-time';",
      ),
    ),
    'notebooks/2.ipynb': notebook(
      findingCell(
        'laws',
        '(await loadLaws())[0].laws.source.ticks',
        "import { loadLaws } from 'intrinsic-time';",
      ),
    ),
    [FILE]: ticks(400),
  });
  const built = async () => {
    await ok(paper(root));
    return ['series', 'laws'].map((name) => readText(root, `paper/generated/${name}.tex`).trim());
  };
  expect(await built()).toEqual(['400', '400']);
  expect((await ok(paper(root))).stderr).toContain('none was run');
  rmSync(join(root, 'data/ticks'), { recursive: true });
  expect(await built()).toEqual(['undefined', '400']);
  put(root, { [FILE]: ticks(400) });
  expect(await built()).toEqual(['400', '400']);
  put(root, { [FILE]: ticks(500) });
  expect(await built()).toEqual(['500', '500']);
});
