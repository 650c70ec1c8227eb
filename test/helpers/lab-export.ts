import { expect } from 'vitest';
import { markdown, table } from '../../src/exhibit/exhibits';
import { tableToHtml } from '../../src/exhibit/formats/html';
import { put } from './scratch';
import { notebook } from './workspace';

function executedNotebook() {
  const stored = JSON.parse(notebook({ type: 'markdown', source: '# Title\n\nProse.' }, 'show(counts)'));
  const html = `${tableToHtml(table(markdown('At $\\delta^2$'), [{ Count: 42 }]))}<script>window.ran = 1</script>`;
  stored.cells[0] = { cell_type: 'markdown', source: stored.cells[0].source, metadata: {} };
  stored.cells[1].outputs = [{ output_type: 'display_data', data: { 'text/html': html }, metadata: {} }];
  return JSON.stringify(stored);
}

/** The newest and the oldest Python both need this check, because their versions of nbconvert have different sanitizers. */
export async function expectExportWithoutRawTags(cwd: string, { origin, search: token }: URL) {
  put(cwd, { 'counts.ipynb': executedNotebook() });
  // What the menu asks for when its dialog is left as it is.
  const page = await (await fetch(`${origin}/nbconvert/html/counts.ipynb${token}&sanitize_html=true`)).text();
  const body = page.slice(page.indexOf('<body'));
  expect(body).toMatch(/<h1.*Title.*<p>Prose.*<msup><mi>δ<\/mi>.*<th style="text-align: ?right.*>42</s);
  expect(body.match(/&lt;\/?\w+/g)).toEqual(['&lt;script', '&lt;/script']);
}
