export type DecimalMark = '.' | ',';

const MISSING =
  /^(|null|nan|na|n\/a|#n\/a( n\/a| field not applicable)?|n\.a\.|none|nil|nat|<na>|\\n|\.|-|--|–|—)$/i;
const CODE =
  '(?:USD[TC]?|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|HKD|SGD|INR|KRW|BRL|MXN|SEK|NOK|DKK|PLN|ZAR|BTC|kr\\.?|zł|Fr\\.)';
const CURRENCY = new RegExp(`^(-?)(?:[A-Z]{0,2}\\p{Sc}|${CODE})\\s*|\\s*(?:\\p{Sc}|${CODE})$`, 'u');
const PLAIN = { '.': /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i, ',': /^[+-]?(\d+,?\d*|,\d+)(e[+-]?\d+)?$/i };
// India writes groups of two digits.
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}([,\s'’]\d{2,3})*[,\s'’]\d{3}(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([.\s'’]\d{3})+(,\d*)?$/,
};

export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/** The number in a cell, with or without a currency sign and thousands marks; NaN when it holds none. */
export function parseNumber(text: string, decimal: DecimalMark): number {
  let digits = text;
  if (!PLAIN[decimal].test(digits)) {
    if (text === '') return NaN;
    digits = text
      .normalize('NFKC')
      .replace(/^\((.*)\)$/, '-$1')
      .replace('−', '-')
      .replace(CURRENCY, '$1');
    if (GROUPED[decimal].test(digits)) digits = digits.replace(decimal === '.' ? /[^\d.-]/g : /[^\d,-]/g, '');
    else if (!PLAIN[decimal].test(digits)) return NaN;
  }
  return Number(decimal === ',' ? digits.replace(',', '.') : digits);
}

/** Reads a number with a decimal point or, if that fails, with a decimal comma. */
export function anyNumber(text: string): number {
  const value = parseNumber(text, '.');
  return Number.isNaN(value) ? parseNumber(text, ',') : value;
}

export function isNumber(text: string): boolean {
  return !Number.isNaN(anyNumber(text));
}

/** The decimal mark with which more of the cells can be read. Undefined on a tie. */
export function provenDecimalMark(cells: readonly string[]): DecimalMark | undefined {
  let lead = 0;
  for (const cell of cells) {
    lead += Number(Number.isNaN(parseNumber(cell, ','))) - Number(Number.isNaN(parseNumber(cell, '.')));
  }
  return lead === 0 ? undefined : lead > 0 ? '.' : ',';
}
