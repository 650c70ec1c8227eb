// Finds the format of a column of times of day: digits like 93000, or a count since midnight.
import { mention } from '../../support/mention';
import { quoted } from '../../support/words';
import { anyNumber, isNumber } from '../numbers';
import type { Reading } from '../reading';
import { LONGEST_DAY, type TimeFormat } from '../time/clock';
import { COUNT_UNITS, EPOCH_UNITS, isCountUnit } from '../time/epochs';
import { countUnitOf } from './names';
import type { Sample } from './sample';
import type { Vendor } from './vendors';

/** The full number of digits in times like 0930, 093000 or 093000123, whose leading zero is often lost. */
function clockDigitsOf(cells: readonly string[]): number {
  const longest = Math.max(0, ...cells.map((cell) => cell.split('.')[0].length));
  return longest === 3 || longest === 4 ? 4 : Math.max(6, 3 * Math.ceil(longest / 3));
}

export function areClockDigits(cells: readonly string[], share = 0.9): boolean {
  const digits = clockDigitsOf(cells);
  const isClock = (cell: string): boolean => {
    const [whole, fraction] = cell.split('.');
    return (
      /^(([01]\d|2[0-3])[0-5]\d([0-5]\d\d*)?|240+)$/.test(whole.padStart(digits, '0')) &&
      (fraction === undefined || digits === 6)
    );
  };
  return cells.filter(isClock).length >= share * cells.length;
}

/** How the times of day in a column are written. `hasDateColumn` says that the date stands beside it. */
export function findClockFormat(
  sample: Sample,
  column: number,
  hasDateColumn: boolean,
  reading: Reading,
  vendor?: Vendor,
): Pick<TimeFormat, 'clockDigits' | 'clockUnit' | 'runsOn'> {
  const cells = sample.cells(column);
  const clockDigits = clockDigitsOf(cells);
  const { dateFormat, day } = reading.settings;
  // 9.30 is half past nine.
  const isNumeric = sample.mostly(column, (cell) => isNumber(cell) && !/^\d\d?\.[0-5]\d$/.test(cell));
  if (!isNumeric || (dateFormat !== undefined && dateFormat.length > 5)) return { clockDigits };
  if (isCountUnit(dateFormat)) return { clockDigits, clockUnit: dateFormat, runsOn: day !== undefined };
  const known = vendor?.sinceMidnight ?? sample.names(column).map(countUnitOf).find(Boolean);
  if (known) return { clockDigits, clockUnit: known };
  const counts = cells.map(anyNumber).filter(Number.isFinite);
  // Without a date column, a few small numbers may look like times of day by chance.
  if (areClockDigits(cells) && (hasDateColumn || (counts.length >= 10 && Math.max(...counts) >= 10_000)))
    return { clockDigits };
  const largest = Math.max(...counts);
  const unit = COUNT_UNITS.find(
    (candidate) => largest * EPOCH_UNITS[candidate].microseconds <= 1000 * LONGEST_DAY,
  );
  // A small count may be seconds, or a finer unit just after midnight. Below 1, it may be a spreadsheet's part of a day.
  if (!unit || largest < 1 || (unit === 's' && counts.every(Number.isInteger))) {
    return sample.fail(
      `the time of day ${quoted(cells[0])} in ${sample.label(column)} could count seconds or a finer unit from midnight. Say which with ${mention('dateFormat')} s, ms, us or ns.`,
    );
  }
  reading.warn(
    `The times in ${sample.label(column)} were read as ${unitName(unit)} since midnight. If they count another unit, name it with ${mention('dateFormat')}.`,
  );
  return { clockDigits, clockUnit: unit };
}

export function unitName(unit: keyof typeof EPOCH_UNITS): string {
  return EPOCH_UNITS[unit].name.replace(' since 1970', '');
}
