import { parse } from './parse';
import { detailsOf, referenceWord, type Cited, type Token } from './syntax';

/** Writes a citation in words, for formats in which BibTeX does not do that. */
export function citationInWords(
  token: Token,
  nameOf: (cited: Cited) => string,
  noteOf: (markdown: string) => string,
): string {
  const { cited = [], isBracketed } = detailsOf(token);
  const parts = cited.map((one) => {
    const suffix = one.suffix && `, ${noteOf(one.suffix)}`;
    return `${noteOf(one.prefix)} ${nameOf(one)}${suffix}`.trim();
  });
  if (cited.every(({ key }) => referenceWord(key))) return parts.join(', ');
  return isBracketed ? `(${parts.join('; ')})` : parts[0];
}

/** "Table zones" for `tab:zones`. A key of the bibliography is returned as it is. */
export function plainName({ key, isBare }: Cited): string {
  const word = referenceWord(key);
  return word ? `${isBare ? '' : `${word} `}${key.slice(key.indexOf(':') + 1)}` : key;
}

const FIXED: Record<string, string> = {
  softbreak: ' ',
  hardbreak: '\n',
  heading_close: '\n\n',
  th_close: '\t',
  td_close: '\t',
  tr_close: '\n',
  bullet_list_close: '\n',
  ordered_list_close: '\n',
  footnote_open: ' (',
  footnote_close: ')',
  comment: '',
  raw_latex: '',
};

export function tokensToText(tokens: readonly Token[]): string {
  const textOf = (token: Token): string => {
    switch (token.type) {
      case 'maths':
        return detailsOf(token).isDisplay ? `$$${token.content}$$\n\n` : `$${token.content}$`;
      case 'macro':
        return `\\${token.content}`;
      case 'citation':
        return citationInWords(token, plainName, (note) => markdownToText(note, true));
      case 'placement':
        return `[${token.content}]\n\n`;
      case 'list_item_open':
        return `${token.info}${token.markup} `;
      case 'paragraph_close':
        return token.hidden ? '\n' : '\n\n';
      case 'table_close':
        return `${tokensToText(detailsOf(token).caption ?? [])}\n\n`;
      case 'fence':
      case 'code_block':
        return `${token.content}\n`;
      default:
        return FIXED[token.type] ?? (token.children ? tokensToText(token.children) : token.content);
    }
  };
  return tokens.map(textOf).join('');
}

/** The words without their markup. Maths stays as it was written. */
export function markdownToText(text: string, isCaption = false): string {
  return tokensToText(parse(text, isCaption))
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}
