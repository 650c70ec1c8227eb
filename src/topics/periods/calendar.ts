// Which ticks belong to which period.
import { inspect } from 'node:util';
import { firstFrom, requireTimes } from '../../read/cuts';
import { parseInterval } from '../../read/settings';
import type { Zone } from '../../read/time/zone';
import type { PriceSeries } from '../../series/series';
import { InputError } from '../../support/errors';
import { checked, wholeNumber } from '../../support/options';
import { DAY, HOUR, MINUTE, WEEKDAYS } from '../../support/time';
import { grouped, isoTime } from '../../support/words';

/** Rolling windows: both are lengths of time, such as `6h` or `30d`, or both are numbers of ticks. */
export interface Windows {
  window: string | number;
  /** The distance from the start of one window to the start of the next. Default `window`, so that they do not overlap. */
  step?: string | number;
}

/** Each year, month or day of the calendar; all Mondays or all ninth hours together; or rolling windows. */
export type By = 'year' | 'month' | 'day' | 'weekday' | 'hour' | Windows;

export interface Group {
  period: string;
  /** Its ticks are those with from ≤ index < to in any of these. None is empty. */
  stretches: [from: number, to: number][];
}

const MOST_WINDOWS = 10_000;
const QUARTER = 15 * MINUTE;

/** The name of the period in which a wall-clock time lies. */
const NAMES: Record<Exclude<By, Windows>, (wallClock: number) => string> = {
  year: (time) => isoTime(time).slice(0, 4),
  month: (time) => isoTime(time).slice(0, 7),
  day: (time) => isoTime(time).slice(0, 10),
  weekday: (time) => WEEKDAYS[(new Date(time).getUTCDay() + 6) % 7],
  hour: (time) => isoTime(time).slice(11, 13),
};

/** The periods that have ticks, in order. */
export function groupsOf(series: PriceSeries, by: By, zone: Zone): Group[] {
  if (typeof by === 'string' && Object.hasOwn(NAMES, by))
    return calendarGroups(requireTimes(series, `An analysis by ${by}`).times, by, zone);
  const { window, step = window, ...rest } = (typeof by === 'object' && by) || ({} as Partial<Windows>);
  if (Object.keys(rest).length === 0) {
    if (typeof window === 'number' && typeof step === 'number')
      return tickWindows(series.prices.length, window, step);
    if (typeof window === 'string' && typeof step === 'string') {
      const { times } = requireTimes(series, `A window of ${window}`);
      return timeWindows(times, parseInterval(window, '`window`'), parseInterval(step, '`step`'), zone);
    }
  }
  throw new InputError(
    `The periods must be 'year', 'month', 'day', 'weekday' or 'hour'; or windows of time, as in { window: '30d', step: '1d' }; or of ticks, as in { window: 50000 }. They are ${inspect(by, { depth: 0, breakLength: Infinity })}.`,
  );
}

function calendarGroups(times: Float64Array, by: keyof typeof NAMES, zone: Zone): Group[] {
  const groups = new Map<string, Group['stretches']>();
  // Every zone's hours begin on a quarter of an hour of UTC.
  const grain = zone.name === 'UTC' ? HOUR : QUARTER;
  for (let from = 0, to; from < times.length; from = to) {
    to = firstFrom(times, (Math.floor(times[from] / grain) + 1) * grain);
    const name = NAMES[by](zone.toWallClock(times[from]));
    const stretches = groups.get(name) ?? [];
    const last = stretches.at(-1);
    if (last?.[1] === from) last[1] = to;
    else stretches.push([from, to]);
    groups.set(name, stretches);
  }
  const names = by === 'weekday' ? WEEKDAYS : [...groups.keys()].sort();
  return names.flatMap((period) => {
    const stretches = groups.get(period);
    return stretches ? { period, stretches } : [];
  });
}

/** Where the windows start, up to the first that reaches beyond `last`. */
function startsOf(first: number, last: number, window: number, step: number): number[] {
  const count = Math.max(0, Math.floor((last - first - window) / step) + 1) + 1;
  if (count > MOST_WINDOWS)
    throw new InputError(
      `That makes ${grouped(count)} windows, and ${grouped(MOST_WINDOWS)} is the most. Give a longer \`step\`.`,
    );
  return Array.from({ length: count }, (_, i) => first + i * step).filter((start) => start <= last);
}

function tickWindows(ticks: number, window: number, step: number): Group[] {
  checked('`window`', window, wholeNumber(2));
  checked('`step`', step, wholeNumber(1));
  return startsOf(0, ticks - 1, window, step).map((from) => ({
    period: String(from),
    stretches: [[from, Math.min(ticks, from + window)]],
  }));
}

/** The first starts on a whole step of the zone's clock, or at its midnight. */
function timeWindows(times: Float64Array, window: number, step: number, zone: Zone): Group[] {
  const [wallClock, grain] = [zone.toWallClock(times[0]), Math.min(step, window, DAY)];
  const first = Math.round(times[0] - wallClock) + Math.floor(wallClock / grain) * grain;
  const digits = [MINUTE, 1000].findIndex((unit) => step % unit === 0 && grain % unit === 0);
  return startsOf(first, times[times.length - 1], window, step).flatMap((start): Group[] => {
    const [from, to] = [firstFrom(times, start), firstFrom(times, start + window)];
    const period = isoTime(zone.toWallClock(start))
      .slice(0, [16, 19][digits] ?? 23)
      .replace('T', ' ');
    return from < to ? [{ period, stretches: [[from, to]] }] : [];
  });
}
