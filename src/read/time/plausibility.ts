// Judges whether times are plausible.
import { DAY } from '../../support/time';
import { anyNumber } from '../numbers';
import { latestTime, parseDate, wallClockOf } from './dates';
import { epochToMilliseconds } from './epochs';

/** A small count that is misread as seconds since 1970 lies before this. A day's milliseconds reach September 1972. */
export const END_OF_SMALL_COUNTS = Date.UTC(1973, 0);
export const EARLIEST_COUNT = Date.UTC(1800, 0);
/** Milliseconds that are misread as nanoseconds lie before this, and so does a time of day without its date. */
const END_OF_FALSE_DATES = Date.UTC(1970, 1);

/** Says why a time is impossible, if it is. Among modern times, one from early 1970 stands for a blank or a zero. */
export function whyImpossible(
  time: number,
  isNumeric: boolean,
  isModern: boolean,
  latest: number,
): string | undefined {
  if (!(time <= latest)) return 'in the future';
  if (isNumeric && time < EARLIEST_COUNT) return 'before 1800';
  const isEarly = time > -DAY && time < (isNumeric ? END_OF_SMALL_COUNTS : END_OF_FALSE_DATES);
  return isModern && isEarly
    ? time < END_OF_FALSE_DATES
      ? 'in early 1970'
      : 'in the early 1970s, as any small count of seconds does'
    : undefined;
}

function usualStep(times: number[]): number {
  const steps = times.slice(1).map((time, i) => Math.abs(time - times[i]));
  return steps.sort((a, b) => a - b)[steps.length >> 1] ?? 0;
}

/** Daily prices may go back to 1970, but ticks do not. */
const isDaily = (times: number[]): boolean => usualStep(times) > 0.9 * DAY;

/** Whether a table that starts with these times can have none from 1970. */
export function startsModern(times: number[]): boolean {
  const late = times.filter((time) => time > END_OF_SMALL_COUNTS);
  if (late.length <= times.length / 2) return false;
  // A long daily history passes through 1970, from either end.
  return !isDaily(late) || (late[0] < late[late.length - 1] && times[0] > END_OF_SMALL_COUNTS);
}

/** Says why most of these times are impossible, if they are. */
export function whyImplausible(times: number[], isNumeric: boolean): string | undefined {
  const latest = latestTime();
  const isModern =
    !isDaily(times) ||
    times.some((time) => isNumeric && time > 0 && time < END_OF_SMALL_COUNTS && time % 60_000 !== 0);
  const problems = times.flatMap((time) => whyImpossible(time, isNumeric, isModern, latest) ?? []);
  return problems.length > times.length / 2 ? problems[problems.length >> 1] : undefined;
}

/** The share of the steps that go against the direction of most. */
export function misplacedShare(times: number[]): number {
  const [forward, backward] = [1, -1].map(
    (sign) => times.filter((time, i) => Math.sign(time - times[i - 1]) === sign).length,
  );
  return Math.min(forward, backward) / Math.max(1, forward + backward);
}

/** Reads times before their format is known, to compare columns. Day and month are taken in the order that sorts best. */
export function roughTimes(rows: string[][], [column, timeOfDay]: number[], isNumeric: boolean): number[] {
  const cells = rows.map((row) => row[column] ?? '');
  if (isNumeric)
    return cells
      .map(anyNumber)
      .filter(Number.isFinite)
      .map((count) => epochToMilliseconds(count, 'auto'));
  const dates = cells.flatMap(
    (cell, row) => parseDate(`${cell} ${rows[row][timeOfDay] ?? ''}`.trim()) ?? parseDate(cell) ?? [],
  );
  const under = (order: 'dmy' | 'mdy'): number[] =>
    dates.map((date) => wallClockOf(date, order)).filter(Number.isFinite);
  if (dates.every(({ order }) => order)) return under('dmy');
  const readings = [under('dmy'), under('mdy')];
  return readings.sort(
    (a, b) => b.length - a.length || misplacedShare(a) - misplacedShare(b) || a[0] - b[0],
  )[0];
}
