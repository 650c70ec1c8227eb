import { types } from 'node:util';
import { InputError } from '../support/errors';
import { mention } from '../support/mention';
import { DAY, HOUR, MINUTE } from '../support/time';
import { quoted } from '../support/words';
import { READING, type ReadOptions } from './options';
import type { Session } from './session';
import { midnightOf, parseDate, wallClockOf } from './time/dates';
import { Zone } from './time/zone';

/** The options with Dates and column numbers written as text, as the command line gives them and files store them. */
export type WrittenReadOptions = { [Key in keyof ReadOptions]: Exclude<ReadOptions[Key], number | Date> };

/** The options, with their texts checked and turned into numbers. */
export interface ReadSettings extends WrittenReadOptions {
  zone?: Zone;
  /** Ticks with earliest ≤ time < limit are kept. */
  earliest: number;
  limit: number;
  interval?: number;
  /** The midnight of `date`. */
  day?: number;
  session?: Session;
  /** `nightFrom` in milliseconds since midnight. */
  nightStart?: number;
}

/** The reading options among `options`, written as text. */
export function writtenOptions(options: ReadOptions): WrittenReadOptions {
  const entries = (Object.keys(READING) as (keyof ReadOptions)[]).flatMap((key) => {
    const value = options[key] ?? null;
    if (types.isDate(value)) return [[key, value.toJSON().slice(0, key === 'date' ? 10 : undefined)]];
    return value === null ? [] : [[key, typeof value === 'number' ? String(value) : value]];
  });
  return Object.fromEntries(entries) as WrittenReadOptions;
}

const UNITS: Record<string, number> = { ms: 1, s: 1000, m: MINUTE, min: MINUTE, h: HOUR, d: DAY };

export function settle(given: ReadOptions): ReadSettings {
  const options = writtenOptions(given);
  const { timeZone, from, to, date, hours, nightFrom, resample, priceColumn, bidColumn, askColumn } = options;
  if (priceColumn !== undefined && (bidColumn ?? askColumn) !== undefined) {
    throw new InputError(
      `Give either ${mention('priceColumn')}, or ${mention('bidColumn')} and ${mention('askColumn')}, but not both.`,
    );
  }
  const earliest = from === undefined ? -Infinity : parseBound(mention('from'), from).start;
  const limit = to === undefined ? Infinity : parseBound(mention('to'), to).end;
  if (earliest >= limit)
    throw new InputError(`${mention('from')} ${from} lies after ${mention('to')} ${to}. Swap them.`);
  const zone = timeZone === undefined ? undefined : Zone.named(timeZone);
  if (timeZone !== undefined && !zone) {
    throw new InputError(
      `The time zone ${quoted(timeZone)} is unknown. Give one like Europe/Zurich or UTC-5.`,
    );
  }
  return {
    ...options,
    zone,
    earliest,
    limit,
    day: date === undefined ? undefined : parseDay(date),
    nightStart: nightFrom === undefined ? undefined : parseNightStart(nightFrom),
    session: hours === undefined ? undefined : parseSession(hours),
    interval: resample === undefined ? undefined : parseInterval(resample),
  };
}

/** The span that a day or a time stands for; `end` is the first moment after it. */
function parseBound(name: string, text: string): { start: number; end: number } {
  const date = /^\d{4}-\d\d-\d\d/.test(text) ? parseDate(text) : null;
  const wallClock = date ? wallClockOf(date, 'ymd') : NaN;
  if (!date || Number.isNaN(wallClock)) {
    throw new InputError(
      `${name} must be a day or time like 2024-01-31 or 2024-01-31T12:00Z, but is ${quoted(text)}.`,
    );
  }
  const start = date.zone ? date.zone.toUtc(wallClock)[0] : wallClock;
  // Times are kept to the microsecond, so half of one lies between a time and the next.
  return { start, end: start + (date.clock === null ? DAY : 0.0005) };
}

function parseDay(text: string): number {
  const midnight = /^\d{4}(-?)\d\d\1\d\d$/.test(text) ? midnightOf(text) : NaN;
  if (Number.isNaN(midnight))
    throw new InputError(`${mention('date')} must be a day like 2024-01-31, but is ${quoted(text)}.`);
  return midnight;
}

function parseTimeOfDay(text: string): number {
  return (
    (/^\s*\d\d?:\d\d(:\d\d)?\s*$/.test(text) ? parseDate(`1970-01-01 ${text}`)?.clock : undefined) ?? NaN
  );
}

function parseNightStart(text: string): number {
  const start = parseTimeOfDay(text);
  if (start > 0 && start < DAY) return start;
  throw new InputError(`${mention('nightFrom')} must be a time of day like 18:00, but is ${quoted(text)}.`);
}

export function parseSession(text: string, name = mention('hours')): Session {
  const clocks = text.split(/[-–]/).map(parseTimeOfDay);
  const [open, close] = clocks;
  if (clocks.length !== 2 || Number.isNaN(open + close) || open === close || open === DAY)
    throw new InputError(
      `${name} must be two different times of day like 09:30-16:00, but is ${quoted(text)}.`,
    );
  return { open, length: close > open ? close - open : close + DAY - open };
}

export function parseInterval(text: string, name = mention('resample')): number {
  const match = /^(\d+)\s*(ms|s|min|m|h|d)$/.exec(text.trim());
  if (!match || Number(match[1]) === 0) {
    throw new InputError(
      `${name} must be an interval like 500ms, 1s, 5min, 1h or 1d, but is ${quoted(text)}.`,
    );
  }
  return Number(match[1]) * UNITS[match[2]];
}
