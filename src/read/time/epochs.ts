import { DAY } from '../../support/time';

/** How a time is written as a number. `auto` tells seconds to nanoseconds apart by size, row by row. */
export type EpochUnit = 'auto' | 's' | 'ms' | 'us' | 'ns' | 'excel';

export const COUNT_UNITS = ['s', 'ms', 'us', 'ns'] as const;
export type CountUnit = (typeof COUNT_UNITS)[number];

export function isCountUnit(text: string | undefined): text is CountUnit {
  return COUNT_UNITS.includes(text as CountUnit);
}

export const EPOCH_UNITS: Record<Exclude<EpochUnit, 'auto'>, { microseconds: number; name: string }> = {
  s: { microseconds: 1e6, name: 'seconds since 1970' },
  ms: { microseconds: 1e3, name: 'milliseconds since 1970' },
  us: { microseconds: 1, name: 'microseconds since 1970' },
  ns: { microseconds: 1e-3, name: 'nanoseconds since 1970' },
  excel: { microseconds: 86_400e6, name: 'spreadsheet days' },
};

const EXCEL_DAY_OF_1970 = 25_569;
export const LARGEST_TIME = Date.UTC(9999, 0);

/** The unit in which the value is a time between the years 1973 and 5138. */
export function unitBySize(value: number): CountUnit {
  const size = Math.abs(value);
  return size < 1e11 ? 's' : size < 1e14 ? 'ms' : size < 1e17 ? 'us' : 'ns';
}

/** Rounds to the microsecond. Returns NaN for a time after the year 9999, or as far in the past. */
export function epochToMilliseconds(value: number, unit: EpochUnit): number {
  // The usual case first: this runs for every tick.
  if (unit === 'auto' && value >= 1e11 && value < 1e14) return value;
  const time =
    unit === 'excel'
      ? Math.round((value - EXCEL_DAY_OF_1970) * DAY)
      : Math.round(value * EPOCH_UNITS[unit === 'auto' ? unitBySize(value) : unit].microseconds) / 1000;
  return Math.abs(time) < LARGEST_TIME ? time : NaN;
}

/** Whether a number in a column without a name is likely a time: one from 1990 to 2060. */
export function looksLikeEpoch(value: number): boolean {
  const time = epochToMilliseconds(value, 'auto');
  return time > Date.UTC(1990, 0) && time < Date.UTC(2060, 0);
}

/** Adds milliseconds from a column of their own to a time, to the microsecond. */
export function withFraction(time: number, milliseconds: number): number {
  return milliseconds === 0 ? time : time + Math.floor(1000 * milliseconds + 1e-6) / 1000;
}
