// Refuses tables that can each be read, but do not make one series together.
import { InputError } from '../../support/errors';
import { mention } from '../../support/mention';
import { isoTime, listed, quoted } from '../../support/words';
import type { Part } from '../containers/bytes';
import { contractInName, dayInName } from '../layout/file-names';
import type { ReadSettings } from '../settings';
import type { Table } from '../table';

const ONE_DAY = `${mention('date')} puts every file on one day. Leave it out, and have each date in the name of its file, as in 2024-01-31.csv.`;

/** If the table must not overlap another in time, returns the reason and the fix. */
export function whyNoOverlap({ sheet }: Part, { day }: ReadSettings): string | undefined {
  if (sheet !== undefined)
    return `Sheets that cover the same time may be several instruments. Choose one by its name with ${mention('symbol')}.`;
  return day === undefined ? undefined : ONE_DAY;
}

export function refuseMixedDays(tables: Table[], settings: ReadSettings): void {
  const stranger =
    settings.day !== undefined && tables.find(({ name }) => dayInName(name) !== dayInName(tables[0].name));
  if (stranger)
    throw new InputError(`${tables[0].name} and ${stranger.name} are named for different days. ${ONE_DAY}`);
  refuseSeveralOfOneDay(tables);
}

/** Some vendors keep a day's quotes, its trades and each of its contracts side by side. */
function refuseSeveralOfOneDay(tables: Table[]): void {
  const byDay = new Map<number | undefined, Table>();
  for (const table of tables) {
    const { day } = table.layout.timeFormat;
    const other = byDay.get(day) ?? table;
    if (day !== undefined && other.layout.prices.length !== table.layout.prices.length) {
      throw new InputError(
        `${other.name} and ${table.name} hold the quotes and the trades of one day, ${isoTime(day).slice(0, 10)}. Name one kind alone, with a glob such as "*quote*".`,
      );
    }
    const contracts = [other, table].flatMap(({ name }) => contractInName(name) ?? []);
    if (day !== undefined && new Set(contracts).size > 1) {
      throw new InputError(
        `${other.name} and ${table.name} hold several contracts of one day, ${listed(contracts.map(quoted))}. Choose one with ${mention('symbol')}.`,
      );
    }
    byDay.set(day, table);
  }
}
