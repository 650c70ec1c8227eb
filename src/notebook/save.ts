import { writeFile } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { types } from 'node:util';
import { exhibitOf, type Showable } from './show';
import { isTabular, rowsOf, table, type Rows } from '../exhibit/data/data-table';
import { titlesOf, type Cell, type Exhibit, type Figure } from '../exhibit/exhibits';
import { findingToLatex, macrosToLatex, tableToLatex } from '../exhibit/formats/latex';
import { svgToPdf } from '../exhibit/formats/pdf';
import { svgToPng } from '../exhibit/formats/png';
import { dataColumnsOf, type Records } from '../exhibit/data/records';
import { toSvg } from '../exhibit/formats/svg';
import { csvLine, tableToCsv } from '../exhibit/formats/text';
import { replaceFile, writeAtomically } from '../support/atomic';
import { InputError } from '../support/errors';
import { Task } from '../support/task';
import { isoTime, quoted } from '../support/words';
import { shown } from '../api/check-options';

const ENDINGS: Record<Exhibit['kind'], string[]> = {
  figure: ['.pdf', '.svg', '.png'],
  table: ['.csv', '.tex'],
  finding: ['.tex'],
  macros: ['.tex'],
};
const CHUNK_ROWS = 20_000;

/**
 * Writes a figure as .pdf, .svg or .png, or a table as .csv or .tex, by the ending of `path`, and gives the paths written.
 * A PDF holds all the pages of a figure; as images, the later ones are `name-page2.png` and so on.
 * As .csv, a series, an event log, a frame or the rows of a result are written whole, in full precision.
 */
export async function save(value: Showable, path: string): Promise<string[]> {
  const exhibit = exhibitOf(value, true);
  if (!exhibit || typeof path !== 'string')
    throw new InputError(
      `save takes a figure, a table, an analysis or data, and then a path, as in save(figure, 'price.pdf'), but was given ${shown(value)} and ${shown(path)}.${types.isPromise(value) ? ' Is an await missing?' : ''}`,
    );
  const ending = extname(path).toLowerCase();
  if (!ENDINGS[exhibit.kind].includes(ending))
    throw new InputError(
      `${quoted(basename(path))} cannot hold ${exhibit.kind === 'macros' ? 'macros' : `a ${exhibit.kind}`}. End the name in ${ENDINGS[exhibit.kind].join(' or ')}.`,
    );
  if (exhibit.kind === 'figure') return saveFigure(exhibit, path, ending);
  const rows =
    ending === '.csv' && exhibit !== value ? (rowsOf(value, exactTime) ?? rowsOfResult(value)) : undefined;
  if (rows) await replaceFile(path, (scratch) => writeFile(scratch, csvChunks(rows)));
  else if (exhibit.kind === 'finding') await writeAtomically(path, findingToLatex(exhibit));
  else if (exhibit.kind === 'macros') await writeAtomically(path, macrosToLatex(exhibit));
  else if (ending === '.csv') await writeAtomically(path, tableToCsv(exhibit));
  else {
    const label = basename(path, extname(path)).replace(/[^\w-]+/g, '-');
    const whole = isTabular(value) ? table('', value) : exhibit;
    await writeAtomically(path, tableToLatex(whole, label));
  }
  return [path];
}

async function saveFigure({ specs, caption }: Figure, path: string, ending: string): Promise<string[]> {
  if (specs.length === 0)
    throw new InputError(`This figure has no data, so there is nothing to save. Its caption: ${caption}`);
  const svgs: string[] = [];
  for (const spec of specs) svgs.push(await toSvg(spec));
  const contents =
    ending === '.pdf'
      ? [await svgToPdf(svgs)]
      : ending === '.png'
        ? await Promise.all(svgs.map(svgToPng))
        : svgs;
  const paths = contents.map((_, page) =>
    page === 0 ? path : `${path.slice(0, -ending.length)}-page${page + 1}${extname(path)}`,
  );
  for (const [page, content] of contents.entries()) await writeAtomically(paths[page], content);
  return paths;
}

/** To the microsecond, which is as fine as times are kept. */
function exactTime(time: number): string {
  const microseconds = Math.min(999, Math.round(1000 * (time - Math.floor(time))));
  return microseconds === 0
    ? isoTime(time)
    : isoTime(time).replace('Z', `${String(microseconds).padStart(3, '0')}Z`);
}

/** The rows of an analysis, of all thresholds or by period. */
function rowsOfResult(value: Showable): Rows | undefined {
  if (!('rows' in value)) return undefined;
  const columns = dataColumnsOf(value as Records);
  return (value.rows as object[]).map((_, row) =>
    Object.fromEntries(
      columns.map(({ name, cells, isTime }) => [
        name,
        isTime && cells[row] !== null ? exactTime(Number(cells[row])) : cells[row],
      ]),
    ),
  );
}

async function* csvChunks(rows: Rows): AsyncGenerator<string> {
  const cellOf = (value: unknown): Cell => {
    if (types.isDate(value)) return value.toJSON();
    if (typeof value === 'object' && value !== null) return JSON.stringify(value);
    return Number.isNaN(value) ? null : (value as Cell);
  };
  const titles = rows.titles ?? titlesOf(rows.slice(0, rows.length));
  const task = new Task();
  yield csvLine(titles);
  for (let from = 0; from < rows.length; from += CHUNK_ROWS) {
    await task.checkpoint();
    yield rows
      .slice(from, from + CHUNK_ROWS)
      .map((row) => csvLine(titles.map((title) => cellOf(row[title]))))
      .join('');
  }
}
