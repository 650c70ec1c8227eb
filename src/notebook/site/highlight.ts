import { createRequire } from 'node:module';
import { escapeAttribute } from '../../exhibit/formats/html';
import { counted } from '../../support/words';

/** A longer cell starts folded. */
const MOST_OPEN_LINES = 10;

/** highlight.js's own declarations would bring the browser's types into the whole package. */
interface Highlighter {
  registerLanguage(name: string, grammar: unknown): void;
  highlight(code: string, options: { language: string }): { value: string };
}

const load = createRequire(__filename);
const highlighter = load('highlight.js/lib/core') as Highlighter;
highlighter.registerLanguage('typescript', load('highlight.js/lib/languages/typescript'));

export function codeToHtml(source: string): string {
  const code = source.trimEnd();
  const lines = code.split('\n');
  const gist = lines.find((line) => /^(?!import\b|\}|\s)./.test(line)) ?? lines[0];
  const summary = `<span>${counted(lines.length, 'line')} of code</span> <code>${escapeAttribute(gist.slice(0, 120))}</code>`;
  const html = highlighter.highlight(code, { language: 'typescript' }).value;
  return `<details class="code"${lines.length > MOST_OPEN_LINES ? '' : ' open'}><summary>${summary}</summary><pre><code>${html}</code></pre></details>`;
}
