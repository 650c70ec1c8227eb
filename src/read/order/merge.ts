// Merges tables that are each in order into one series. Tables that overlap are read side by side.
import { InputError } from '../../support/errors';
import { mention } from '../../support/mention';
import { counted, isoTime } from '../../support/words';
import type { Reading } from '../reading';
import { sliceRows, TickBuffer, type RawTicks, type TickShape } from '../tick-buffer';
import { OutOfOrder, type Cursor } from './cursor';

/** Fewer rows than this are gathered, so that thousands of small files make few chunks. */
const SMALLEST_CHUNK = 1 << 13;
/** Up to this many rows are quicker to copy one by one. */
const FEW_ROWS = 16;

/** How a table's start meets the tables before it. */
interface Overlap {
  earlier: Cursor[];
  start: number;
  /** The next time of the earlier tables. */
  resumption: number;
  repeated: number;
  conflicting: number;
}

/**
 * `cursors` come in the order of their first times. Where they overlap, each time is taken from the earliest table
 * that has it. Throws OutOfOrder if more than `mostOpen` would have to be read at once.
 */
export async function* mergeTables(
  cursors: Iterator<Cursor>,
  shape: TickShape,
  reading: Reading,
  mostOpen = Infinity,
): AsyncGenerator<RawTicks> {
  const merged = new TickBuffer(shape);
  const overlaps = new Map<Cursor, Overlap>();
  let open: Cursor[] = [];
  let waiting: Cursor | undefined;
  const lookAhead = async (): Promise<void> => {
    const start = waiting?.time ?? -Infinity;
    do {
      waiting = cursors.next().value;
      await waiting?.refill();
    } while (waiting?.isDone);
    if (waiting && waiting.time < start) throw new OutOfOrder();
    if (waiting && waiting.time > start && start > -Infinity)
      reading.starts.set(waiting.time, waiting.table.name);
  };
  try {
    for (await lookAhead(); waiting || open.length > 0;) {
      let first = open[0];
      let bound = waiting?.time ?? Infinity;
      for (let i = 1; i < open.length; i++) {
        bound = Math.min(bound, Math.max(first.time, open[i].time));
        if (open[i].time < first.time) first = open[i];
      }
      if (waiting && !(first?.time < waiting.time)) {
        if (open.length >= mostOpen) throw new OutOfOrder();
        const overlap = { earlier: [...open], start: waiting.time, resumption: first?.time };
        if (first) overlaps.set(waiting, { ...overlap, repeated: 0, conflicting: 0 });
        open.push(waiting);
        await lookAhead();
        continue;
      }
      if (first.time === bound) await mergeTie(open, bound, merged, overlaps);
      else {
        const [from, to] = [first.at, (first.at = first.indexOf(bound))];
        if (to - from >= SMALLEST_CHUNK) {
          if (merged.length > 0) yield merged.drain();
          yield sliceRows(first.rows, from, to);
        } else if (to - from > FEW_ROWS) merged.append(sliceRows(first.rows, from, to));
        else for (let row = from; row < to; row++) merged.pushRow(first.rows, row);
        if (first.needsRows) await first.refill();
      }
      if (open.some(({ isDone }) => isDone)) open = open.filter(({ isDone }) => !isDone);
      if (merged.length >= SMALLEST_CHUNK) yield merged.drain();
    }
    yield merged.drain();
  } finally {
    for (const cursor of [...open, waiting]) await cursor?.close();
  }
  for (const [cursor, overlap] of overlaps) report(cursor, overlap, reading);
}

/** Moves past a time that several tables have. */
async function mergeTie(
  open: Cursor[],
  time: number,
  merged: TickBuffer,
  overlaps: Map<Cursor, Overlap>,
): Promise<void> {
  const start = merged.length;
  let othersGoOn = false;
  for (const cursor of open) {
    const overlap = merged.length > start ? overlaps.get(cursor) : undefined;
    const unmatched = new Map<number | string, number>();
    for (let row = start; cursor.time === time && row < merged.length; row++)
      unmatched.set(keyOf(merged, row), (unmatched.get(keyOf(merged, row)) ?? 0) + 1);
    while (cursor.time === time) {
      const key = keyOf(cursor.rows, cursor.at, merged.asks !== undefined);
      const left = unmatched.get(key) ?? 0;
      if (overlap && left > 0) {
        unmatched.set(key, left - 1);
        overlap.repeated++;
      } else if (overlap && othersGoOn) overlap.conflicting++;
      // A file may end between two ticks of the same time, so the next file can add ticks at that time.
      else merged.pushRow(cursor.rows, cursor.at);
      cursor.at++;
      if (cursor.needsRows) await cursor.refill();
    }
    othersGoOn ||= !cursor.isDone;
  }
}

function keyOf({ bids, asks }: RawTicks, row: number, isQuote = asks !== undefined): number | string {
  return isQuote ? `${bids[row]} ${(asks ?? bids)[row]}` : bids[row];
}

function report(
  { table: { name, ifOverlapping }, end }: Cursor,
  { earlier, start, resumption, repeated, conflicting }: Overlap,
  reading: Reading,
): void {
  const latest = earlier.reduce((a, b) => (b.end >= a.end ? b : a));
  const { earliest, limit } = reading.settings;
  if (start >= limit || Math.min(latest.end, end) < earliest) return;
  if (repeated + conflicting === 0 && start === latest.end) return;
  if (ifOverlapping && (conflicting > 0 || repeated === 0))
    throw new InputError(`${name} overlaps ${latest.table.name}. ${ifOverlapping}`);
  // It fills a gap, as a daily file does in a monthly one.
  if (end < resumption) return;
  const outcome = [
    repeated > 0 ? `${counted(repeated, 'repeated row')} counted once.` : 'no row is repeated.',
    conflicting > 0 && `Left out ${counted(conflicting, 'row')} with another price at the same time.`,
    (conflicting > 0 || repeated === 0) &&
      `Check that both are one instrument. If they are several instruments or contracts, choose the files of one by a word of their names, with ${mention('symbol')}.`,
  ];
  reading.warn(
    `${name} overlaps ${latest.table.name} from ${isoTime(start)} to ${isoTime(Math.min(latest.end, end))}: ${outcome.filter(Boolean).join(' ')}`,
  );
}
