import { DAY } from '../../support/time';
import { Zone } from './zone';

export type DayOrder = 'dmy' | 'mdy' | 'ymd';

/** A date as it was written, before its day and month are told apart. */
export interface WrittenDate {
  /** Year, month and day if `order` is known. Otherwise the three numbers as they were written. */
  fields: [number, number, number];
  order: 'ymd' | null;
  /** The mark between the numbers. */
  mark: string;
  /** The whole seconds since midnight, in milliseconds. Null for a date without a time. */
  clock: number | null;
  /** The fraction of the second, in milliseconds. */
  fraction: number;
  zone?: Zone;
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH = `(${MONTHS.join('|')})[a-z]*\\.?`;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const YEAR_FIRST = /^(\d{4})([-/.年]) ?(\d\d?)[-/.月] ?(\d\d?)日?(?!\d)/;
const COMPACT = /^((?:19|20)\d\d)()(\d\d)(\d\d)(?=$|\D|\d{4}$|\d{6}(?:\d{3})?(?:$|\D))/;
/** pandas writes 20240131.0 if the column has a missing value. */
const DATE_AS_FLOAT = /^(\d{8})\.0(?= |$)/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)/;
const YEAR_AND_MONTH = /^(\d{4})-(\d\d)$/;
// Each pattern comes with the numbers of its groups for the year, the month and the day.
const WITH_MONTH_NAME: [RegExp, number, number, number][] = [
  [new RegExp(`^(\\d{4})[- /]${MONTH}[- /](\\d\\d?)(?!\\d)`, 'i'), 1, 2, 3],
  [new RegExp(`^(\\d\\d?)(?:st|nd|rd|th|\\.)?[- /]?${MONTH},?[- /]?(\\d{4}|\\d\\d)(?!\\d)`, 'i'), 3, 2, 1],
  [new RegExp(`^${MONTH}[- /](\\d\\d?)(?:st|nd|rd|th)?,?[- /](\\d{4}|\\d\\d)(?![\\d:])`, 'i'), 3, 1, 2],
];
const CLOCK = /^(\d\d?)[:.h](\d\d)(?:[:.](\d\d)(?:[.,:](\d+))?)?(?!\d)/;
const COMPACT_CLOCK = /^(\d\d)(\d\d)(?:(\d\d)(?:\.| (?=\d{3}(?:\d{3,6})?$))?(\d+)?)?(?!\d)/;
const HOUR_ALONE = /^(\d\d?)(?=[- ]?[ap]\.?m)/i;
const HALF_OF_DAY = /^[- ]?([ap])\.?m\.?(?![a-z])/i;

/** Returns null if the text is not a date in any usual format. */
export function parseDate(text: string): WrittenDate | null {
  // Most cells that are tested are prices and sizes.
  if (/^-?\d{0,7}(\.\d*)?$/.test(text)) return null;
  const plain = text.replace(/\s+/g, ' ').replace(WEEKDAY, '').replace(DATE_AS_FLOAT, '$1');
  const day = parseDay(plain);
  if (!day) return null;
  const time = parseClock(plain.slice(day.length).replace(/^(?:[T_ ,]+(?:at )?|[-D](?=\d\d:\d\d:))/, ''));
  return time && { fields: day.fields, order: day.order, mark: day.mark, ...time };
}

function parseDay(
  text: string,
): (Pick<WrittenDate, 'fields' | 'order' | 'mark'> & { length: number }) | null {
  const yearFirst = YEAR_FIRST.exec(text) ?? COMPACT.exec(text);
  const numeric = yearFirst ?? YEAR_LAST.exec(text);
  if (numeric) {
    const fields: WrittenDate['fields'] = [Number(numeric[1]), Number(numeric[3]), Number(numeric[4])];
    return { fields, order: yearFirst ? 'ymd' : null, mark: numeric[2], length: numeric[0].length };
  }
  for (const [pattern, year, month, day] of WITH_MONTH_NAME) {
    const match = pattern.exec(text);
    if (!match) continue;
    const number = MONTHS.indexOf(match[month].toLowerCase()) + 1;
    return {
      fields: [Number(match[year]), number, Number(match[day])],
      order: 'ymd',
      mark: ' ',
      length: match[0].length,
    };
  }
  const month = YEAR_AND_MONTH.exec(text);
  return (
    month && { fields: [Number(month[1]), Number(month[2]), 1], order: 'ymd', mark: '-', length: text.length }
  );
}

function parseClock(text: string): Pick<WrittenDate, 'clock' | 'fraction' | 'zone'> | null {
  const match = CLOCK.exec(text) ?? HOUR_ALONE.exec(text) ?? COMPACT_CLOCK.exec(text);
  let rest = text.slice(match?.[0].length ?? 0);
  let clock: number | null = null;
  if (match) {
    let hour = Number(match[1]);
    const [minute, second] = [Number(match[2] ?? 0), Number(match[3] ?? 0)];
    const half = HALF_OF_DAY.exec(rest);
    if (half) {
      if (hour > 12) return null;
      hour = (hour % 12) + (half[1].toLowerCase() === 'p' ? 12 : 0);
      rest = rest.slice(half[0].length);
    }
    clock = 1000 * (3600 * hour + 60 * minute + second);
    if (minute > 59 || second > 60 || clock > DAY) return null;
  }
  const fraction = match?.[4] ? Number(match[4].slice(0, 6).padEnd(6, '0')) / 1000 : 0;
  // An offset may be followed by the zone's name, which adds nothing.
  const stamp = rest.trim().replace(/(?<=\d|Z) ?(\[.*\]|\(.*\)|[A-Z]{3,4})$/, '');
  if (stamp === '') return { clock, fraction };
  const zone = Zone.ofStamp(stamp);
  return zone ? { clock, fraction, zone } : null;
}

/** The latest time that can be true. A bar may be dated at the end of its month. */
export function latestTime(): number {
  return Date.now() + 35 * DAY;
}

/** Milliseconds since 1970 in local time. NaN for a day that does not exist. */
export function wallClockOf(date: WrittenDate, order: DayOrder): number {
  const [a, b, c] = date.fields;
  const used = date.order ?? order;
  const [written, month, day] = used === 'ymd' ? [a, b, c] : used === 'dmy' ? [c, b, a] : [c, a, b];
  // A year of two digits lies in the past.
  const year =
    written >= 100
      ? written
      : written + (Date.UTC(2000 + written, month - 1, day) > latestTime() ? 1900 : 2000);
  const midnight = Date.UTC(year, month - 1, day);
  if (month < 1 || month > 12 || day < 1 || midnight >= Date.UTC(year, month, 1)) return NaN;
  return midnight + (date.clock ?? 0) + date.fraction;
}

/** The midnight of a date without a time of day, or NaN for any other text. */
export function midnightOf(text: string, order: DayOrder = 'ymd'): number {
  const date = parseDate(text);
  return date && !date.clock ? wallClockOf(date, order) : NaN;
}

/** Whether the text is a valid date, with either the day or the month first. */
export function isDate(text: string): boolean {
  const date = parseDate(text);
  return date !== null && !(Number.isNaN(wallClockOf(date, 'dmy')) && Number.isNaN(wallClockOf(date, 'mdy')));
}

/** Whether the text is a time of day without a date. */
export function isTimeOfDay(text: string): boolean {
  const clock = withoutZeroDays(text);
  return /^\d\d?:\d\d/.test(clock) && !lacksHours(clock) && parseClock(clock.replace(/\s+/g, ' ')) !== null;
}

/** Excel shows and saves a time with a fraction of a second as 50:07.1, without its date and hour. */
export function lacksHours(text: string): boolean {
  return /^[0-5]?\d:[0-5]\d[.,]\d+$/.test(text);
}

/** pandas and kdb+ write a duration with its number of days in front. */
export function withoutZeroDays(text: string): string {
  return text.replace(/^0( days?,? |D)/, '');
}
