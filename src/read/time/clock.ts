import { DateTime } from 'luxon';
import { DAY, HOUR } from '../../support/time';
import { isoTime } from '../../support/words';
import { anyNumber } from '../numbers';
import { latestTime, midnightOf, parseDate, wallClockOf, withoutZeroDays, type DayOrder } from './dates';
import { epochToMilliseconds, type CountUnit, type EpochUnit } from './epochs';
import { Zone } from './zone';

/** The length of the day on which the clocks go back. */
export const LONGEST_DAY = DAY + HOUR;

/** How the times of one table are written. */
export interface TimeFormat {
  /** Set where times are numbers. */
  unit?: EpochUnit;
  /** Set where the user gave a pattern. */
  pattern?: string;
  /** For dates like 01/02/2024. It is set once all files have been opened. */
  dayOrder?: DayOrder;
  /** A time of day without colons, such as 93000, is padded with leading zeros to this length. */
  clockDigits: number;
  /** Set where the time of day is a count since midnight. With `runsOn`, the count may exceed one day. */
  clockUnit?: CountUnit;
  runsOn?: boolean;
  /** The midnight of the day, if the table has only times of day. */
  day?: number;
  /** Decides which times are plausible, judging by the first rows. A frame in memory has no limits. */
  limits?: { isNumeric: boolean; isModern: boolean };
  /** The zone of times that do not name one. */
  zone: Zone;
  /** Whether the times may follow New York's summer time, although `zone` is UTC−5. */
  mayHideSummerTime?: boolean;
  /** Set once the times are found to follow another zone's clock than that of `zone`. */
  trueZone?: Zone;
  /** Milliseconds since midnight. A time of day from then on belongs to the day before its date. */
  nightStart?: number;
  newestFirst: boolean;
}

/** Reads the times of one table, row after row. */
export class Clock {
  /** Whether the last time lies well away from a change of the clocks. */
  isSteady = true;
  /** Why the last time could not be read, if the reason is known. */
  problem: string | undefined;
  private previous = NaN;
  private lastStep = 0;
  private readonly dayText: string | undefined;
  private lastDate = { text: '', midnight: NaN };

  constructor(
    readonly format: TimeFormat,
    private readonly onRepeatedHour: () => void = () => undefined,
  ) {
    this.dayText = format.day === undefined ? undefined : isoTime(format.day).slice(0, 10);
  }

  /** Milliseconds since 1970, or NaN. */
  read(date: string, timeOfDay?: string): number {
    const { unit, pattern, clockUnit, dayOrder = 'dmy' } = this.format;
    if (this.dayText !== undefined && timeOfDay === undefined) return this.read(this.dayText, date);
    this.problem = undefined;
    if (clockUnit) {
      const sinceMidnight = epochToMilliseconds(anyNumber(timeOfDay ?? ''), clockUnit);
      const isInDay = sinceMidnight >= 0 && (sinceMidnight <= LONGEST_DAY || this.format.runsOn);
      return isInDay ? this.toUtc(this.midnightOf(date) + sinceMidnight) : NaN;
    }
    if (unit) {
      // Nanoseconds are cut to microseconds as text, because a double cannot hold all their digits.
      if ((unit === 'auto' || unit === 'ns') && /^\d{19}$/.test(date))
        return Number(date.slice(0, 16)) / 1000;
      const time = epochToMilliseconds(anyNumber(date), unit);
      return unit === 'excel' ? this.toUtc(time) : time;
    }
    const text = timeOfDay === undefined ? date : this.join(date, timeOfDay);
    if (pattern) {
      const moment = DateTime.fromFormat(text, pattern, { zone: 'utc', locale: 'en-US' });
      const parsed = (pattern.includes('yyyy') ? moment : inThePast(moment)).toMillis();
      return /[Zz]/.test(pattern.replace(/'[^']*'/g, '')) ? parsed : this.toUtc(parsed);
    }
    const written = parseDate(text);
    if (!written || (timeOfDay !== undefined && written.clock === null)) return NaN;
    return this.toUtc(wallClockOf(written, dayOrder), written.zone);
  }

  /** When the clocks go back, a local time has two moments. This takes the first that keeps the rows in order. */
  toUtc(written: number, zone: Zone = this.format.zone): number {
    const wallClock = beforeTradingDay(written, this.format.nightStart);
    if (zone === Zone.UTC || Number.isNaN(wallClock)) return wallClock;
    this.isSteady = zone.isSteadyAt(wallClock);
    const moments = zone.toUtc(wallClock);
    if (moments.length === 0) {
      this.problem = `does not exist in ${zone.name}, whose clocks skip it`;
      return NaN;
    }
    if (moments.length > 1) this.onRepeatedHour();
    const direction = this.format.newestFirst ? -1 : 1;
    if (direction < 0) moments.reverse();
    // Ticks may share a time. But if two hourly bars do, the second bar belongs to the repeated hour.
    const isBehind = (moment: number): boolean =>
      direction * (moment - this.previous) < 0 ||
      (moment === this.previous && this.lastStep >= HOUR && moments.length > 1);
    const moment = moments.find((candidate) => !isBehind(candidate)) ?? moments[moments.length - 1];
    this.lastStep = Math.abs(moment - this.previous);
    return (this.previous = moment);
  }

  private midnightOf(text: string): number {
    if (text !== this.lastDate.text)
      this.lastDate = { text, midnight: midnightOf(text, this.format.dayOrder ?? 'dmy') };
    return this.lastDate.midnight;
  }

  private join(date: string, timeOfDay: string): string {
    const padded = (digits: string): string => digits.padStart(this.format.clockDigits, '0');
    const clock = withoutZeroDays(timeOfDay).replace(/^\d+(?=\.\d{3,}$|$)|^\d{3,}(?=\.)/, padded);
    return `${date.replace(/[T ]0?0:00(:00(\.0+)?)?Z?$/, '')} ${clock}`;
  }
}

/** Chooses the century for a year of two digits. */
function inThePast(moment: DateTime): DateTime {
  const recent = moment.isValid ? moment.set({ year: 2000 + (moment.year % 100) }) : moment;
  return recent.toMillis() > latestTime() ? recent.minus({ years: 100 }) : recent;
}

/** The time of each row, or NaN. In a table without times, the number of the row. */
export function timesOfRows(rows: string[][], [date, timeOfDay]: number[], format: TimeFormat): number[] {
  const clock = new Clock(format);
  return rows.map((cells, row) =>
    date === undefined ? row : clock.read(cells[date] ?? '', cells[timeOfDay]),
  );
}

/** Moves a time of the night session from its trading day to the evening before. */
export function beforeTradingDay(wallClock: number, nightStart: number | undefined): number {
  const isNight = nightStart !== undefined && wallClock - DAY * Math.floor(wallClock / DAY) >= nightStart;
  return isNight ? wallClock - DAY : wallClock;
}
