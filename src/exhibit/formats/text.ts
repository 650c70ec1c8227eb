import { sum } from '../../stats/descriptive';
import { looksLikeNumber, NO_DATA, type Cell, type Figure, type Finding, type Table } from '../exhibits';
import { markdownToText } from './markdown/to-text';

const LINE_CHARACTERS = 100;

/** Breaks lines at spaces, but keeps a number with its sign and its unit. */
function wrapped(text: string, indent = 0): string {
  const lines = text.split('\n').flatMap((paragraph) =>
    paragraph.split(/(?<![=±≤−]) (?![=±≤−%])/).reduce<string[]>((own, word) => {
      const last = own.at(-1);
      const fits = last !== undefined && indent + last.length + word.length < LINE_CHARACTERS;
      return fits ? [...own.slice(0, -1), `${last} ${word}`] : [...own, word];
    }, []),
  );
  return lines.join(`\n${' '.repeat(indent)}`);
}

/** A finding, or a caption. */
export function proseToText(exhibit: Table | Figure | Finding): string {
  const text = exhibit.kind === 'finding' ? exhibit.paragraphs.join('\n\n') : exhibit.caption;
  return exhibit.isMarkdown ? markdownToText(text, exhibit.kind !== 'finding') : text;
}

export function tableToText(table: Table): string {
  const { columns, rows, note = '', isProse } = table;
  const all = [columns.map(({ title }) => title), ...rows];
  const widths = columns.map((_, column) => all.reduce((most, row) => Math.max(most, row[column].length), 0));
  const indent = sum(widths.slice(0, -1).map((width) => width + 2));
  const pad = (cell: string, column: number): string => {
    if (isProse && column === columns.length - 1) return wrapped(cell, indent);
    return columns[column].type === 'number' ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  };
  const grid = all.map((row) => row.map(pad).join('  ').trimEnd()).filter((line) => line !== '');
  const prose = (text: string): string => (isProse ? wrapped(text) : text);
  return [prose(proseToText(table)), rows.length > 0 ? grid.join('\n') : NO_DATA, prose(note)]
    .filter(Boolean)
    .join('\n\n');
}

/** A spreadsheet would run text that starts like a formula, so such text gets an apostrophe first. */
export function csvLine(cells: readonly Cell[]): string {
  const fields = cells.map((cell) => {
    if (typeof cell !== 'string') return String(cell ?? '');
    const text = /^[=+\-@\t\r]/.test(cell) && !looksLikeNumber(cell) ? `'${cell}` : cell;
    return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return `${fields.join(',')}\n`;
}

export function tableToCsv({ columns, rows }: Table): string {
  return [columns.map(({ title }) => title), ...rows].map(csvLine).join('');
}
