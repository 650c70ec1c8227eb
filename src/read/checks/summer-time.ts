// HistData states UTC−5 all year, but its files follow New York's summer time, in some years from Europe's dates on.
// Markets open each week at a fixed hour in New York, so the hour of the opening in the file shows that week's clock.
import { mention } from '../../support/mention';
import { DAY, HOUR } from '../../support/time';
import { Reading } from '../reading';
import type { Table } from '../table';
import { Zone } from '../time/zone';

const NEW_YORK = 'America/New_York';
const STATED_OFFSET = -5 * HOUR;
/** The hours in New York at which the week opens for currencies, and for metals and indices. */
const [CURRENCIES_OPEN, FUTURES_OPEN] = [17, 18];

/** Follows the weeks of one table, whose times were read as UTC−5. */
class Weeks {
  /** Whether the first week that showed its clock was on summer time. */
  first: boolean | undefined;
  hasSummerTime = false;
  private usualOpening: number | undefined;
  private previous = -Infinity;
  private shift = 0;

  /** `follows` is assumed for summer weeks until an opening shows otherwise. */
  constructor(
    private readonly newYork: Zone,
    private follows = false,
  ) {}

  /** Corrects the times in place. */
  correct(times: Float64Array): void {
    let { previous, shift } = this;
    for (let i = 0; i < times.length; i++) {
      const time = times[i];
      if (time - previous > DAY) shift = this.shiftAfterPause(time, time - previous);
      times[i] = time + shift;
      previous = time;
    }
    Object.assign(this, { previous, shift });
  }

  isSummer(time: number): boolean {
    return this.newYork.toWallClock(time) - time !== STATED_OFFSET;
  }

  private shiftAfterPause(time: number, pause: number): number {
    const written = new Date(time + STATED_OFFSET);
    const hour = written.getUTCHours();
    const isOpening = written.getUTCDay() === 0 || (written.getUTCDay() === 1 && pause < Infinity);
    if (!this.isSummer(time)) {
      if (isOpening && pause < Infinity) this.usualOpening = hour;
      return 0;
    }
    // The weekend of currencies has 48 hours, and that of futures has an hour or two more.
    const isFutures = hour > CURRENCIES_OPEN || (pause > 48.5 * HOUR && pause < 50 * HOUR);
    const usual = this.usualOpening ?? (isFutures ? FUTURES_OPEN : CURRENCIES_OPEN);
    if (isOpening && (hour === usual || hour === usual - 1)) {
      this.follows = hour === usual;
      this.first ??= this.follows;
    }
    this.hasSummerTime ||= this.follows;
    return this.follows ? -HOUR : 0;
  }
}

/** Makes the tables correct their times week by week. */
export async function followSummerTime(all: readonly Table[], { settings, task }: Reading): Promise<void> {
  const tables = all.filter(({ layout }) => layout.timeFormat.mayHideSummerTime);
  const newYork = tables.length > 0 && Zone.named(NEW_YORK);
  if (!newYork) return;
  const note = ({ hasSummerTime }: Weeks): void => {
    if (hasSummerTime) for (const { layout } of tables) layout.timeFormat.trueZone = newYork;
  };
  // The days before a file's first weekend need a look ahead. So does `hours`, which must know the zone from the start.
  const firstWeeks: (boolean | undefined)[] = [];
  for (const table of tables) {
    const weeks = new Weeks(newYork);
    if (settings.session || weeks.isSummer(table.start?.time ?? 0)) {
      for await (const { times } of table.ticks(
        new Reading({ ...settings, skipBadRows: true }, task),
        () => undefined,
      )) {
        weeks.correct(times);
        if (settings.session ? weeks.hasSummerTime : weeks.first !== undefined) break;
        await task.checkpoint();
      }
    }
    note(weeks);
    firstWeeks.push(weeks.first);
  }
  tables.forEach((table, i) => {
    const { ticks } = table;
    // Another thread would not correct the times.
    table.portable = undefined;
    table.ticks = async function* (reading, advance) {
      const weeks = new Weeks(newYork, firstWeeks[i] ?? firstWeeks.includes(true));
      for await (const rows of ticks(reading, advance)) {
        weeks.correct(rows.times);
        yield rows;
      }
      note(weeks);
    };
  });
}

/** Says which clock was found. Call this after the tables have been read. */
export function summerTimeWarning(tables: readonly Table[]): string | undefined {
  const format = tables.find(({ layout }) => layout.timeFormat.mayHideSummerTime)?.layout.timeFormat;
  if (!format) return undefined;
  const clock = format.trueZone
    ? "UTC−5, and as New York's summer time in the weeks whose opening shows it"
    : "UTC−5, as HistData states. Its files often follow New York's summer time, but no opening of a week shows that here";
  return `The layout is HistData's, so times were read as ${clock}. Override that with ${mention('timeZone')}.`;
}
