import { zipSync } from 'fflate';

export interface Sheet {
  name: string;
  /** The XML inside the element `worksheet`. */
  xml: string;
  state?: string;
}

/** The parts of a small .xlsx workbook. Its shared texts are "time" and "price". */
export function workbookParts(sheets: Sheet[]): Record<string, string> {
  const relation = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="http://x/${type}" Target="${target}"/>`;
  return {
    'xl/workbook.xml': `<workbook><sheets>${sheets.map(({ name, state = 'visible' }, i) => `<sheet name="${name}" state="${state}" r:id="s${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${relation('t', 'sharedStrings', 'sharedStrings.xml')}${sheets.map((_, i) => relation(`s${i}`, 'worksheet', `worksheets/sheet${i}.xml`)).join('')}</Relationships>`,
    'xl/sharedStrings.xml': '<sst><si><t>time</t></si><si><t>price</t></si></sst>',
    ...Object.fromEntries(
      sheets.map(({ xml }, i) => [`xl/worksheets/sheet${i}.xml`, `<worksheet>${xml}</worksheet>`]),
    ),
  };
}

/** A header and these rows. `extra` gives further cells for the row with this number. */
export function sheetData(rows: { time: number; close: number }[], extra = (_row: number) => '') {
  const cells = rows.map(({ time, close }) => `<c><v>${time}</v></c><c><v>${close}</v></c>`);
  const all = ['<c t="s"><v>0</v></c><c t="s"><v>1</v></c>', ...cells];
  return `<sheetData>${all.map((row, i) => `<row r="${i + 1}">${row}${extra(i + 1)}</row>`).join('')}</sheetData>`;
}

export function zipOf(parts: Record<string, string | Uint8Array>) {
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, part]) => [path, Buffer.from(part)])));
}
