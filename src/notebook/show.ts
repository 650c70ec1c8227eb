import type { Analysis } from '../topics/analysis/analysis';
import type { ScalingLaws } from '../topics/laws/compute';
import type { PeriodAnalysis } from '../topics/periods/compute';
import { isTabular, previewOf, rowsOf, type Tabular } from '../exhibit/data/data-table';
import { finding, table, type Exhibit, type Figure, type Table } from '../exhibit/exhibits';
import { lawsTable } from '../topics/laws/exhibits/laws';
import { periodsTable } from '../topics/periods/exhibits';
import { inTheme } from '../exhibit/charts/theme';
import { MOST_ROWS_SHOWN, proseToHtml, tableToHtml } from '../exhibit/formats/html';
import { inspectionSummaryOf } from '../topics/inspection/exhibits';
import { summaryOf, warningsOf } from '../topics/analysis/exhibits/summary';
import { toSvg } from '../exhibit/formats/svg';
import { proseToText, tableToText } from '../exhibit/formats/text';
import type { Inspection } from '../topics/inspection/compute';
import { InputError } from '../support/errors';
import { cellHost } from '../support/task';
import {
  EXHIBIT_MIME,
  NOTEBOOK_FORMAT_VERSION,
  problemOfName,
  type MimeBundle,
  type NamedExhibit,
} from './format';

/** A table, figure, finding or set of macros; an analysis, scaling laws or an inspection; a series or an event log; a polars or danfo frame; or records. */
export type Showable = Exhibit | Analysis | PeriodAnalysis | ScalingLaws | Inspection | Tabular;

const KINDS = ['table', 'figure', 'finding', 'macros'];

/**
 * Shows a result, table or figure in the notebook; outside one, it prints text.
 * With a `name` it also goes into the paper, as `paper/generated/<name>.tex`.
 */
export function show(value: Showable, name?: string): Promise<void> {
  const problem = name !== undefined && problemOfName(name);
  if (problem) throw new InputError(problem);
  const exhibit = exhibitOf(value, name !== undefined);
  if (!exhibit)
    throw new InputError(
      'show takes a table, figure, finding, analysis, series, event log, frame or array of records. Is an await missing?',
    );
  const host = cellHost();
  if (host)
    return host.display(bundlesOf(exhibit, name ?? (exhibit.kind === 'macros' ? 'macros' : undefined)));
  console.log(textOf(exhibit));
  return Promise.resolve();
}

/** Undefined for what `show` does not know. Long data are cut to their head and tail, but less so `forPaper`. */
export function exhibitOf(value: unknown, forPaper = false): Exhibit | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (!forPaper && rowsOf(value)?.length === 0) return finding('No rows.');
  if (isTabular(value))
    return previewOf(value, forPaper ? (Array.isArray(value) ? Infinity : MOST_ROWS_SHOWN) : undefined);
  if ('kind' in value && KINDS.includes(value.kind as string)) return value as Exhibit;
  if ('rulesAgree' in value) return withWarnings(summaryOf(value as Analysis), warningsOf(value as Analysis));
  if ('thresholds' in value && 'fits' in value)
    return withWarnings(lawsTable(value as ScalingLaws), (value as ScalingLaws).source.warnings);
  if ('usualSpacingMs' in value)
    return withWarnings(inspectionSummaryOf(value as Inspection), (value as Inspection).warnings);
  if ('by' in value && 'rows' in value)
    return withWarnings(periodsTable(value as PeriodAnalysis), (value as PeriodAnalysis).source.warnings);
  return undefined;
}

function withWarnings(summary: Table, warnings: string[]): Table {
  return {
    ...summary,
    note: [summary.note ?? '', ...warnings.map((warning) => `Warning: ${warning}`)].join('\n').trim(),
  };
}

function asTable(exhibit: Extract<Exhibit, { kind: 'table' | 'macros' }>): Table {
  if (exhibit.kind === 'table') return exhibit;
  return table(
    '',
    Object.entries(exhibit.values).map(([name, value]) => ({ Macro: `\\${name}`, Value: value })),
  );
}

function textOf(exhibit: Exhibit): string {
  if (exhibit.kind === 'figure') return `Figure: ${proseToText(exhibit)}`;
  if (exhibit.kind === 'finding') return proseToText(exhibit);
  const { rows, ...rest } = asTable(exhibit);
  return tableToText({ ...rest, rows: rows.slice(0, MOST_ROWS_SHOWN) });
}

async function bundlesOf(exhibit: Exhibit, name?: string): Promise<MimeBundle[]> {
  const svgs: string[] = [];
  if (exhibit.kind === 'figure') for (const spec of exhibit.specs) svgs.push(await toSvg(spec));
  const html =
    exhibit.kind === 'figure' || exhibit.kind === 'finding'
      ? proseToHtml(exhibit)
      : tableToHtml(asTable(exhibit));
  const named: NamedExhibit | undefined =
    name === undefined ? undefined : { formatVersion: NOTEBOOK_FORMAT_VERSION, name, exhibit, svgs };
  // A front end prefers HTML to a chart, so a figure's caption is an output of its own.
  const pages = svgs.map((svg, page) => ({
    'application/vnd.vegalite.v5+json': inTheme((exhibit as Figure).specs[page]),
    'image/svg+xml': svg,
    'text/plain': textOf(exhibit),
  }));
  return [
    ...pages,
    { 'text/html': html, 'text/plain': textOf(exhibit), ...(named && { [EXHIBIT_MIME]: named }) },
  ];
}
