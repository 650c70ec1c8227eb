import { NO_DATA, type Figure, type Finding, type Table } from '../exhibits';
import { markdownToHtml, type HtmlOptions } from './markdown/to-html';

/** A longer table slows the browser down, and nobody reads it. */
export const MOST_ROWS_SHOWN = 200;

export function escapeAttribute(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The dollar sign is wrapped because Jupyter would take two of them for maths. */
export function escapeHtml(text: string): string {
  return escapeAttribute(text).replaceAll('$', '<span>$</span>');
}

function paragraphsToHtml(paragraphs: readonly string[]): string {
  return paragraphs.map((paragraph) => `<p>${escapeHtml(paragraph)}</p>`).join('');
}

/** A finding, or the caption of a figure, as HTML. */
export function proseToHtml(exhibit: Figure | Finding, options: HtmlOptions = {}): string {
  if (exhibit.kind === 'finding') {
    const { paragraphs, isMarkdown } = exhibit;
    return isMarkdown ? markdownToHtml(paragraphs.join('\n\n'), options) : paragraphsToHtml(paragraphs);
  }
  return `<p>${captionToHtml(exhibit, options)}</p>${exhibit.specs.length > 0 ? '' : paragraphsToHtml([NO_DATA])}`;
}

function captionToHtml({ caption, isMarkdown }: Table | Figure, options: HtmlOptions): string {
  return isMarkdown
    ? markdownToHtml(caption, { ...options, isCaption: true })
    : escapeHtml(caption).replaceAll('\n', '<br>');
}

/** It sets no colours, and so follows a light or a dark theme. */
export function tableToHtml(table: Table, options: HtmlOptions = {}): string {
  const { caption, columns, rows, note } = table;
  const line = (tag: string, cells: string[]): string => {
    const style = (column: number): string =>
      columns[column].type === 'number'
        ? 'text-align:right;white-space:nowrap'
        : `text-align:left${/^\d{4}-\d\d-\d\d$/.test(cells[column]) ? ';white-space:nowrap' : ''}`;
    return `<tr>${cells.map((cell, column) => `<${tag} style="${style(column)}">${escapeHtml(cell)}</${tag}>`).join('')}</tr>`;
  };
  const titles = columns.map(({ title }) => title);
  const body = rows.slice(0, MOST_ROWS_SHOWN).map((row) => line('td', row));
  const cut = rows.length > MOST_ROWS_SHOWN ? `The first ${MOST_ROWS_SHOWN} of ${rows.length} rows.` : '';
  const notes = [rows.length === 0 ? NO_DATA : cut, ...(note ?? '').split('\n')].filter(Boolean);
  const grid = `<div style="overflow-x:auto"><table style="margin-left:0;font-variant-numeric:tabular-nums"><thead>${line('th', titles)}</thead><tbody>${body.join('')}</tbody></table></div>`;
  const heading = caption && `<p><strong>${captionToHtml(table, options)}</strong></p>`;
  return heading + (rows.length > 0 ? grid : '') + paragraphsToHtml(notes);
}
