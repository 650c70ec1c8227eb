import { InputError } from '../../support/errors';
import { mention } from '../../support/mention';
import { isoTime, quoted } from '../../support/words';
import { anyNumber, isNumber } from '../numbers';
import type { Reading } from '../reading';
import type { TimeFormat } from '../time/clock';
import { isDate, isTimeOfDay, latestTime } from '../time/dates';
import {
  EPOCH_UNITS,
  epochToMilliseconds,
  isCountUnit,
  looksLikeEpoch,
  unitBySize,
  type EpochUnit,
} from '../time/epochs';
import { whyImplausible } from '../time/plausibility';
import { Zone } from '../time/zone';
import { dayInName } from './file-names';
import type { Sample } from './sample';
import { timeCandidates } from './time-columns';
import { areClockDigits, findClockFormat, unitName } from './time-of-day';
import type { Vendor } from './vendors';

export function findTimeFormat(
  sample: Sample,
  columns: number[],
  reading: Reading,
  vendor?: Vendor,
): TimeFormat {
  const { dateFormat, zone, nightStart } = reading.settings;
  const day = columns.length === 1 ? findDay(sample, columns[0], reading, vendor) : undefined;
  if (reading.settings.day !== undefined && day === undefined)
    sample.fail(
      `${mention('date')} is for a file with times of day alone, but this one has dates. To keep one day, use ${mention('from')} and ${mention('to')}.`,
    );
  const clockColumn = day === undefined ? columns[1] : columns[0];
  const format: TimeFormat = {
    clockDigits: 6,
    ...(clockColumn !== undefined &&
      findClockFormat(sample, clockColumn, day === undefined, reading, vendor)),
    day,
    zone: zone ?? impliedZone(sample, columns, vendor) ?? Zone.UTC,
    mayHideSummerTime: !zone && vendor?.mayHideSummerTime,
    nightStart,
    newestFirst: false,
  };
  if (dateFormat === 'dmy' || dateFormat === 'mdy' || dateFormat === 'ymd')
    return { ...format, dayOrder: dateFormat };
  if (dateFormat === undefined) {
    const isOneColumn = clockColumn === undefined && columns.length > 0;
    return { ...format, unit: isOneColumn ? epochUnit(sample, columns[0]) : undefined };
  }
  if (format.clockUnit) return format;
  if (Object.hasOwn(EPOCH_UNITS, dateFormat)) return { ...format, unit: dateFormat as EpochUnit };
  const datePart = dateFormat.includes('%') ? '%Y-%m-%d' : 'yyyy-MM-dd';
  return { ...format, pattern: luxonPattern(day === undefined ? dateFormat : `${datePart} ${dateFormat}`) };
}

/** The day of a column that holds only times of day: from `date`, or else from the file's name. */
function findDay(sample: Sample, column: number, { settings }: Reading, vendor?: Vendor): number | undefined {
  const named = dayInName(sample.file);
  const day = settings.day ?? named;
  const cells = sample.cells(column);
  if (sample.mostly(column, isTimeOfDay) || vendor?.sinceMidnight) {
    if (day !== undefined) return day;
    sample.fail(
      `${sample.label(column)} holds times of day, such as ${quoted(cells[0])}, but nothing gives their date. Give it with ${mention('date')}, or put each file's date in its name, as in 2024-01-31.csv.`,
    );
  }
  if (day === undefined || settings.dateFormat === 'excel' || !sample.mostly(column, isNumber))
    return undefined;
  const counts = cells.map(anyNumber).filter(Number.isFinite);
  if (cells.filter(isDate).length >= 0.9 * cells.length || counts.some((count) => count < 0))
    return undefined;
  // A count since midnight can look like a time since 1970 in the wrong unit, so a given unit is used.
  const unit = isCountUnit(settings.dateFormat) ? settings.dateFormat : 'auto';
  const times = counts.map((count) => epochToMilliseconds(count, unit));
  const isEpoch =
    settings.day === undefined && !areClockDigits(cells)
      ? !whyImplausible(times, true)
      : times.some((time) => looksLikeEpoch(time) && time > 1e11);
  return isEpoch ? undefined : day;
}

const STRFTIME: Record<string, string> = {
  Y: 'yyyy',
  y: 'yy',
  m: 'M',
  d: 'd',
  H: 'H',
  I: 'h',
  M: 'mm',
  S: 'ss',
  f: 'u',
  p: 'a',
  b: 'MMM',
  B: 'MMMM',
  j: 'o',
  z: 'ZZ',
};

/** Also accepts the patterns of strftime and of Moment, which users may know better than Luxon's. */
function luxonPattern(text: string): string {
  const pattern = (
    text.includes('%') ? text.replace(/%(.)/g, (code, letter: string) => STRFTIME[letter] ?? code) : text
  )
    .replace(/[YD]/g, (letter) => letter.toLowerCase())
    .replace(/(?<!')T(?!')/, "'T'");
  if (!pattern.includes('yy') || !/M|o/.test(pattern) || pattern.includes('%')) {
    throw new InputError(
      `${mention('dateFormat')} ${quoted(text)} is not understood. Give dmy, mdy, ymd, s, ms, us, ns, excel, or a pattern like "dd/MM/yyyy HH:mm:ss".`,
    );
  }
  return pattern;
}

function epochUnit(sample: Sample, column: number): EpochUnit | undefined {
  const cells = sample.cells(column);
  // 20240131 is a date. A count may start with such digits, but most of its values are then not dates.
  const dates = cells.filter(isDate).length;
  if (!sample.mostly(column, isNumber) || dates >= 0.9 * cells.length) return undefined;
  const example = cells.find(isNumber) ?? '';
  const value = anyNumber(example);
  if (cells.length > 2 && sample.mostly(column, (cell) => /^\d[.,]\d{1,5}e\+?\d+$/i.test(cell))) {
    sample.fail(
      `its times, such as ${quoted(example)}, have lost their last digits, as happens in a spreadsheet. Export the file again from its source.`,
    );
  }
  if (value > 15_000 && value < 80_000 && timeCandidates(sample).every(({ problem }) => problem)) {
    const asCount = `${mention('date')} and ${mention('dateFormat', 's')} or ms`;
    const mayBeDays = !(epochToMilliseconds(Math.max(...cells.map(anyNumber)), 'excel') > latestTime());
    sample.fail(
      `the time ${quoted(example)} in ${sample.label(column)} ${mayBeDays ? `could be a spreadsheet's day number or a count since midnight. Say which with ${mention('dateFormat', 'excel')}, or with ${asCount}` : `seems to count from midnight. Give the day and the unit with ${asCount}`}.`,
    );
  }
  // Read as nanoseconds, the years 1997 to 2044 fall into the first half of 1990.
  if (
    sample.mostly(column, (cell) => /^6(3\d|4[0-4])\d{15}$/.test(cell)) &&
    cells.some((cell) => !cell.endsWith('0'.repeat(9)))
  ) {
    sample.fail(
      `the time ${quoted(example)} in ${sample.label(column)} looks like .NET's ticks, which count 100 ns since the year 1. Export the times as dates. If they are nanoseconds of 1990, give ${mention('dateFormat', 'ns')}.`,
    );
  }
  const named = /(?:^|[^a-z])(ms|us|ns)\W*$/i.exec(sample.names(column).join(' '))?.[1].toLowerCase();
  // The size of a number gives its unit. A small number could be in any unit, so the heading decides.
  return named && Math.abs(value) < 1e9 ? (named as EpochUnit) : 'auto';
}

function impliedZone(sample: Sample, columns: number[], vendor?: Vendor): Zone | undefined {
  for (const name of columns.flatMap((column) => sample.names(column))) {
    const zone = Zone.named(
      /[([]([^)\]]+)[)\]]/.exec(name)?.[1] ?? /[ _]([a-z]{2,4})$/i.exec(name)?.[1] ?? '',
    );
    if (zone) return zone;
  }
  return vendor?.zone ? Zone.named(vendor.zone) : undefined;
}

/** The format in words, for `inspect`. */
export function describeTimeFormat(
  { unit, pattern, dayOrder, clockUnit, day }: TimeFormat,
  example: string,
): string {
  const date = day === undefined ? '' : isoTime(day).slice(0, 10);
  if (clockUnit) return `${unitName(clockUnit)} since the midnight of ${date || 'the date'}`;
  if (date) return `times of day like ${quoted(example)}, on ${date}`;
  if (unit) return EPOCH_UNITS[unit === 'auto' ? unitBySize(anyNumber(example)) : unit].name;
  const order = dayOrder && { dmy: 'day first', mdy: 'month first', ymd: 'year first' }[dayOrder];
  return pattern ?? `dates like ${quoted(example)}${order ? `, ${order}` : ''}`;
}
