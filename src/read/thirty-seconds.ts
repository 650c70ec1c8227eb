// US Treasuries and their futures are quoted in 32nds: 113'165 and 113-16+ both mean 113 + 16.5/32.

/** The whole number, the 32nds, and a part of a 32nd: as one digit, as a plus for a half, or as decimals. */
const QUOTE = /^([2-9]\d|[1-9]\d\d)['’-]([0-2]\d|3[01])(\d|\+|\.\d+)?$/;

/** The part of a 32nd that each last digit stands for. */
export type LastDigits = readonly number[];

/** CME writes the first decimal of an eighth, so 2 is 0.25 and 7 is 0.75. It never writes 4 or 9. */
const CUT_EIGHTHS = [0, 1, 2, 3, NaN, 4, 5, 6, 7, NaN].map((eighths) => eighths / 8);
const EIGHTHS = [0, 1, 2, 3, 4, 5, 6, 7, NaN, NaN].map((eighths) => eighths / 8);
const TENTHS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].map((tenths) => tenths / 10);

/** Returns NaN if the text is not a price in 32nds. A whole number is one. */
export function parseThirtySeconds(text: string, lastDigits: LastDigits): number {
  const [, whole, thirtySeconds, rest = '0'] = QUOTE.exec(text) ?? [];
  if (whole === undefined) return /^\d+$/.test(text) ? Number(text) : NaN;
  const part = rest === '+' ? 0.5 : rest.length === 1 ? lastDigits[Number(rest)] : Number(rest);
  return Number(whole) + (Number(thirtySeconds) + part) / 32;
}

/** If the cells are prices in 32nds, returns what their last digits mean. */
export function findThirtySeconds(cells: readonly string[]): LastDigits | undefined {
  const marked = cells.filter((cell) => /^\d+['’-]/.test(cell));
  if (2 * marked.length <= cells.length || !marked.every((cell) => QUOTE.test(cell))) return undefined;
  const conventions = marked.some((cell) => cell.endsWith('+'))
    ? [EIGHTHS, CUT_EIGHTHS]
    : [CUT_EIGHTHS, EIGHTHS];
  const fitting = [...conventions, TENTHS].find((digits) =>
    marked.every((cell) => parseThirtySeconds(cell, digits) > 0),
  );
  // Switzerland writes 27'014 for thousands. Such prices use every last digit, and could not reach the next
  // thousand without passing 27'320.
  const mayBeSwiss = marked.every(
    (cell) => /['’]\d{3}$/.test(cell) && parseInt(cell) === parseInt(marked[0]),
  );
  return mayBeSwiss && fitting !== CUT_EIGHTHS ? undefined : fitting;
}
