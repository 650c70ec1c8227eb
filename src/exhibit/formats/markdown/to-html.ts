import type MarkdownIt from 'markdown-it';
import { mathsToHtml } from './maths';
import { nameIn, parse, parser } from './parse';
import { detailsOf, referenceWord, type Cited, type Token } from './syntax';
import { citationInWords, plainName } from './to-text';

export interface HtmlOptions {
  /** The values of the paper's macros. A macro that is missing here is shown by its name. */
  macros?: Record<string, string>;
  /** The words for a key of the bibliography, such as "Houweling 2025". Default: the key. */
  citationOf?: (key: string) => string | undefined;
  /**
   * The address to which a label (`tab:zones`), a key, or the name in `{{zones}}` links. A label that the text defines
   * becomes the `id` of its element.
   */
  hrefOf?: (name: string) => string | undefined;
  /** Whether the page has KaTeX's style sheet. Without it, maths is written as MathML, which needs none. */
  hasKatexStyle?: boolean;
  /** One run of text, without a paragraph around it. */
  isCaption?: boolean;
}

type Rule = (token: Token, options: HtmlOptions) => string;

const attribute = (text: string): string => parser().utils.escapeHtml(text);
/** Jupyter would take two dollar signs for maths. */
const text = (content: string): string => attribute(content).replaceAll('$', '<span>$</span>');
const aside = (html: string): string => `<p class="aside" style="opacity:0.7"><small>${html}</small></p>\n`;

function idOf(token: Token): string {
  const { label } = detailsOf(token);
  return label ? ` id="${attribute(label)}"` : '';
}

function linked(html: string, name: string, { hrefOf }: HtmlOptions): string {
  const href = hrefOf?.(name);
  return href === undefined ? html : `<a href="${attribute(href)}">${html}</a>`;
}

const RULES: Record<string, Rule> = {
  text: ({ content }) => text(content),
  comment: () => '',
  raw_latex: ({ content, block }) =>
    block ? `<pre><code>${attribute(content)}</code></pre>\n` : `<code>${attribute(content)}</code>`,
  footnote_mark: ({ content }) => text(content),
  footnote_open: () => ' <small>(',
  footnote_close: () => ')</small>',
  heading_open: (token) => `<${token.tag}${idOf(token)}>`,
  table_open: (token, options) => {
    const { caption } = detailsOf(token);
    return `<table${idOf(token)}>${caption ? `<caption>${render(caption, options)}</caption>` : ''}\n`;
  },
  maths: (token, { macros = {}, hasKatexStyle = false }) => {
    const html = mathsToHtml(token, macros, hasKatexStyle);
    return token.block ? `<div${idOf(token)}>${html}</div>\n` : `<span${idOf(token)}>${html}</span>`;
  },
  macro: ({ content }, { macros = {} }) =>
    Object.hasOwn(macros, content) ? text(macros[content]) : `<code>\\${content}</code>`,
  citation: (token, options) => {
    const nameOf = (cited: Cited): string => {
      const words = referenceWord(cited.key) ? undefined : options.citationOf?.(cited.key);
      return linked(`<cite>${text(words ?? plainName(cited))}</cite>`, cited.key, options);
    };
    return citationInWords(token, nameOf, (note) => render(parse(note, true), options));
  },
  placement: ({ content }, options) =>
    aside(`Here the paper has ${linked(`<code>${attribute(content)}</code>`, content, options)}.`),
};

let renderer: MarkdownIt['renderer'] | undefined;

function render(tokens: Token[], options: HtmlOptions): string {
  if (!renderer) {
    renderer = parser().renderer;
    for (const [type, rule] of Object.entries(RULES))
      renderer.rules[type] = (all, index, _settings, env: HtmlOptions) => rule(all[index], env);
  }
  return renderer.render(tokens, parser().options, options);
}

/** A Markdown cell or caption as HTML that needs no script. HTML in it stays text. */
export function markdownToHtml(source: string, options: HtmlOptions = {}): string {
  const name = options.isCaption ? undefined : nameIn(source);
  const html = render(parse(source, options.isCaption), options);
  return name ? aside(`In the paper as <code>${attribute(name)}</code>`) + html : html;
}
