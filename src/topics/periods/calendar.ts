// Which ticks belong to which period.
import { firstFrom, requireTimes } from '../../read/cuts';
import { parseInterval } from '../../read/settings';
import type { Zone } from '../../read/time/zone';
import type { PriceSeries } from '../../series/series';
import { InputError } from '../../support/errors';
import { checked, wholeNumber } from '../../support/options';
import { DAY, HOUR, MINUTE, WEEKDAYS } from '../../support/time';
import { given } from '../../support/values';
import { counted, grouped, isoTime } from '../../support/words';

/** Rolling windows: both are lengths of time, such as `6h` or `30d`, or both are numbers of ticks. */
export interface Windows {
  window: string | number;
  /** The distance from the start of one window to the start of the next. Default `window`, so that they do not overlap. */
  step?: string | number;
}

/** Each year, month or day of the calendar; all Mondays or all ninth hours together; or rolling windows. */
export type By = 'year' | 'month' | 'day' | 'weekday' | 'hour' | Windows;

type Label = string | number | boolean | null | undefined;

/**
 * Groups of your own: a label for each tick, or a function that gives it from the tick's time and index.
 * The time is in milliseconds since 1970, and NaN for a series without times. A tick with a null label is left out.
 */
export type Groups = ArrayLike<Label> | ((time: number, index: number) => Label);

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
export function groupsOf(series: PriceSeries, by: By | Groups, zone: Zone): Group[] {
  if (areGroups(by)) return ownGroups(series, by);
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
    `The periods must be 'year', 'month', 'day', 'weekday' or 'hour'; or windows of time, as in { window: '30d', step: '1d' }; or of ticks, as in { window: 50000 }; or a label for each tick, as a list or a function. They are ${given(by)}`,
  );
}

export function areGroups(by: By | Groups): by is Groups {
  return (
    typeof by === 'function' ||
    (typeof by === 'object' && typeof (by as ArrayLike<Label> | null)?.length === 'number')
  );
}

function extend(groups: Map<string, Group['stretches']>, name: string, from: number, to: number): void {
  const stretches = groups.get(name) ?? [];
  const last = stretches.at(-1);
  if (last?.[1] === from) last[1] = to;
  else stretches.push([from, to]);
  groups.set(name, stretches);
}

function ownGroups({ prices, times }: PriceSeries, by: Groups): Group[] {
  // A polars series is a function too, and has `toArray`.
  const labels = (by as { toArray?: () => Label[] }).toArray?.() ?? by;
  if (typeof labels !== 'function' && labels.length !== prices.length)
    throw new InputError(
      `There are ${counted(prices.length, 'price')} but ${counted(labels.length, 'label')}. Give one label for each price.`,
    );
  const groups = new Map<string, Group['stretches']>();
  for (let i = 0; i < prices.length; i++) {
    const label = typeof labels === 'function' ? labels(times?.[i] ?? NaN, i) : labels[i];
    if (label === null || label === undefined || Number.isNaN(label)) continue;
    if (typeof label === 'object')
      throw new InputError(
        `A label must be text, a number, true or false, but that of tick ${i} is ${given(label)}`,
      );
    extend(groups, String(label), i, i + 1);
    if (groups.size > MOST_WINDOWS)
      throw new InputError(
        `There are more than ${grouped(MOST_WINDOWS)} different labels. Give many ticks the same label.`,
      );
  }
  if (groups.size === 0) throw new InputError('No tick has a label. Give one to the ticks of each group.');
  return Array.from(groups, ([period, stretches]) => ({ period, stretches })).sort((a, b) =>
    a.period.localeCompare(b.period, 'en', { numeric: true }),
  );
}

function calendarGroups(times: Float64Array, by: keyof typeof NAMES, zone: Zone): Group[] {
  const groups = new Map<string, Group['stretches']>();
  // Every zone's hours begin on a quarter of an hour of UTC.
  const grain = zone.name === 'UTC' ? HOUR : QUARTER;
  for (let from = 0, to; from < times.length; from = to) {
    to = firstFrom(times, (Math.floor(times[from] / grain) + 1) * grain);
    extend(groups, NAMES[by](zone.toWallClock(times[from])), from, to);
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
