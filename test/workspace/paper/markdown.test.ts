import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { EXHIBIT_MIME, type NotebookCell } from '../../../src/notebook/format';
import { macros, markdown, table, type Exhibit } from '../../../src/exhibit/exhibits';
import { Workspace } from '../../../src/workspace/paths';
import { renderNotebooks } from '../../../src/workspace/paper/render';
import { cli, hasLatex, ok, ROOT } from '../../helpers/cli';
import { put, readText, scratch } from '../../helpers/scratch';
import { list, notebook, paper, smallWorkspace, ZONES_CELL } from '../../helpers/workspace';

const prose = (name: string, text = '', tags: string[] = []): NotebookCell => ({
  type: 'markdown',
  source: name ? `<!-- name: ${name} -->\n${text}` : text,
  tags,
  outputs: [],
});
const shown = (name: string, exhibit: Exhibit = table('', [{ a: 1 }])): NotebookCell => ({
  type: 'code',
  source: '',
  tags: [],
  outputs: [{ output_type: 'display_data', data: { [EXHIBIT_MIME]: { name, exhibit, svgs: [] } } }],
});
const OWN_LATEX = {
  'paper/main.tex': '\\newcommand{\\E}{E}\\label{sec:own}\\bibliography{refs}\n% \\label{sec:old}',
  'paper/refs.bib': '@book{cox, author = {D. Cox}, title = {Renewal}, publisher = {Methuen}, year = 1962}',
};
const render = (cells: NotebookCell[], files: Record<string, string> = OWN_LATEX) =>
  renderNotebooks([{ name: '1.ipynb', cells }], {}, new Workspace(scratch(files)));
const inputsOf = (latex: unknown) =>
  Array.from(String(latex).matchAll(/generated\/(.*)\}/g), ([, name]) => name);

describe('named Markdown cells', () => {
  it('make a body and an appendix of what is not placed', async () => {
    const files = await render([
      prose('abstract', '\\n, $\\E[\\n]$, @sec:own, @cox, @tab:late'),
      shown('early'),
      prose('', 'A note with \\anything.'),
      prose('', '{{late}}\n{{appendix-placed}}', ['name:tagged']),
      ...['late', 'appendix-placed', 'appendix-free', 'last'].map((name) => shown(name)),
      shown('macros', macros({ n: 1 })),
    ]);
    expect(inputsOf(files.get('body.tex'))).toEqual(['early', 'tagged', 'last']);
    expect(inputsOf(files.get('tagged.tex'))).toEqual(['late', 'appendix-placed']);
    expect(inputsOf(files.get('appendix.tex'))).toEqual(['appendix-free']);
  });

  it("leave the name body to a user's exhibit or file", async () => {
    expect((await render([shown('body')])).get('body.tex')).toContain('\\label{tab:body}');
    expect((await render([shown('Body')])).has('body.tex')).toBe(false);
    expect((await render([shown('a')], { 'paper/generated/body.tex': 'Mine.' })).has('body.tex')).toBe(false);
  });

  it.each([
    [prose('b', '\\answr'), /no macro \\answr/],
    [prose('b', '$\\answr$'), /Undefined control sequence: \\answr/],
    [prose('b', '$\\frac{1$'), /maths .* cannot be typeset/],
    [prose('b', '$5%$'), /Write \\%/],
    [prose('b', '[@cox; @cocks]'), /@cocks is not in the bibliography, which has: cox/],
    [prose('b', '@sec:old'), /@sec:old refers to nothing.*sec:own/],
    [shown('b', table(markdown('@fig:a'), [])), /@fig:a refers to nothing/],
    [prose('b', '{{c}}'), /\{\{c\}\} names no exhibit/],
    [prose('b', '{{a}}'), /inside itself/],
    [prose('b', '{{b}}'), /placed by 1\.ipynb, cell 1 already/],
    [prose('b', '# B {#sec:a}'), /label "sec:a" is taken by 1\.ipynb, cell 1/],
    [prose('b', '![](x.png)'), /an image/],
    [prose('b', '', ['name:c']), /named "b" and "c"/],
    [prose('../b'), /cannot name a file/],
    [prose('A'), /name "a" is taken/],
  ])('are refused with their place: %#', async (cell, problem) => {
    const message = await render([prose('a', '# A {#sec:a}\n{{b}}'), cell]).catch(String);
    expect(message).toMatch(/^InputError: 1\.ipynb, cell 2: /);
    expect(message).toMatch(problem);
  });
});

const STUDY = `# On $\\delta$ & "more" {#sec:a}
@cox counts \\answer changes [see @cox, p. 3; -@cox] for $5^[Or [50%](http://x.org/a_b?c=1&d=%20#e~).] in @tab:zones:
$$ N = \\answer δ $$ {#eq:n}
where @eq:n holds, as in @sec:a and @tab:own.

{{zones}}

1. one
   - \`it's_{a}\`
2. > two

| Name | Words |
| ---: | ----- |
| [1]  | ${'Many words. '.repeat(20)} |

: Of *my* own, [linked](http://x.org/a_b#c) {#tab:own}

\`\`\`
if (δ) {
  \\end{verbatim} % $

}
\`\`\`
`;

it.skipIf(!hasLatex)('typesets a study from notebooks alone, and sees an edit without a run', async () => {
  const cells = (text: string) => ({
    'notebooks/1.ipynb': notebook(
      { type: 'markdown', source: text, tags: ['name:results'] },
      `${ZONES_CELL}\nshow({ kind: 'macros', values: { answer: '1,234' } });`,
    ),
  });
  const cwd = smallWorkspace({
    ...OWN_LATEX,
    ...cells(STUDY),
    'paper/preamble.tex': readText(ROOT, 'paper', 'preamble.tex'),
    'paper/main.tex':
      '\\documentclass{article}\\input{preamble}\\input{generated/macros}\\begin{document}\\input{generated/body}\\bibliographystyle{plainnat}\\bibliography{refs}\\end{document}',
    'notebooks/Untitled1.ipynb': 'not even JSON',
    'notebooks/scratch/a.ipynb': notebook('throw 1'),
    'notebooks/old/b.ipynb': notebook('throw 1'),
  });
  const { stderr } = await ok(cli(['paper'], { cwd }));
  expect(stderr).not.toMatch(/Warning|Overfull/);
  expect(stderr).toMatch(/Scratch .*: Untitled1\.ipynb, scratch\/a\.ipynb\..*subfolders .*: old\/b\.ipynb/s);

  put(cwd, cells('Other prose, on 金.'));
  expect(await paper(cwd, '--check')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/none was run.*results\.tex differs/s),
  });
  expect((await ok(paper(cwd))).stderr).toMatch(/Warning: in results\.tex .* lack: 金/);
  expect(readText(cwd, 'paper', 'generated', 'results.tex')).toBe('Other prose, on {[}U+91D1{]}.\n');
});

it('removes several datasets, or none', async () => {
  const datasets = ['A', 'B', 'C'].map((id) => ({ id, kind: 'published' }));
  const cwd = scratch({ 'data/datasets.json': list(datasets) });
  const left = () => JSON.parse(readText(join(cwd, 'data', 'datasets.json'))).datasets;
  expect(await cli(['remove', 'A', 'D'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`"D"`),
  });
  expect(left()).toEqual(datasets);
  expect((await ok(cli(['remove', 'A', 'C'], { cwd }))).stdout).toMatch(/Removed A and C /);
  expect(left()).toEqual([datasets[1]]);
});
