// Skips the files that lie outside `from` and `to`. A name or a first row proves nothing about the other rows, so the
// evidence is a format that allows only one day, or an earlier reading of every row of the unchanged file.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { FileLayout } from '../series/source';
import { writeAtomically } from '../support/atomic';
import { hashValue, isSettled, stampOf } from '../support/hash';
import { sourceHash } from '../support/package';
import { DAY } from '../support/time';
import { userCacheFolder } from '../support/user-cache';
import { isAscending } from './columns';
import type { FoundFile } from './containers/find-files';
import { describeTable } from './describe-table';
import { shapeOfLayout } from './layout/layout';
import type { Reading } from './reading';
import { writtenOptions, type ReadSettings } from './settings';
import type { Table } from './table';

interface Span {
  first: number;
  last: number;
}

/** What is remembered of a file with one table. */
interface Known extends Span {
  stamp: string;
  described: FileLayout;
}

/** Fewer bytes than this are read in no time, and leave nothing in the cache. */
const LEAST_BYTES = 4 << 20;

export class Spans {
  private readonly known = new Map<string, Known>();
  private readonly stamps = new Map<string, string>();
  private skipped: Known[] = [];
  private cache: string | undefined;
  private mayNote = false;
  private hasLearnt = false;

  constructor(
    private readonly patterns: readonly string[],
    private readonly settings: ReadSettings,
  ) {}

  /** Leaves out the files that an earlier reading has found outside the range. */
  filesToOpen(files: FoundFile[]): FoundFile[] {
    if (files.length < 2) return files;
    // The options that only cut the series do not change a file's span.
    const options = writtenOptions({
      ...this.settings,
      from: undefined,
      to: undefined,
      hours: undefined,
      resample: undefined,
    });
    const key = hashValue([sourceHash(), this.patterns.map((pattern) => resolve(pattern)), options]);
    this.cache = join(userCacheFolder(), 'spans', `${key.slice(0, 32)}.json`);
    for (const { path } of files) this.stamps.set(path, stampOf(path));
    for (const [path, known] of load(this.cache))
      if (known.stamp === this.stamps.get(path)) this.known.set(path, known);
    const outside = this.outside(files, ({ path }) => this.known.get(path));
    this.skipped = [...outside].flatMap(({ path }) => this.known.get(path) ?? []);
    return files.filter((file) => !outside.has(file));
  }

  /** Leaves out the tables whose day lies outside the range. */
  tablesToRead(tables: Table[], opening: Reading): Table[] {
    const outside = this.outside(tables, spanOfDay);
    const isLarge = this.known.size > 0 || tables.reduce((all, { size }) => all + size, 0) >= LEAST_BYTES;
    // A file is skipped only if that changes neither a message nor how the other files are read.
    this.mayNote = isLarge && opening.remarks === 0 && areIndependent(tables, this.settings);
    return tables.filter((table) => !outside.has(table));
  }

  /** The layouts of all files, read or not, in the order of their times. */
  describe(tables: Table[]): FileLayout[] {
    const opened = tables.map((table) => ({
      first: table.start?.time ?? 0,
      described: describeTable(table, this.settings),
    }));
    return [...opened, ...this.skipped].sort((a, b) => a.first - b.first).map(({ described }) => described);
  }

  /** Without a cache, the next reading is only slower, so a failure is ignored. */
  async save(): Promise<void> {
    if (this.cache && this.hasLearnt)
      await writeAtomically(this.cache, JSON.stringify([...this.known])).catch(() => undefined);
  }

  /**
   * The last one before the range is kept, because a blank side of the first quote is carried forward from it.
   * Without one, another is kept, so that there is always something to read.
   */
  private outside<T>(all: T[], spanOf: (one: T) => Span | undefined): Set<T> {
    const { earliest, limit } = this.settings;
    const lastOf = (one: T): number => spanOf(one)?.last ?? NaN;
    const before = all.filter((one) => lastOf(one) < earliest).sort((a, b) => lastOf(b) - lastOf(a));
    const after = all.filter((one) => (spanOf(one)?.first ?? NaN) >= limit);
    return new Set([...before, ...after].slice(1));
  }

  /** The same table, which notes its span once it has been read. */
  noting(table: Table): Table {
    const { wholeFile: path = '' } = table;
    const stamp = this.stamps.get(path);
    if (!this.mayNote || !stamp || !isSettled(stamp) || this.known.has(path)) return table;
    const note = (span: Span): void => {
      this.known.set(path, { ...span, stamp, described: describeTable(table, this.settings) });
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
        if (isInOrder && first <= last && reading.remarks === remarks) note({ first, last });
      },
    };
  }
}

/** Whether the tables have the same columns, and none needs another to settle its dates, its decimal mark or its clock. */
function areIndependent(tables: Table[], { dateFormat }: ReadSettings): boolean {
  const shapes = new Set(tables.map(({ layout }) => JSON.stringify(shapeOfLayout(layout))));
  const isOpen = ({ layout: { doubtfulNumber, timeFormat } }: Table): unknown =>
    doubtfulNumber ?? (timeFormat.mayHideSummerTime || (timeFormat.dayOrder && !dateFormat));
  return shapes.size === 1 && !tables.some(isOpen);
}

/** A count from midnight cannot leave its day. A day on each side allows for any zone and any night session. */
function spanOfDay({ layout: { timeFormat } }: Table): Span | undefined {
  const { day, clockUnit, runsOn } = timeFormat;
  return day !== undefined && clockUnit && !runsOn
    ? { first: day - 2 * DAY, last: day + 2 * DAY }
    : undefined;
}

function load(path: string): Map<string, Known> {
  try {
    return new Map(JSON.parse(readFileSync(path, 'utf8')) as [string, Known][]);
  } catch {
    return new Map();
  }
}
