import { existsSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { EXHIBIT_MIME } from '../../src/notebook/format';
import { Bibliography, shortCitation } from '../../src/notebook/site/bibliography';
import type { SiteContent, SiteNotebook } from '../../src/notebook/site/content';
import { argumentOf, latexToText } from '../../src/notebook/site/latex-source';
import { siteFiles } from '../../src/notebook/site/site';
import { finding, macros, table, type Exhibit } from '../../src/exhibit/exhibits';
import { escapeLatex } from '../../src/exhibit/formats/latex-text';
import { ok } from '../helpers/cli';
import { put, readText } from '../helpers/scratch';
import { notebook, paper, smallWorkspace } from '../helpers/workspace';

type Cell = SiteNotebook['cells'][number];
const text = (source: string, name?: string): Cell => ({
  type: 'markdown',
  source,
  name,
  tags: [],
  outputs: [],
});
const shown = (name: string, exhibit: Exhibit): Cell => ({
  type: 'code',
  source: 'show(x)',
  tags: [],
  outputs: [
    { output_type: 'display_data', data: { 'text/html': '', [EXHIBIT_MIME]: { name, exhibit, svgs: [] } } },
  ],
});

function pagesOf(notebooks: Record<string, Cell[]>, rest: Partial<SiteContent> = {}) {
  const list = Object.entries(notebooks).map(([name, cells]) => ({ name, cells }));
  const files = siteFiles({ notebooks: list, latex: '', bibtex: '', aux: '', hasPdf: false, ...rest });
  return Object.fromEntries([...files].filter(([path]) => path.endsWith('.html'))) as Record<string, string>;
}
const mainText = (html: string) =>
  /<main>(.*)<footer>/s
    .exec(html)![1]
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');

describe('the front page', () => {
  it('has the title, the abstract, the markets and the conclusion, in that order', () => {
    const cells = [
      text('# Closing\n\nSo it ends.', 'conclusion'),
      shown('finding-overview', finding('Not here.')),
      shown('table-markets', table('By market', [{ Asset: 'tin' }])),
      shown('figure-markets', { kind: 'figure', caption: 'Empty.', specs: [] }),
      shown('finding-abstract', finding('In brief.')),
    ];
    const latex =
      '% \\title{Old}\n\\title[Short]{Tin \\& lead:\\\\a {study}\\thanks{Paid.}}\\author{A \\and B}';
    const front = pagesOf(
      { 'one.ipynb': [text('# One\n\nFirst. Second.'), ...cells] },
      { latex, hasPdf: true },
    )['index.html'];
    expect(mainText(front)).toBe(
      ' Tin &#38; lead: a study A B Read the paper (PDF) Abstract In brief. From the notebook One Across markets By market Asset tin From the notebook One Closing So it ends. From the notebook One The notebooks One First. ',
    );
  });

  it('falls back on the named findings, the overview first', () => {
    const cells = [
      shown('finding-rate-parts', finding('Later.')),
      shown('finding-overview', finding('First.')),
    ];
    const front = pagesOf({ 'a.ipynb': cells })['index.html'];
    expect(mainText(front)).toMatch(/Overview First\..*Rate parts Later\./);
    expect(front).not.toContain('paper.pdf');
  });
});

it('citations, references, macros and links to notebooks lead somewhere', () => {
  const source = 'We count \\answer in @tab:n, @sec:how and @sec:latex [@levy; @unknown]. See [b](b.ipynb).';
  const pages = pagesOf(
    {
      'a.ipynb': [text(source, 'abstract')],
      'b.ipynb': [
        text('# How {#sec:how}', 'how'),
        shown('n', table('Counts', [{ n: 1 }])),
        shown('macros', macros({ answer: 42 })),
      ],
    },
    {
      bibtex:
        "@book{levy, author = {L{\\'e}vy, Paul}, title = {Processus}, year = 1948}\n@book{other, title={Uncited}}",
      aux: '\\newlabel{tab:n}{{A3}{2}{Counts}{table.3}{}}\n\\newlabel{sec:latex}{{4.1}{2}{}{}{}}',
      hasPdf: true,
    },
  );
  expect(mainText(pages['index.html'])).toContain(
    'We count 42 in Table A3 , Section how and Section 4.1 ( Lévy 1948 ; unknown ).',
  );
  expect(mainText(pages['site/b.html'])).toContain('Table A3. Counts');
  expect(mainText(pages['site/references.html'])).toBe(' References Lévy, Paul (1948). Processus ');
  for (const [path, html] of Object.entries(pages)) {
    for (const [, file, id] of html.matchAll(/<a [^>]*?href="([^"#]*)#?([^"]*)"/g)) {
      const target = file ? posix.join(posix.dirname(path), file) : path;
      if (target !== 'paper.pdf')
        expect(pages[target], `${path}: ${file}#${id}`).toContain(id && `id="${id}"`);
    }
  }
});

it("file names and the author's text stay text", () => {
  const markup = '<u a="1">&';
  const names = [
    `${markup}.ipynb`,
    'a b#?%.ipynb',
    'a-b.ipynb',
    'A-B.ipynb',
    'references.ipynb',
    'nul.ipynb',
    'Ж.ipynb',
  ];
  const code: Cell = {
    type: 'code',
    source: `// ${markup}`,
    tags: [],
    outputs: [{ output_type: 'stream', name: 'stdout', text: markup }],
  };
  const cells = [
    text(`## ${markup}\n\n${markup} @k`),
    code,
    shown('abstract', finding(markup)),
    shown('t', table(markup, [{ [markup]: markup }])),
  ];
  const pages = pagesOf(Object.fromEntries(names.map((name) => [name, cells])), {
    latex: `\\title{${markup}}\\author{${markup}}`,
    bibtex: `@misc{k, author={${markup}}, title={${markup}}, year={${markup}}, url={https://example.org/${markup}}}`,
  });
  const paths = Object.keys(pages);
  expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(names.length + 2);
  expect(paths.filter((path) => !/^(site\/)?(?!nul\.)[\w-]+\.html$/.test(path))).toEqual([]);
  expect(Object.values(pages).join()).not.toMatch(/<u |a="1"/);
});

it.each(['50 % of A&B_c #1 {x} $5', 'a\\b ^ ~ <c> | "d" [e] * – f… --', 'Частота событий, Zürich'])(
  'the title %s comes back from LaTeX as it was given',
  (title) => expect(latexToText(argumentOf('title', `\\title{${escapeLatex(title)}}`))).toBe(title),
);

it.each([
  ['Glattfelder, J. B. and Dupuis, A. and Olsen, R. B.', 'Glattfelder et al. 2011'],
  ['Ulrich M\\"{u}ller and Ludwig van Beethoven', 'Müller and van Beethoven 2011'],
  ['{Bank of England and Wales}', 'Bank of England and Wales 2011'],
  ['Ann Lee and others', 'Lee et al. 2011'],
])('%s is cited as %s', (author, citation) => {
  const bibliography = new Bibliography(
    `@Article{ k,\n  note = {year = 3},\n  AUTHOR = {${author}},\n  year = "2011" }`,
  );
  expect(shortCitation(bibliography.get('k')!)).toBe(citation);
});

it('a bibliography expands abbreviations, and a malformed entry spoils no other', () => {
  const bibliography = new Bibliography(`
    @string{qf = "Quantitative " # "Finance"}
    @string{unfinished = }
    @comment{note, title = {No entry}}
    @book{broken, title = {No comma} year = 1962}
    @article{braces, journal = qf # { Letters}, year = 2011}
    % Kept by ann@example.org
    @book(parentheses, title = "Renewal {T}heory")`);
  expect([...bibliography.entries.keys()].map((key) => [key, bibliography.get(key)])).toEqual([
    ['broken', undefined],
    ['braces', { journal: 'Quantitative Finance Letters', year: '2011' }],
    ['parentheses', { title: 'Renewal {T}heory' }],
  ]);
});

it("a build rewrites only what changed, and removes a notebook's old page and nothing of the user's", async () => {
  const root = smallWorkspace({ 'notebooks/2.ipynb': notebook({ type: 'markdown', source: '# Two' }) });
  const site = join(root, 'paper/build/site');
  await ok(paper(root));
  const mine = { 'mine.html': readFileSync(join(site, '2.html')), 'figures/mine.svg': '<svg/>' };
  put(site, mine);
  const { mtimeMs } = statSync(join(site, 'assets/vega.js'));
  renameSync(join(root, 'notebooks/2.ipynb'), join(root, 'notebooks/3.ipynb'));
  await ok(paper(root));
  expect(['1', '2', '3'].map((name) => existsSync(join(site, `${name}.html`)))).toEqual([true, false, true]);
  for (const [name, content] of Object.entries(mine)) expect(readText(site, name)).toBe(String(content));
  expect(statSync(join(site, 'assets/vega.js')).mtimeMs).toBe(mtimeMs);
});
