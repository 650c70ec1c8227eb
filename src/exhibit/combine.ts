// Joins exhibits that were each made from one result.
import { restyled } from './charts/restyle';
import { finding, table, type Figure, type Finding, type Table } from './exhibits';

export type Combinable = Table | Figure | Finding | Record<string, Table>;

/** One exhibit from several of the same sort, each under its name. There must be at least one. */
export function combined<Made extends Combinable>(names: string[], parts: Made[]): Made;
export function combined(names: string[], parts: Combinable[]): Combinable {
  const { kind } = parts[0];
  if (kind === 'table') return stacked(names, parts as Table[]);
  if (kind === 'finding')
    return finding(
      ...(parts as Finding[]).flatMap(({ paragraphs }, i) =>
        paragraphs.map((text) => `${names[i]}: ${text}`),
      ),
    );
  if (kind === 'figure') {
    const figures = parts as Figure[];
    return {
      kind,
      caption: joinedText(
        names,
        figures.map(({ caption }) => caption),
      ),
      specs: figures.flatMap((figure, i) => restyled(figure, { title: names[i] }).specs),
    };
  }
  const sets = parts as Record<string, Table>[];
  return Object.fromEntries(
    Object.keys(sets[0]).map((key) => [
      key,
      stacked(
        names,
        sets.map((set) => set[key]),
      ),
    ]),
  );
}

/** A line that all the texts share is kept once. Each other line gets its name in front. */
function joinedText(names: string[], texts: string[]): string {
  const lines = texts.map((text) => text.split('\n').filter(Boolean));
  const shared = lines[0].filter((line) => lines.every((own) => own.includes(line)));
  const others = lines.flatMap((own, i) =>
    own.filter((line) => !shared.includes(line)).map((line) => `${names[i]}: ${line}`),
  );
  return [...shared, ...others].join('\n');
}

function stacked(names: string[], tables: Table[]): Table {
  const records = tables.flatMap(({ columns, rows }, i) =>
    rows.map((row) => ({
      Name: names[i],
      ...Object.fromEntries(columns.map(({ title }, at) => [title, row[at]])),
    })),
  );
  const joined = (part: 'caption' | 'note'): string =>
    joinedText(
      names,
      tables.map((one) => one[part] ?? ''),
    );
  return { ...tables[0], ...table(joined('caption'), records, joined('note')) };
}
