// Parts of the time that lie outside the time's own columns, or that a spreadsheet has removed.
import { mean } from '../../stats/descriptive';
import { mention } from '../../support/mention';
import { DAY, MINUTE } from '../../support/time';
import { quoted } from '../../support/words';
import { anyNumber, isNumber } from '../numbers';
import type { Reading } from '../reading';
import { lacksHours, parseDate } from '../time/dates';
import { COUNT_UNITS, EPOCH_UNITS, type CountUnit } from '../time/epochs';
import { misplacedShare } from '../time/plausibility';
import type { Fraction } from './layout';
import {
  countUnitOf,
  isClockName,
  isFractionName,
  isQuantityName,
  isSpanName,
  mayBePriceName,
} from './names';
import type { Sample } from './sample';
import { unitName } from './time-of-day';

const ENOUGH_TIES = 10;

/** Finds a column with the milliseconds, or a finer unit, of times in whole seconds. Or the seconds of whole minutes. */
export function findFraction(
  sample: Sample,
  time: number[],
  times: number[],
  reading: Reading,
): Fraction | undefined {
  const areWhole = (length: number): boolean => !times.some((each) => each % length > 0);
  if (
    time.length === 0 ||
    !areWhole(1000) ||
    (time.length === 1 && areWhole(DAY) && !sample.cells(time[0])[0]?.includes(':'))
  )
    return undefined;
  const fractionOf = (column: number, unit?: CountUnit): Fraction | undefined => {
    if (!unit) return undefined;
    const [milliseconds, whole] = [EPOCH_UNITS[unit].microseconds / 1000, unit === 's' ? MINUTE : 1000];
    const parts = sample.rows.map((row) => milliseconds * Number(row[column]));
    const keepsOrder =
      misplacedShare(times.map((each, row) => each + parts[row])) <= misplacedShare(times) + 0.02;
    return areWhole(whole) && parts.every((part) => part >= 0 && part < whole) && keepsOrder
      ? { column, milliseconds }
      : undefined;
  };
  const [named] = sample
    .named(isFractionName, sample.columnsExcept(time))
    .flatMap((column) => fractionOf(column, sample.names(column).map(countUnitOf).find(Boolean)) ?? []);
  if (named) return named;
  // Without a known name, it must follow the time, fill the second, and change between rows of the same second.
  const next = Math.max(...time) + 1;
  if (
    next >= sample.width ||
    sample.isNamed(next, (name) => mayBePriceName(name) || isQuantityName(name) || isSpanName(name))
  )
    return undefined;
  const counts = sample.cells(next).map(Number);
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  const unit =
    counts.every(Number.isInteger) && least < most / 4
      ? COUNT_UNITS.find(
          (each) =>
            each !== 's' &&
            most * EPOCH_UNITS[each].microseconds >= 5e5 &&
            most * EPOCH_UNITS[each].microseconds < 1e6,
        )
      : undefined;
  const found =
    unit && changesAtOneTime(sample, next, times).length >= ENOUGH_TIES ? fractionOf(next, unit) : undefined;
  if (found && unit)
    reading.warn(
      `${sample.label(next)} was read as the ${unitName(unit)} of each time, because it rises within each second.`,
    );
  return found;
}

/** The signs of a column's changes between rows of the same time. */
function changesAtOneTime({ rows }: Sample, column: number, times: number[]): number[] {
  const valueAt = (row: number): number => anyNumber(rows[row][column] ?? '');
  return times.flatMap(
    (time, row) => (time === times[row - 1] && Math.sign(valueAt(row) - valueAt(row - 1))) || [],
  );
}

/** Warns if many ticks share a date, while an unused column may hold their time of day. */
export function warnOfLostTimes(
  sample: Sample,
  time: number[],
  times: number[],
  unused: number[],
  reading: Reading,
): void {
  if (
    time.length !== 1 ||
    times.some((each) => each % (15 * MINUTE) > 0) ||
    new Set(times).size > 0.6 * times.length
  )
    return;
  if (!sample.mostly(time[0], (cell) => parseDate(cell)?.clock === null || parseDate(cell)?.clock === 0))
    return;
  const varying = unused.filter((column) => new Set(sample.cells(column)).size > 1);
  const lead = 'so all ticks of a day have the time of its midnight';
  const cut = varying.find((column) => sample.mostly(column, lacksHours));
  if (cut !== undefined)
    return reading.warn(`${withoutHours(sample, cut)} The column was not used, ${lead}.`, 'lost times');
  const rises = (column: number): boolean => {
    const changes = changesAtOneTime(sample, column, times);
    return changes.length >= ENOUGH_TIES && Math.abs(mean(changes)) > 0.95;
  };
  const column = varying.find(
    (each) =>
      sample.isNamed(each, isClockName) ||
      (sample.names(each).length === 0 && each === time[0] + 1 && rises(each)),
  );
  if (column === undefined) return;
  const isCount =
    sample.mostly(column, isNumber) && !sample.isNamed(column, (name) => /hour|min/i.test(name));
  const advice = isCount
    ? `If it counts from midnight, give ${mention('timeColumn', `${sample.key(time[0])}+${sample.key(column)}`)}, and its unit with ${mention('dateFormat')}.`
    : 'Write the time of day in one column, like 14:30:00.';
  reading.warn(
    `${sample.label(column)} may hold the time of day, such as ${quoted(sample.cells(column)[0])}. It was not understood, ${lead}. ${advice}`,
    'lost times',
  );
}

export function refuseTimesWithoutHours(sample: Sample, time: number[]): void {
  const column = (time.length > 0 ? time : sample.columns()).find((each) => sample.mostly(each, lacksHours));
  if (column !== undefined) sample.fail(withoutHours(sample, column));
}

function withoutHours(sample: Sample, column: number): string {
  return `${sample.label(column)} has only minutes and seconds, such as ${quoted(sample.cells(column)[0])}. A spreadsheet removes the hours when it saves such times as CSV. Use the original file or the workbook, or format the column as yyyy-mm-dd hh:mm:ss.000 and save it again.`;
}
