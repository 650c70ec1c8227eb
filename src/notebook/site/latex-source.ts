// Reads the few pieces of an author's LaTeX that the site shows: the title, the authors and the fields of a reference.
import { escapeLatex } from '../../exhibit/formats/latex-text';

/** A piece of text or of maths. A line break is "\n". */
export type Piece = { text: string; isMaths?: boolean };

const ACCENTS: Record<string, string> = {
  '`': '\u0300',
  "'": '\u0301',
  '^': '\u0302',
  '~': '\u0303',
  '=': '\u0304',
  u: '\u0306',
  '.': '\u0307',
  '"': '\u0308',
  r: '\u030a',
  H: '\u030b',
  v: '\u030c',
  c: '\u0327',
  k: '\u0328',
};
const WORDS = new Map(
  Object.entries({
    ...{ ss: 'ß', o: 'ø', O: 'Ø', l: 'ł', L: 'Ł', aa: 'å', AA: 'Å', ae: 'æ', AE: 'Æ', oe: 'œ', i: 'i' },
    ...{ newline: '\n', quad: ' ', ldots: '…', LaTeX: 'LaTeX', TeX: 'TeX' },
    // The commands that `escapeLatex` writes, so that a title from "init --title" is shown as it was given.
    ...Object.fromEntries([...'\\^~<>|"`…–—€'].map((sign) => [escapeLatex(sign).slice(1, -2), sign])),
  }),
);
const LIGATURES: Record<string, string> = {
  '---': '—',
  '--': '–',
  '``': '“',
  "''": '”',
  '`': '‘',
  '~': '\u00a0',
};
/** Commands whose argument is not part of the text. */
const ASIDES = new Set(['thanks', 'footnote', 'label', 'vspace', 'hspace', 'inst', 'orcidlink', 'color']);
const TOKEN =
  /\$((?:\\.|[^\\$])+)\$|\\\((.*?)\\\)|\\([`'^~=."]|[urHvck](?![A-Za-z]))\s*(?:\{\\?(\p{L})\}|\\?(\p{L}))|\{\\leavevmode.*?ActualText<feff(\w+)>.*?EMC\}\\fi\}|\\\\\*?(?:\[[^\]]*\])?|\\([A-Za-z]+)\*?\s*|\\(.)|---?|``|''|./suy;

/** The text between the brace at `start` and the matching closing brace. Undefined if there is no such pair. */
export function groupAt(latex: string, start: number): string | undefined {
  if (latex[start] !== '{') return undefined;
  for (let depth = 0, at = start; at < latex.length; at++) {
    if (latex[at] === '\\') at++;
    else if (latex[at] === '{') depth++;
    else if (latex[at] === '}' && --depth === 0) return latex.slice(start + 1, at);
  }
  return undefined;
}

/** The argument of a command such as `\title`. Comments and an optional argument are skipped. */
export function argumentOf(command: string, source: string): string {
  const latex = source.replace(/(\\.)|%.*\n?[ \t]*/g, '$1');
  const found = new RegExp(`\\\\${command}\\s*(\\[[^\\]]*\\]\\s*)?(?=\\{)`).exec(latex);
  return (found && groupAt(latex, found.index + found[0].length)) ?? '';
}

/**
 * Splits LaTeX into text and maths. An unknown command is left out, but its argument is kept. `macros` holds the values
 * of the paper's macros.
 */
export function piecesOf(source: string, macros: Record<string, string> = {}): Piece[] {
  const latex = source.replace(/\s+/g, ' ').trim();
  const pieces: Piece[] = [];
  for (let at = 0; at < latex.length;) {
    TOKEN.lastIndex = at;
    const [all, dollars, brackets, accent, braced, bare, cyrillic, word, sign] = TOKEN.exec(latex) ?? [
      latex[at],
    ];
    at += all.length;
    const argument = word === 'ensuremath' || ASIDES.has(word) ? groupAt(latex, at) : undefined;
    if (argument !== undefined) at += argument.length + 2;
    const maths = dollars ?? brackets ?? (word === 'ensuremath' ? argument : undefined);
    if (maths) pieces.push({ text: maths, isMaths: true });
    else if (accent) pieces.push({ text: `${braced ?? bare}${ACCENTS[accent]}`.normalize() });
    else if (cyrillic) pieces.push({ text: Buffer.from(cyrillic, 'hex').swap16().toString('utf16le') });
    else if (word)
      pieces.push({ text: (Object.hasOwn(macros, word) ? macros[word] : WORDS.get(word)) ?? '' });
    else if (sign) pieces.push({ text: ',;: '.includes(sign) ? ' ' : '-/!@'.includes(sign) ? '' : sign });
    else if (all.startsWith('\\\\')) pieces.push({ text: '\n' });
    else if (all !== '{' && all !== '}') pieces.push({ text: LIGATURES[all] ?? all });
  }
  return pieces;
}

export function latexToText(latex: string): string {
  const texts = piecesOf(latex).map(({ text, isMaths }) => (isMaths ? text.replace(/[\\{}]/g, '') : text));
  return texts.join('').replace(/\s+/g, ' ').trim();
}

/** The number that LaTeX gave each label, from its .aux file. */
export function numbersIn(aux: string): Map<string, string> {
  const labels = aux.matchAll(/^\\newlabel\{([^{}]+)\}\{(?=\{)/gm);
  return new Map(
    Array.from(labels, (label) => [label[1], latexToText(groupAt(aux, label.index + label[0].length) ?? '')]),
  );
}
