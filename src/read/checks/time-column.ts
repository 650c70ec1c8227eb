// Refuses a column as the time, and says which would be better.
import { mention } from '../../support/mention';
import { isoTime, quoted } from '../../support/words';
import type { Layout } from '../layout/layout';
import type { Sample } from '../layout/sample';
import { timeCandidates } from '../layout/time-columns';
import { timesOfRows } from '../time/clock';
import { startsModern, whyImplausible } from '../time/plausibility';

/** Names the columns that are more likely the time. Call this before the sample is shortened. */
export function betterTimes(sample: Sample, { time }: Layout): string | undefined {
  const better = timeCandidates(sample).filter(
    ({ columns, problem, isInOrder }) => !problem && isInOrder && columns.join() !== time.join(),
  );
  if (better.length === 0) return undefined;
  return `The time is more likely ${better.map(({ columns }) => sample.labels(columns, ' + ')).join(' or ')}: choose with ${mention('timeColumn')}.`;
}

/** Returns the sample's times, or throws if they are implausible. Sets the limits for the times of later rows. */
export function believableTimes(sample: Sample, layout: Layout): number[] {
  const { time, timeFormat } = layout;
  const times = timesOfRows(sample.rows, time, timeFormat).filter(Number.isFinite);
  const isNumeric = timeFormat.unit !== undefined && timeFormat.unit !== 'excel';
  const problem = whyImplausible(times, isNumeric);
  // A day from the user or from the file's name is accepted, unless it lies in the future.
  if (problem && (timeFormat.day === undefined || problem.endsWith('future'))) {
    const example = time.map((column) => sample.cells(column)[0]).join(' ');
    const first = Math.abs(times[0]) < 8.64e15 ? ` (${quoted(example)} is ${isoTime(times[0])})` : '';
    const otherwise = isNumeric
      ? `If it counts from midnight, give the day with ${mention('date')} and the unit with ${mention('dateFormat')}. Otherwise correct the file.`
      : `Correct the file, or name another column with ${mention('timeColumn')}.`;
    sample.fail(
      `as the time, ${sample.labels(time, ' + ')} lies ${problem}${first}. ${betterTimes(sample, layout) ?? otherwise}`,
    );
  }
  timeFormat.limits = { isNumeric, isModern: startsModern(times) };
  return times;
}
