// Skips the tables that lie outside `from` and `to`. A name or a first row proves nothing about the other rows, so the
// evidence is a format that allows only one day, or an earlier reading of every row of the unchanged file.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { writeAtomically } from '../support/atomic';
import { hashValue, isSettled, stampOf } from '../support/hash';
import { sourceHash } from '../support/package';
import { DAY } from '../support/time';
import { userCacheFolder } from '../support/user-cache';
import { isAscending } from './columns';
import { writtenOptions, type ReadSettings } from './settings';
import type { Table } from './table';

/** The first and the last time. */
type Span = [number, number];

/** Fewer bytes than this are read in no time, and leave nothing in the cache. */
const LEAST_BYTES = 4 << 20;

export class Spans {
  private readonly path: string | undefined;
  private readonly known: Map<string, Span>;
  private readonly keys: (string | undefined)[];
  private hasLearnt = false;

  constructor(
    patterns: readonly string[],
    private readonly tables: Table[],
    private readonly settings: ReadSettings,
  ) {
    const { from: _from, to: _to, hours: _hours, resample: _resample, ...options } = writtenOptions(settings);
    const key = (): string => hashValue([sourceHash(), patterns.map((pattern) => resolve(pattern)), options]);
    const isLarge = tables.length > 1 && tables.reduce((all, { size }) => all + size, 0) >= LEAST_BYTES;
    this.path = isLarge ? join(userCacheFolder(), 'spans', `${key().slice(0, 32)}.json`) : undefined;
    this.known = load(this.path);
    this.keys = isLarge ? tables.map(keyOf) : [];
  }

  /** The tables that may have a row in the range. Reading them notes their spans. */
  needed(): Table[] {
    const { earliest, limit } = this.settings;
    const { keys } = this;
    const spans = this.tables.map((table, i) => this.known.get(keys[i] ?? '') ?? spanOfDay(table));
    // A blank side of the first quote is carried forward from the table before.
    const lastBefore = spans.findLastIndex(
      (span, i) => span && span[1] < earliest && this.tables[i].layout.prices.length === 2,
    );
    const needed = this.tables.flatMap((table, i) => {
      const [span, key] = [spans[i], keys[i]];
      if (span && i !== lastBefore && (span[1] < earliest || span[0] >= limit)) return [];
      return key && !span ? this.noting(table, key) : table;
    });
    // If no table is left, one is read, so that the error can say that its ticks lie outside the range.
    return needed.length > 0 ? needed : this.tables.slice(0, 1);
  }

  /** Keeps the spans of the present files. Without a cache, the next reading is only slower. */
  async save(): Promise<void> {
    if (!this.path || !this.hasLearnt) return;
    const present = new Set(this.keys);
    const spans = [...this.known].filter(([key]) => present.has(key));
    await writeAtomically(this.path, JSON.stringify(spans)).catch(() => undefined);
  }

  /** A table that gives a warning is never skipped, so that the cache changes no message. */
  private noting(table: Table, key: string): Table {
    const note = (span: Span): void => {
      this.known.set(key, span);
      this.hasLearnt = true;
    };
    return {
      ...table,
      async *ticks(reading, advance) {
        const { remarks } = reading;
        let [first, last, isInOrder] = [Infinity, -Infinity, true];
        for await (const rows of table.ticks(reading, advance)) {
          const { times } = rows;
          isInOrder &&= !(times[0] < last) && isAscending(times);
          if (times.length > 0) [first, last] = [Math.min(first, times[0]), times[times.length - 1]];
          yield rows;
        }
        if (isInOrder && first <= last && reading.remarks === remarks) note([first, last]);
      },
    };
  }
}

/** Changes with the file, and with what its path and other files say about its times. */
function keyOf({ name, file, layout: { timeFormat } }: Table): string | undefined {
  if (file === undefined || timeFormat.mayHideSummerTime) return undefined;
  const stamp = stampOf(file);
  return isSettled(stamp)
    ? `${name.slice(file.length)} ${stamp} ${[timeFormat.dayOrder, timeFormat.day, timeFormat.zone.name].join()}`
    : undefined;
}

/** A table with times of day alone cannot leave its day. A day on each side allows for any zone and any night session. */
function spanOfDay({ layout: { timeFormat } }: Table): Span | undefined {
  const { day, clockUnit, runsOn } = timeFormat;
  return day !== undefined && clockUnit && !runsOn ? [day - 2 * DAY, day + 2 * DAY] : undefined;
}

function load(path: string | undefined): Map<string, Span> {
  try {
    return new Map(path ? (JSON.parse(readFileSync(path, 'utf8')) as [string, Span][]) : []);
  } catch {
    return new Map();
  }
}
