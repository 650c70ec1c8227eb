import { mention } from '../../support/mention';
import { DAY } from '../../support/time';
import { anyNumber, isNumber } from '../numbers';
import type { ReadSettings } from '../settings';
import { isDate, isTimeOfDay, parseDate } from '../time/dates';
import { looksLikeEpoch, unitBySize } from '../time/epochs';
import { misplacedShare, roughTimes, whyImplausible } from '../time/plausibility';
import { dayInName } from './file-names';
import {
  isDueDateName,
  isQuantityName,
  isSecondaryTimeName,
  isSizeName,
  isTimeName,
  isTimeOfDayName,
  mayBePriceName,
} from './names';
import type { Sample } from './sample';
import { areClockDigits } from './time-of-day';
import type { Vendor } from './vendors';

/** The column of the time, or the columns of the date and the time of day. Empty if nothing looks like a time. */
export function findTimeColumns(
  sample: Sample,
  { timeColumn, dateFormat, day }: ReadSettings,
  vendor?: Vendor,
): number[] {
  if (timeColumn !== undefined) return sample.findAll(mention('timeColumn'), timeColumn).slice(0, 2);
  if (vendor?.sinceMidnight) return [0];
  const [best] = timeCandidates(sample);
  const clock = findTimeOfDay(sample, sample.columns());
  const hasDay = day !== undefined || dayInName(sample.file) !== undefined;
  if (best && !best.problem) return best.columns;
  if (clock !== undefined && (hasDay || !best)) return [clock];
  if (best) return best.columns;

  const named = sample.named(isTimeName);
  if (dateFormat !== undefined && named.length > 0) return named.slice(0, 1);
  // Trade ids can look like seconds since 1970, so a column in a finer unit is preferred.
  const epochs =
    sample.headings.length > 0 ? [] : sample.columns().filter((column) => holdsEpochs(sample, column));
  const finer = epochs.filter((column) => unitBySize(anyNumber(sample.cells(column)[0])) !== 's');
  return [...finer, ...epochs, ...((dateFormat ?? day) === undefined ? named : [...named, 0])].slice(0, 1);
}

export interface TimeCandidate {
  columns: number[];
  /** Why its times are impossible, if they are. */
  problem: string | undefined;
  isInOrder: boolean;
}

/** The columns that could be the time, the likeliest first. */
export function timeCandidates(sample: Sample): TimeCandidate[] {
  const hasTimeName = (column: number): boolean => sample.isNamed(column, isTimeName);
  const dated = sample
    .columns()
    .filter((column) => sample.mostly(column, isDate) && (hasTimeName(column) || isBareDate(sample, column)));
  const others = sample.columnsExcept(dated);
  const timeOfDay = findTimeOfDay(sample, others);
  const withTimeOfDay = (column: number): number[] => {
    const clock = timeOfDay ?? (followsAsClock(sample, column) ? column + 1 : undefined);
    return clock !== undefined && sample.mostly(column, lacksTimeOfDay) ? [column, clock] : [column];
  };
  const mayCount = (column: number): boolean =>
    hasTimeName(column)
      ? sample.mostly(column, isNumber) && !(column === timeOfDay && dated.length > 0)
      : sample.headings.length > 0 &&
        (column === 0 || !sample.isNamed(column, (name) => isQuantityName(name) || mayBePriceName(name))) &&
        holdsEpochs(sample, column);
  const scored = [...dated.map(withTimeOfDay), ...others.filter(mayCount).map((column) => [column])].map(
    (columns) => {
      const isNumeric = !dated.includes(columns[0]);
      const times = roughTimes(sample.rows, columns, isNumeric);
      return {
        columns,
        problem: whyImplausible(times, isNumeric),
        misplaced: misplacedShare(times),
        secondary: sample.isNamed(columns[0], isDueDateName)
          ? 2
          : Number(sample.isNamed(columns[0], isSecondaryTimeName)),
        isDateAlone: times.every((time) => time % DAY === 0),
        // A column of numbers whose name does not suggest a time is the last choice.
        unnamed: hasTimeName(columns[0]) ? 0 : isNumeric ? 2 : 1,
        distinct: new Set(sample.rows.map((row) => columns.map((column) => row[column]).join())).size,
      };
    },
  );
  // Being out of order counts against a column only if another, about as fine, is in order.
  const fineness = Math.max(
    0,
    ...scored.filter(({ problem, misplaced }) => !problem && misplaced === 0).map(({ distinct }) => distinct),
  );
  const ranksOf = (candidate: (typeof scored)[number]): (number | boolean)[] => {
    const { columns, problem, misplaced, secondary, unnamed, distinct, isDateAlone } = candidate;
    const disorder = 2 * fineness >= distinct ? misplaced : 0;
    const isCoarse = isDateAlone && fineness > distinct;
    const flaws = [problem !== undefined, disorder > 0.25, unnamed === 2, isCoarse];
    return [...flaws, secondary, unnamed, disorder > 0, -distinct, columns[0]];
  };
  return ranked(scored, ranksOf).map(({ columns, problem, misplaced }) => ({
    columns,
    problem,
    isInOrder: misplaced < 0.1,
  }));
}

function holdsEpochs(sample: Sample, column: number): boolean {
  return sample.mostly(column, (cell) => looksLikeEpoch(anyNumber(cell)));
}

/** Finds a column like 09:30:00 or 93000, or a count since midnight. */
function findTimeOfDay(sample: Sample, columns: number[]): number | undefined {
  const isCount = (cell: string): boolean =>
    anyNumber(cell) >= 0 && anyNumber(cell) < 1e15 && !looksLikeEpoch(anyNumber(cell));
  const clocks = columns.filter((column) => sample.mostly(column, isTimeOfDay));
  const counts = sample.named(isTimeOfDayName, columns).filter((column) => sample.mostly(column, isCount));
  return ranked(clocks.length > 0 ? clocks : counts, (column) => [
    misplacedShare(sample.cells(column).map((cell) => Number(cell.replaceAll(':', '')))) > 0.25,
    sample.isNamed(column, isSecondaryTimeName),
    !sample.isNamed(column, (name) => /^time$|of.?day|midnight/i.test(name)),
    !sample.isNamed(column, isTimeName),
  ])[0];
}

/** Whether the column after a date holds times like 930 or 93000, although it has no name that says so. */
function followsAsClock(sample: Sample, date: number): boolean {
  const { rows, width } = sample;
  const column = date + 1;
  if (column + 1 >= width || sample.isNamed(column, (name) => mayBePriceName(name) || isQuantityName(name)))
    return false;
  const steps = rows.flatMap((row, i) =>
    row[date] === rows[i - 1]?.[date] ? Math.sign(Number(row[column]) - Number(rows[i - 1][column])) : [],
  );
  const isMonotone = steps.some(Boolean) && !(steps.includes(1) && steps.includes(-1));
  if (steps.length < rows.length / 3 || !isMonotone) return false;
  const cells = sample.cells(column);
  return (
    cells.every((cell) => /^\d+$/.test(cell)) &&
    cells.some((cell) => cell.length > 2) &&
    areClockDigits(cells, 1)
  );
}

/** Sorts by the first rank in which two items differ. The lowest comes first, and false comes before true. */
function ranked<T>(items: T[], ranksOf: (item: T) => (number | boolean)[]): T[] {
  return items.sort((a, b) => {
    const [ours, theirs] = [ranksOf(a), ranksOf(b)];
    return ours.map((rank, i) => Number(rank) - Number(theirs[i])).find(Boolean) ?? 0;
  });
}

/** A number like 20240131 counts as a date only in the first columns. Further right, it is more likely a volume. */
function isBareDate(sample: Sample, column: number): boolean {
  if (!sample.mostly(column, isNumber)) return true;
  return column <= 2 && sample.cells(column).every(isDate) && !sample.isNamed(column, isSizeName);
}

/** A spreadsheet writes a date alone as its midnight. */
function lacksTimeOfDay(cell: string): boolean {
  return !parseDate(cell)?.clock;
}
