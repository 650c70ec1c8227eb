// Settles whether 01/02/2024 is in January or in February.
import { InputError } from '../../support/errors';
import { mention } from '../../support/mention';
import { quoted } from '../../support/words';
import type { Reading } from '../reading';
import type { Table } from '../table';
import { parseDate, type DayOrder, type WrittenDate } from '../time/dates';

interface Evidence {
  order?: DayOrder;
  /** A date that reads differently under the two orders. */
  doubt?: { cell: string; place: string; mark: string };
}

const FIX = `Say which with ${mention('dateFormat', 'dmy')} or ${mention('dateFormat', 'mdy')}.`;

/** Sets the order in each table from a day above 12 in that table, or else from the other tables. */
export async function settleDayOrders(tables: readonly Table[], reading: Reading): Promise<void> {
  const open = tables.filter(isUnsettled);
  const findings: Evidence[] = [];
  for (const table of open) findings.push(await findEvidence(table, reading));
  const proven = new Set(findings.flatMap(({ order }) => order ?? []));
  findings.forEach(({ order, doubt }, i) => {
    const { timeFormat } = open[i].layout;
    timeFormat.dayOrder = order ?? (proven.size === 1 ? [...proven][0] : undefined);
    if (timeFormat.dayOrder || !doubt) return;
    if (doubt.mark !== '.') {
      throw new InputError(
        `${doubt.place}: nothing in the file settles the day and month order of ${quoted(doubt.cell)}. ${FIX}`,
      );
    }
    timeFormat.dayOrder = 'dmy';
    reading.warn(
      `Dates with dots were read day first, as is the custom. If the month comes first, use ${mention('dateFormat', 'mdy')}.`,
    );
  });
}

function sampleDates({ sample, layout }: Pick<Table, 'sample' | 'layout'>): WrittenDate[] {
  return sample.cells(layout.time[0]).flatMap((cell) => parseDate(cell) ?? []);
}

export function isUnsettled(table: Pick<Table, 'sample' | 'layout'>): boolean {
  const { unit, pattern, dayOrder, day } = table.layout.timeFormat;
  const isKnown = day !== undefined || unit || pattern || dayOrder;
  return !isKnown && sampleDates(table).some(({ order }) => order === null);
}

async function findEvidence(table: Table, reading: Reading): Promise<Evidence> {
  // With two digits for the year, a last number that changes more often than the first may be the day.
  const dates = sampleDates(table);
  const variety = (field: number): number => new Set(dates.map(({ fields }) => fields[field])).size;
  if (
    dates.every(({ fields }) => fields[2] <= 31 && fields[1] <= 12) &&
    variety(2) > Math.max(variety(0), variety(1))
  ) {
    const [example] = table.sample.cells(table.layout.time[0]);
    table.sample.fail(
      `the year of ${quoted(example)} could come first or last. Give the order with ${mention('dateFormat')} ymd, dmy or mdy.`,
    );
  }
  let doubt: Evidence['doubt'];
  const [column] = table.layout.time;
  for await (const rows of table.rows([column])) {
    await reading.task.checkpoint();
    for (const { cells, place } of rows) {
      const cell = cells[column] ?? '';
      const date = parseDate(cell);
      if (!date || date.order) continue;
      const [first, second] = date.fields;
      if (first > 12 !== second > 12) return { order: first > 12 ? 'dmy' : 'mdy' };
      if (first !== second) doubt ??= { cell, place, mark: date.mark };
    }
  }
  return { doubt };
}
