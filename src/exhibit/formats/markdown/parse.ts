import { createRequire } from 'node:module';
import type MarkdownIt from 'markdown-it';
import { detailsOf, pandocSyntax, type Token } from './syntax';

let loaded: MarkdownIt | undefined;

/**
 * The parser is loaded when it is first needed, since most programs have no Markdown. Of its typographic rules, only
 * the one for quotation marks is on.
 */
export function parser(): MarkdownIt {
  if (loaded) return loaded;
  const Parser = createRequire(__filename)('markdown-it') as typeof MarkdownIt;
  return (loaded = new Parser({ typographer: true }).disable('replacements').use(pandocSyntax));
}

/** A caption is one run of text, in which nothing starts a heading or a list. */
export function parse(text: string, isCaption = false): Token[] {
  return isCaption ? parser().parseInline(text, {}) : parser().parse(text, {});
}

/** All tokens in one list, including nested ones. */
export function flattened(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token) => {
    const { caption = [], cited = [] } = token.nesting < 0 ? {} : detailsOf(token);
    const notes = cited.flatMap(({ prefix, suffix }) => parse(`${prefix} ${suffix}`, true));
    return [token, ...flattened([...(token.children ?? []), ...caption, ...notes])];
  });
}

/** The name that a cell gets from a first line such as `<!-- name: introduction -->`. */
export function nameIn(source: string): string | undefined {
  return /^\s*<!--\s*name\s*:(.*?)-->/i.exec(source)?.[1].trim();
}
