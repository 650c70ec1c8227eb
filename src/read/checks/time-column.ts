// Refuses a column as the time, and says which would be better.
import { mention } from '../../support/mention';
import { isoTime, quoted } from '../../support/words';
import type { Layout } from '../layout/layout';
import type { Sample } from '../layout/sample';
import { timeCandidates } from '../layout/time-columns';
import { Clock } from '../time/clock';
import { startsModern, whyImplausible } from './times';

const labelOf = (sample: Sample, columns: number[]): string =>
  columns.map((column) => sample.label(column)).join(' + ');

/** The advice for a table whose times are not believed. Call while the sample is whole. */
export function betterTimes(sample: Sample, { time }: Layout): string | undefined {
  const better = timeCandidates(sample).filter(
    ({ columns, problem, isInOrder }) => !problem && isInOrder && columns.join() !== time.join(),
  );
  if (better.length === 0) return undefined;
  return `The time is more likely ${better.map(({ columns }) => labelOf(sample, columns)).join(' or ')}: choose with ${mention('timeColumn')}.`;
}

/** The sample's times, if they are believable. Later rows are then held to what these suggest. */
export function believableTimes(sample: Sample, layout: Layout): number[] {
  const { time, timeFormat } = layout;
  const clock = new Clock(timeFormat);
  const times = sample.rows
    .map((row) => clock.read(row[time[0]] ?? '', row[time[1]]))
    .filter(Number.isFinite);
  const isNumeric = timeFormat.unit !== undefined && timeFormat.unit !== 'excel';
  const problem = whyImplausible(times, isNumeric);
  // A day that the user or the file's name gives is believed, but not one that is yet to come.
  if (problem && (timeFormat.day === undefined || problem.endsWith('future'))) {
    const example = time.map((column) => sample.cells(column)[0]).join(' ');
    const first = Math.abs(times[0]) < 8.64e15 ? ` (${quoted(example)} is ${isoTime(times[0])})` : '';
    const otherwise = isNumeric
      ? `If it counts from midnight, give the day with ${mention('date')} and the unit with ${mention('dateFormat')}. Otherwise correct the file.`
      : `Correct the file, or name another column with ${mention('timeColumn')}.`;
    sample.fail(
      `as the time, ${labelOf(sample, time)} lies ${problem}${first}. ${betterTimes(sample, layout) ?? otherwise}`,
    );
  }
  timeFormat.limits = { isNumeric, isModern: startsModern(times) };
  return times;
}

export function refuseScrambledTimes(sample: Sample, layout: Layout, advice: string | undefined): never {
  return sample.fail(
    `the times in ${labelOf(sample, layout.time)} are mostly out of order, and sorting by them would scramble the prices. ${advice ?? `Check that this column is the time, and that the file holds one instrument; see ${mention('timeColumn')} and ${mention('symbolColumn')}.`}`,
  );
}
