// Rows can be in their true order while their times are not. Sorting then scrambles them, so the cause must be named.
import { mention } from '../../support/mention';
import { HOUR, MINUTE } from '../../support/time';
import { counted, isoTime } from '../../support/words';
import type { Table } from '../table';
import { beforeTradingDay } from '../time/clock';
import { parseDate } from '../time/dates';
import { Zone } from '../time/zone';
import type { Disorder, Sorter } from './sorter';

type Timed = Pick<Table, 'sample' | 'layout'>;

/** One zone for each of the usual dates and hours at which clocks go back. */
const ZONES = [
  'America/New_York',
  'Europe/London',
  'Europe/Paris',
  'Europe/Athens',
  'Australia/Sydney',
  'Pacific/Auckland',
  'America/Sao_Paulo',
  'America/Santiago',
  'Asia/Jerusalem',
];
/** Every half hour from 15:00 to 22:00. */
const NIGHT_STARTS = Array.from({ length: 15 }, (_, i) => (15 + i / 2) * HOUR);
const MOST_STEPS = 50;

export function sortingWarning(
  table: Timed,
  sorter: Sorter,
  { places, pathBefore, pathAfter }: Disorder,
): string {
  const steps = places <= MOST_STEPS ? stepsBack(table, sorter) : [];
  const scrambles =
    pathAfter > 1.1 * pathBefore
      ? ` That made the path of the price ${Math.round(100 * (pathAfter / pathBefore - 1))}% longer, so the rows may have been in their true order, with wrong times.`
      : '';
  const where =
    steps.length > 0
      ? ` The time first goes back from ${written(steps[0][0])} to ${written(steps[0][1])}.`
      : '';
  const cause =
    repeatedHour(table, steps) ?? twelveHourClock(steps) ?? nightSession(table, sorter) ?? scrambles;
  return `${table.sample.file}: rows were out of order in ${counted(places, 'place')}, and were sorted by time.${where}${cause}`;
}

const hourOf = (wallClock: number): number => new Date(wallClock).getUTCHours();
const written = (wallClock: number): string =>
  isoTime(wallClock).slice(0, 23).replace('T', ' ').replace('.000', '');

/** The local times before and after each step back. */
function stepsBack({ layout }: Timed, sorter: Sorter): number[][] {
  const steps: number[][] = [];
  let last = -Infinity;
  for (const times of sorter.unsortedTimes()) {
    for (let i = 0; i < times.length; last = times[i++]) if (times[i] < last) steps.push([last, times[i]]);
  }
  return steps.map((step) => step.map((time) => layout.timeFormat.zone.toWallClock(time)));
}

/** Whether the times are written without a zone. Only then can an option change how they are read. */
function areLocal({ sample, layout: { time, timeFormat } }: Timed): boolean {
  const example = time.map((column) => sample.cells(column)[0]).join(' ');
  return (timeFormat.unit ?? 'excel') === 'excel' && !parseDate(example)?.zone;
}

function repeatedHour(table: Timed, steps: number[][]): string | undefined {
  // Clocks go back at night. A step of less than a minute is more likely a tick that came late.
  const long = steps.filter(
    ([from, to]) => from - to >= MINUTE && from - to <= HOUR && (hourOf(to) + 1) % 24 < 5,
  );
  const zone = ZONES.find((name) =>
    long.some((step) => step.every((time) => Zone.named(name)?.toUtc(time).length === 2)),
  );
  if (!zone) return undefined;
  const fix = areLocal(table)
    ? `Give the file's zone, as in ${mention('timeZone', zone)}, to keep the rows in their order.`
    : 'The file gives local times as if they were UTC. Write them without a zone, or convert them to UTC.';
  return ` The clocks repeat an hour at the end of summer time, and sorting has mixed the two hours, which adds false directional changes. ${fix}`;
}

function twelveHourClock(steps: number[][]): string | undefined {
  if (steps.length === 0 || !steps.every(([from, to]) => hourOf(from) === 12 && hourOf(to) === 1))
    return undefined;
  return ' That looks like a 12-hour clock without AM and PM, so sorting has put the afternoon before the morning. Write the times with 24 hours.';
}

/** Tries each start of a night session on all rows, and proposes one that leaves them in order. */
export function nightSession(table: Timed, sorter: Sorter): string | undefined {
  const { zone, nightStart } = table.layout.timeFormat;
  const isLong = Number(sorter.disorder?.longestStepBack) > 2 * HOUR;
  if (!isLong || !areLocal(table) || nightStart !== undefined) return undefined;
  let [starts, last] = [NIGHT_STARTS, -Infinity];
  for (const times of sorter.unsortedTimes()) {
    for (const time of times) {
      const [from, to] = [last, (last = zone.toWallClock(time))];
      // A step back of a few seconds is a late tick, and a step within a half hour crosses no start.
      if (from === -Infinity || Math.floor((from / HOUR) * 2) === Math.floor((to / HOUR) * 2)) continue;
      starts = starts.filter((start) => beforeTradingDay(to, start) > beforeTradingDay(from, start) - MINUTE);
      if (starts.length === 0) return undefined;
    }
  }
  const start = isoTime(starts[starts.length >> 1]).slice(11, 16);
  return ` That happens if a night session has the date of the next trading day: sorting then puts the night after the day that followed it. If so, give ${mention('nightFrom', start)} to keep the rows in their order.`;
}
