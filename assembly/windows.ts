// Returns and ranges over windows of the clock. src/dcos/laws/windows.ts lays out the memory.
import { CLOCK, FLOW, PRICE } from './tick-row';

const LENGTH: usize = 0;
const NEXT_EDGE: usize = 8;
/** The highest x and −x of the open window. */
const BOUNDS: usize = 16;
/** The log price, the price and the order-flow imbalance at its first edge. */
const OPENING: usize = 32;
const SUMS: usize = 56;
const INTERVAL_BYTES: usize = 128;

/** Level k of the table holds, for each tick, the highest x and −x of the 2^k ticks from it on. */
function tabulate(table: usize, rows: usize, rowBytes: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    const x = load<f64>(rows + i * rowBytes);
    store<f64>(table + (i << 4), x);
    store<f64>(table + (i << 4), -x, 8);
  }
  const levelBytes = count << 4;
  for (let half: usize = 1, level = table; half << 1 <= count; half *= 2, level += levelBytes) {
    for (let at = level, end = level + ((count - (half << 1)) << 4); at <= end; at += 16)
      v128.store(at + levelBytes, f64x2.pmax(v128.load(at), v128.load(at + (half << 4))));
  }
}

/** The highest x and −x of the ticks first … last, both included. */
function boundsOf(table: usize, count: usize, first: usize, last: usize): v128 {
  const k: usize = <usize>31 - clz(last - first + 1);
  const level = table + k * (count << 4);
  return f64x2.pmax(
    v128.load(level + (first << 4)),
    v128.load(level + ((last + 1 - ((<usize>1) << k)) << 4)),
  );
}

/** Finds the last tick at or before `edge`. Tick `first` is at or before the edge, and tick `last` is after it. */
function tickAt(rows: usize, rowBytes: usize, first: usize, last: usize, edge: f64): usize {
  let size: usize = 32;
  while (first + size < last && load<f64>(rows + (first + size) * rowBytes, CLOCK) <= edge) {
    first += size;
    size *= 2;
  }
  for (size = min(size, last - first); size > 1;) {
    const half = size >> 1;
    first += half & (0 - <usize>(load<f64>(rows + (first + half) * rowBytes, CLOCK) <= edge));
    size -= half;
  }
  return first;
}

function add(interval: usize, sum: usize, amount: f64): void {
  const address = interval + SUMS + (sum << 3);
  store<f64>(address, load<f64>(address) + amount);
}

/**
 * Closes the windows whose last edge lies before the last of `count` rows. The first row is the last of the call before.
 * Empty windows add nothing to any sum, and are skipped.
 */
export function closeWindows(
  intervals: usize,
  nIntervals: usize,
  rows: usize,
  rowBytes: usize,
  count: usize,
  table: usize,
): void {
  tabulate(table, rows, rowBytes, count);
  const last = count - 1;
  const now = load<f64>(rows + last * rowBytes, CLOCK);
  for (let at = intervals, end = at + nIntervals * INTERVAL_BYTES; at < end; at += INTERVAL_BYTES) {
    const length = load<f64>(at, LENGTH);
    let edge = load<f64>(at, NEXT_EDGE);
    let bounds = v128.load(at, BOUNDS);
    let first: usize = 0;
    let ticksBefore: usize = 0;
    while (edge < now) {
      // Among regular bars, a window has as many ticks as the one before.
      let tick = min(first + ticksBefore, last - 1);
      const guess = rows + tick * rowBytes;
      if (load<f64>(guess, CLOCK) > edge || load<f64>(guess + rowBytes, CLOCK) <= edge)
        tick = tickAt(rows, rowBytes, first, last, edge);
      ticksBefore = tick - first;
      const row = rows + tick * rowBytes;
      if (edge > 0) {
        bounds = f64x2.pmax(bounds, boundsOf(table, count, first, tick));
        const range = f64x2.extract_lane(bounds, 0) + f64x2.extract_lane(bounds, 1);
        const change = load<f64>(row) - load<f64>(at, OPENING);
        add(at, 0, abs(change));
        add(at, 1, change * change);
        add(at, 2, range);
        add(at, 3, range * range);
        if (rowBytes > FLOW) {
          const flow = load<f64>(row, FLOW) - load<f64>(at, OPENING + 16);
          const step = load<f64>(row, PRICE) - load<f64>(at, OPENING + 8);
          add(at, 4, flow);
          add(at, 5, step);
          add(at, 6, flow * flow);
          add(at, 7, flow * step);
          add(at, 8, step * step);
        }
      }
      v128.store(at, v128.load(row), OPENING);
      if (rowBytes > FLOW) store<f64>(at, load<f64>(row, FLOW), OPENING + 16);
      bounds = v128.load(table + (tick << 4));
      first = tick;
      const next = load<f64>(row + rowBytes, CLOCK);
      edge += length;
      if (edge < next) edge = ceil(next / length) * length;
    }
    store<f64>(at, edge, NEXT_EDGE);
    v128.store(at, f64x2.pmax(bounds, boundsOf(table, count, first, last)), BOUNDS);
  }
}
