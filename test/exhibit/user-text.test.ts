import { globSync } from 'tinyglobby';
import { describe, expect, it } from 'vitest';
import { analyze, figures, macros, simulateMarket, table, type Dataset } from '../../src';
import { tableToHtml } from '../../src/exhibit/formats/html';
import { tableToLatex } from '../../src/exhibit/formats/latex';
import { escapeLatex, latexProse, printedAsCodes } from '../../src/exhibit/formats/latex-text';
import { toSvg } from '../../src/exhibit/formats/svg';
import { tableToCsv } from '../../src/exhibit/formats/text';
import { ticksOfPrices } from '../../src/read/ticks';
import { diagnose } from '../../src/topics/diagnostics/compute';
import { fontWarning } from '../../src/workspace/paper/font-warning';
import { ROOT } from '../helpers/cli';
import { readText } from '../helpers/scratch';

async function dataset(name: string, prices: ArrayLike<number>): Promise<Dataset> {
  const series = { prices: Float64Array.from(prices) };
  const analysis = await analyze(series);
  const { diagnostics } = await diagnose(ticksOfPrices(series), { surrogates: 5 });
  return { id: 'x', name, origin: 'ticks', description: '', paperDataset: null, analysis, diagnostics };
}

const NAME = 'S&P_500 <5%>';
const busy = await dataset(NAME, simulateMarket({ ticks: 60_000 }).prices);

describe("a user's text stays text", () => {
  it('in LaTeX', () => {
    expect(escapeLatex(NAME)).toBe('S\\&P\\_500 \\textless{}5\\%\\textgreater{}');
    expect(escapeLatex('\\input{x} ^^5c --\n\n金')).toBe(
      '\\textbackslash{}input\\{x\\} \\textasciicircum{}\\textasciicircum{}5c -{}- {[}U+91D1{]}',
    );
    expect(tableToLatex(table('', [{ a: '[1em]', b: -0.5 }]), 't')).toContain('{[}1em{]} & $-$0.5 \\\\');
    expect(() => macros({ 'a}b': 1 })).toThrow(/cannot name a LaTeX macro/);
  });

  it('or is warned of, where the fonts lack it', () => {
    const warningOn = (text: string) =>
      fontWarning(
        new Map([
          ['a.tex', latexProse(text)],
          ['a.csv', text],
        ]),
      );
    expect(warningOn(`${NAME} δ Сбербанк`)).toBe('');
    expect(warningOn('金 and 金, at 🚀')).toMatch(/in a\.tex the PDF .* lack: 金, 🚀\./);
  });

  it("and the report's own words need no character that they lack", () => {
    const sources = globSync('src/{topics/*/exhibits{,/*},exhibit/wording,exhibit/charts/panels}.ts', {
      cwd: ROOT,
      absolute: true,
    });
    const words = sources.map((file) => readText(file).replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, ''));
    expect(sources.length).toBeGreaterThan(20);
    expect(printedAsCodes(escapeLatex(words.join('')))).toEqual([]);
  });

  it('in HTML and SVG', async () => {
    expect(tableToHtml(table('<b>', [{ '<i>': '<script>$' }], '<u>'))).not.toMatch(/<(b|i|u|script)>/);
    expect(await toSvg(figures.scaling([busy]).specs[0])).toContain('>S&amp;P_500 &lt;5%&gt;</text>');
  });

  it('in CSV', () => {
    expect(tableToCsv(table('', [{ a: '=1+1', b: -2, c: 'x,"y"' }]))).toBe('a,b,c\n\'=1+1,-2,"x,""y"""\n');
  });
});
