import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { markdown, table } from '../../../src/exhibit/exhibits';
import { tableToHtml } from '../../../src/exhibit/formats/html';
import { cli, ok } from '../../helpers/cli';
import { startLab } from '../../helpers/lab';
import { notebook, smallWorkspace } from '../../helpers/workspace';

// Their versions of nbconvert have different sanitizers.
const PYTHONS = { newest: {}, oldest: { PYTHON: 'python3.10', PYENV_VERSION: '3.10' } };

function executedNotebook() {
  const stored = JSON.parse(notebook({ type: 'markdown', source: '# Title\n\nProse.' }, 'show(counts)'));
  const html = `${tableToHtml(table(markdown('At $\\delta^2$'), [{ Count: 42 }]))}<script>window.ran = 1</script>`;
  stored.cells[0] = { cell_type: 'markdown', source: stored.cells[0].source, metadata: {} };
  stored.cells[1].outputs = [{ output_type: 'display_data', data: { 'text/html': html }, metadata: {} }];
  return JSON.stringify(stored);
}

it.for(Object.entries(PYTHONS))(
  'exports HTML without raw tags on the %s Python',
  async ([, python], { skip }) => {
    const env: NodeJS.ProcessEnv = { ...process.env, ...python };
    if (spawnSync(env.PYTHON ?? 'python3', ['--version'], { env }).status !== 0)
      skip('that Python is not installed');
    const cwd = smallWorkspace({ 'counts.ipynb': executedNotebook() });
    await ok(cli(['lab', '--setup-only'], { cwd, env }));
    const lab = await startLab({ cwd, env });
    try {
      const { origin, search: token } = lab.address;
      // What the menu asks for when its dialog is left as it is.
      const page = await (
        await fetch(`${origin}/nbconvert/html/counts.ipynb${token}&sanitize_html=true`)
      ).text();
      const body = page.slice(page.indexOf('<body'));
      expect(body).toMatch(/<h1.*Title.*<p>Prose.*<msup><mi>δ<\/mi>.*<th style="text-align: ?right.*>42</s);
      expect(body.match(/&lt;\/?\w+/g)).toEqual(['&lt;script', '&lt;/script']);
    } finally {
      await lab.stop();
    }
  },
);
