import { DateTime } from 'luxon';
import { HOUR } from '../../support/time';
import { isoTime } from '../../support/words';
import { anyNumber } from '../text/numbers';
import { latestTime, parseDate, wallClockOf, withoutZeroDays, type DayOrder } from './dates';
import { epochToMilliseconds, type CountUnit, type EpochUnit } from './epochs';
import { LONGEST_DAY } from './time-of-day';
import { Zone } from './zone';

/** How the times of one table are written. */
export interface TimeFormat {
  /** Set where times are numbers. */
  unit?: EpochUnit;
  /** Set where the user gave a pattern. */
  pattern?: string;
  /** For dates like 01/02/2024; settled after all the files have been looked at. */
  dayOrder?: DayOrder;
  /** A time of day in digits alone gets zeros in front up to this length. */
  clockDigits: number;
  /** Set where the time of day is a count since midnight; with `runsOn`, it may count on into later days. */
  clockUnit?: CountUnit;
  runsOn?: boolean;
  /** Its midnight, where the table has only times of day. */
  day?: number;
  /** What its first rows say of the times that it can hold. A frame in memory may hold any. */
  limits?: { isNumeric: boolean; isModern: boolean };
  /** For times that name none. */
  zone: Zone;
  newestFirst: boolean;
}

/** Reads the times of one table, row after row. */
export class Clock {
  /** Whether the last time lies well away from a change of the clocks. */
  isSteady = true;
  /** Why the last time could not be read, if there is more to say than that. */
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

  /** In the hour that comes twice, takes the first moment that keeps the rows in order. */
  toUtc(wallClock: number, zone: Zone = this.format.zone): number {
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
    // Ticks may share a time, but of two hourly bars that do, the second lies in the second hour.
    const isBehind = (moment: number): boolean =>
      direction * (moment - this.previous) < 0 ||
      (moment === this.previous && this.lastStep >= HOUR && moments.length > 1);
    const moment = moments.find((candidate) => !isBehind(candidate)) ?? moments[moments.length - 1];
    this.lastStep = Math.abs(moment - this.previous);
    return (this.previous = moment);
  }

  private midnightOf(text: string): number {
    if (text !== this.lastDate.text) {
      const date = parseDate(text);
      this.lastDate = {
        text,
        midnight: date && !date.clock ? wallClockOf(date, this.format.dayOrder ?? 'dmy') : NaN,
      };
    }
    return this.lastDate.midnight;
  }

  private join(date: string, timeOfDay: string): string {
    const padded = (digits: string): string => digits.padStart(this.format.clockDigits, '0');
    const clock = withoutZeroDays(timeOfDay).replace(/^\d+(?=\.\d{3,}$|$)|^\d{3,}(?=\.)/, padded);
    return `${date.replace(/[T ]0?0:00(:00(\.0+)?)?Z?$/, '')} ${clock}`;
  }
}

/** For a year of two digits. */
function inThePast(moment: DateTime): DateTime {
  const recent = moment.isValid ? moment.set({ year: 2000 + (moment.year % 100) }) : moment;
  return recent.toMillis() > latestTime() ? recent.minus({ years: 100 }) : recent;
}
