import { createRequire } from 'node:module';
import { listed } from '../../support/words';
import { groupAt, latexToText } from './latex-source';

/** The fields of a BibTeX entry, as LaTeX, by their names in lower case. */
export type Reference = Record<string, string | undefined>;

interface CitationJs {
  plugins: { input: { data(text: string, format: string): { properties: object }[] } };
}

/** The start of an entry, with its type and its key; or of an abbreviation, `@string{name = …}`. */
const ENTRY = /@\s*(?!comment|preamble)(\w+)\s*(?=[{(]\s*([^,\s=]+)\s*[,=])/gi;

/** Undefined for malformed BibTeX. Citation.js takes a tenth of a second to load, so it is loaded only here. */
function parse(bibtex: string): { properties: object }[] | undefined {
  const load = createRequire(__filename);
  const { plugins } = load('@citation-js/core') as CitationJs;
  load('@citation-js/plugin-bibtex');
  try {
    return plugins.input.data(bibtex, '@bibtex/text');
  } catch {
    return undefined;
  }
}

/** The entries of .bib files. Citation.js stops at the first error in a text, so it gets one entry at a time. */
export class Bibliography {
  /** The text of each entry, by its key. */
  readonly entries = new Map<string, string>();
  private readonly abbreviations: string[] = [];
  private validAbbreviations: string | undefined;

  constructor(bibtex: string) {
    const starts = [...bibtex.matchAll(ENTRY)];
    for (const [i, { 0: start, 1: type, 2: key, index }] of starts.entries()) {
      const body = groupAt(bibtex, index + start.length);
      const text = body ? `${start}{${body}}` : bibtex.slice(index, starts.at(i + 1)?.index);
      if (type.toLowerCase() === 'string') this.abbreviations.push(text);
      else this.entries.set(key, text);
    }
  }

  /** Undefined for an unknown key, and for a malformed entry, which BibTeX itself reports. */
  get(key: string): Reference | undefined {
    const text = this.entries.get(key);
    if (!text) return undefined;
    this.validAbbreviations ??= this.abbreviations.filter(parse).join('');
    const entry = parse(this.validAbbreviations + text)?.at(0);
    return (
      entry && Object.fromEntries(Object.entries(entry.properties).map(([name, value]) => [name, `${value}`]))
    );
  }
}

/** Braces keep a name such as {Bank of England and Wales} whole. */
const OUTSIDE_BRACES = String.raw`(?![^{]*\})`;

export function authorsOf({ author, editor }: Reference): string[] {
  return (author ?? editor ?? '').split(new RegExp(String.raw`\s+and\s+${OUTSIDE_BRACES}`)).filter(Boolean);
}

function surnameOf(name: string): string {
  const [beforeComma, ...rest] = name.trim().split(new RegExp(`,${OUTSIDE_BRACES}`));
  const words = beforeComma.split(new RegExp(String.raw`\s+${OUTSIDE_BRACES}`));
  const particle = words.findIndex((word) => /^\p{Ll}/u.test(word));
  return latexToText(rest.length > 0 ? beforeComma : words.slice(particle).join(' '));
}

export const yearOf = ({ year, date = '' }: Reference): string => latexToText(year ?? date.slice(0, 4));

/** "Glattfelder et al. 2011". */
export function shortCitation(reference: Reference): string {
  const surnames = authorsOf(reference).map(surnameOf);
  const who = surnames.length > 2 || surnames.includes('others') ? `${surnames[0]} et al.` : listed(surnames);
  return `${who || latexToText(reference.title ?? '')} ${yearOf(reference)}`.trim();
}
