// Expected LaTeX follows Pandoc's manual and natbib's.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { figure, markdown, table } from '../../src/exhibit/exhibits';
import { proseToHtml, tableToHtml } from '../../src/exhibit/formats/html';
import { figureToLatex, tableToLatex } from '../../src/exhibit/formats/latex';
import { markdownToHtml } from '../../src/exhibit/formats/markdown/to-html';
import { markdownToLatex } from '../../src/exhibit/formats/markdown/to-latex';
import { proseToText, tableToText } from '../../src/exhibit/formats/text';

const { raw } = String;

describe('Markdown as LaTeX', () => {
  it.each([
    [raw`*a* **b** $x_1 * y_2 * z$, the $n$th`, raw`\emph{a} \textbf{b} $x_1 * y_2 * z$, the $n$th`],
    ['From $5 to $10, or US$ 6: 5% & #1', raw`From \$5 to \$10, or US\$ 6: 5\% \& \#1`],
    ['a.b@c.org, é@c.org, [a@b.org], @ 5, \\@a', 'a.b@c.org, é@c.org, {[}a@b.org{]}, @ 5, @a'],
    ['@a. [@a] [@a; @b_2]', raw`\citet{a}. \citep{a} \citep{a,b_2}`],
    ['[see @a; @b, p. 3]', raw`\citep[{see}][{p. 3}]{a,b}`],
    ['[@a, ch. 1; -@b]', raw`\citetext{\citealp{a}, ch. 1; \citeyear{b}}`],
    ['@tab:a-b, [-@fig:c], @eq:d.', raw`Table~\ref{tab:a-b}, \ref{fig:c}, Equation~\eqref{eq:d}.`],
    [
      raw`\answer ticks, $2^\answer δ$, \\n`,
      raw`\answer{} ticks, $2^{\text{\answer}} \ensuremath{\delta}$, \textbackslash{}n`,
    ],
    ['# A {#sec:a}\n## B {-}', '\\section{A}\\label{sec:a}\n\n\\subsection*{B}'],
    [
      'So\n$$\na\n- b\n$$ {#eq:a}\nholds.',
      'So\n\\begin{equation}\\label{eq:a}\na\n- b\n\\end{equation}\nholds.',
    ],
    ['$$\\begin{align}a&=b\\end{align}$$', raw`\begin{align}a&=b\end{align}`],
    ['3. a\n4. [b]', '\\begin{enumerate}\\setcounter{enumi}{2}\n\\item a\n\\item {[}b{]}\n\\end{enumerate}'],
    ['[a @b](http://x.org/a_b#c)', raw`\href{http://x.org/a\_b\#c}{a \citet{b}}`],
    ['`$a$ @b \\c`', raw`\texttt{\$a\$ @b \textbackslash{}c}`],
    [
      '<!-- name: a -->\nA<!-- b -->^[*c*] "d"\n{{e}}',
      "A\\footnote{\\emph{c}} ``d''\n\n\\input{generated/e}",
    ],
    ['```{=latex}\n\\newpage\n```', raw`\newpage`],
  ])('%j', (source, latex) => {
    expect(markdownToLatex(source, { macros: ['answer'] })).toBe(latex);
  });

  it('lets no special character of the text through', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a 1{}&#%_^<>|"\n*-'), maxLength: 30 });
    const isInert = (source: string) => {
      const bare = markdownToLatex(`a${source}`.replaceAll('{{', '{')).replace(/\\[{}&#%_]/g, '');
      return !/[&#%_^]/.test(bare) && bare.split('{').length === bare.split('}').length;
    };
    fc.assert(fc.property(text, isInert), { seed: 1, numRuns: 500 });
  });
});

describe('Markdown as HTML', () => {
  it('shows names, citations, references and macros in words', () => {
    const html = markdownToHtml('<!-- name: intro -->\n# A {#sec:a}\n\\n in @tab:b [@c, p. 3] <b>\n\n{{b}}', {
      macros: { n: '<42>' },
      citationOf: () => 'Cox 1962',
      hrefOf: (name) => (name === 'tab:b' ? '#b' : undefined),
    });
    expect(html).toMatch(/<h1 id="sec:a">A<\/h1>.*<a href="#b">/s);
    expect(html.replace(/<.*?>/g, '')).toBe(
      'In the paper as intro\nA\n&lt;42&gt; in Table b (Cox 1962, p. 3) &lt;b&gt;\nHere the paper has b.\n',
    );
  });
});

it('sets a caption as Markdown only when it is marked so', () => {
  const source = raw`At *$\delta$* [@a]`;
  const [marked, plain] = [table(markdown(source), [{ a: 1 }]), table(source, [{ a: 1 }])];
  expect(tableToLatex(marked, 't')).toContain(raw`\caption{At \emph{$\delta$} \citep{a}}`);
  expect(tableToLatex(plain, 't')).toContain(raw`\caption{At {*}\$\textbackslash{}delta`);
  expect(tableToHtml(marked)).toMatch(/<em>.*<math.*<mi>δ<\/mi>/);
  expect(tableToHtml(plain)).not.toMatch(/<math|<em>/);
  expect(tableToText(marked)).toMatch(/^At \$\\delta\$ \(a\)\n/);
  const chart = figure(markdown('1. $x$'), { data: { values: [{ a: 1 }] }, mark: 'point' });
  expect(figureToLatex(chart, 'f', ['f.pdf'])).toContain(raw`\caption{1. $x$}`);
  expect(proseToHtml(chart)).toMatch(/^<p>1\. <span>.*<mi>x<\/mi>/);
  expect(proseToText(markdown('# A\n- *b*\n- c'))).toBe('A\n\n- b\n- c');
});
