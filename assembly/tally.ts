// Adds up the cycles that lanes.ts lists. The sinks in src/dcos/ lay out the memory.
//
// Zero moves, which are those of `rounding` or less, are too common and too irregular for a branch, so they are
// masked instead. Values are loaded four at a time, before any store: a load may otherwise wait for the address of
// the store before it. A list must be followed by room for three more cycles.
import { FALLS, OVERSHOOTS } from './cycle-list';

function addLanes(total: usize, pair: v128): void {
  store<f64>(total, load<f64>(total) + f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1));
}

function addWholeLanes(total: usize, pair: v128): void {
  store<f64>(total, load<f64>(total) + <f64>(i64x2.extract_lane(pair, 0) + i64x2.extract_lane(pair, 1)));
}

function increment(address: usize): void {
  store<u32>(address, load<u32>(address) + 1);
}

/** Adds to six doubles at `totals`: the moves, the falls, the gains, their squares, the overshoots, and the moves above zero. */
export function sumCycles(list: usize, count: usize, rounding: f64, totals: usize): void {
  const end = list + (count << 3);
  store<u64>(end, 0);
  store<u64>(end, 0, FALLS);
  store<u64>(end, 0, OVERSHOOTS);
  const floor = f64x2.splat(rounding);
  let moves = f64x2.splat(0);
  let falls = moves;
  let gains = moves;
  let squares = moves;
  let overshoots = moves;
  let lengths = moves;
  for (let at = list; at < end; at += 16) {
    const move = v128.load(at);
    const fall = v128.load(at, FALLS);
    const gain = f64x2.sub(move, fall);
    const isAboveZero = f64x2.gt(move, floor);
    moves = f64x2.add(moves, v128.and(move, isAboveZero));
    falls = f64x2.add(falls, fall);
    gains = f64x2.add(gains, gain);
    squares = f64x2.add(squares, f64x2.mul(gain, gain));
    overshoots = i64x2.add(overshoots, v128.load(at, OVERSHOOTS));
    lengths = i64x2.sub(lengths, isAboveZero);
  }
  addLanes(totals, moves);
  addLanes(totals + 8, falls);
  addLanes(totals + 16, gains);
  addLanes(totals + 24, squares);
  addWholeLanes(totals + 32, overshoots);
  addWholeLanes(totals + 40, lengths);
}

/**
 * Adds to the histogram of K, whose last bin, `largest`, takes all above. A bin is four words, to be added up:
 * increments of one word would wait for each other.
 */
export function countOvershoots(list: usize, count: usize, histogram: usize, largest: u32): void {
  const end = list + (count << 3);
  const words = i32x4.add(i32x4.splat(<i32>histogram), i32x4(0, 4, 8, 12));
  const lastBin = i32x4.splat(largest);
  let at = list;
  for (; at + 32 <= end; at += 32) {
    const k = v128.shuffle<i32>(v128.load(at, OVERSHOOTS), v128.load(at + 16, OVERSHOOTS), 0, 2, 4, 6);
    const bins = i32x4.add(words, i32x4.shl(i32x4.min_u(k, lastBin), 4));
    increment(i32x4.extract_lane(bins, 0));
    increment(i32x4.extract_lane(bins, 1));
    increment(i32x4.extract_lane(bins, 2));
    increment(i32x4.extract_lane(bins, 3));
  }
  for (; at < end; at += 8) increment(histogram + (min<u32>(load<u32>(at, OVERSHOOTS), largest) << 4));
}

/** A bucket is a byte, so that those of many thresholds fit in the cache. A word at `carries` counts its overflows. */
function incrementByte(address: usize, buckets: usize, carries: usize): void {
  const count = <u32>load<u8>(address) + 1;
  store<u8>(address, count);
  if (count == 256) increment(carries + ((address - buckets) << 2));
}

/**
 * Adds the moves above zero to buckets, by their leading bits. The end buckets take all that lies beyond them.
 * The falls are overwritten: each zero move counts into its own, since increments of one byte would wait for each other.
 */
export function bucketMoves(
  list: usize,
  count: usize,
  rounding: f64,
  buckets: usize,
  carries: usize,
  shift: i32,
  base: i32,
  last: i32,
): void {
  const end = list + (count << 3);
  const zero = i32x4.splat(0);
  v128.store(end, zero);
  v128.store(end, zero, 16);
  const floor = f64x2.splat(rounding);
  const firstBucket = i32x4.splat(base);
  const lastBucket = i32x4.splat(last);
  let spares = i32x4.add(i32x4.splat(<i32>(list + FALLS)), i32x4(0, 4, 8, 12));
  const stride = i32x4.splat(32);
  const start = i32x4.splat(<i32>buckets);
  for (let at = list; at < end; at += 32) {
    const first = v128.load(at);
    const second = v128.load(at, 16);
    const leading = i32x4.shr_s(v128.shuffle<i32>(first, second, 1, 3, 5, 7), shift);
    const bucket = i32x4.min_s(i32x4.max_s(i32x4.sub(leading, firstBucket), zero), lastBucket);
    const isAboveZero = v128.shuffle<i32>(f64x2.gt(first, floor), f64x2.gt(second, floor), 0, 2, 4, 6);
    const bytes = v128.bitselect(i32x4.add(start, bucket), spares, isAboveZero);
    v128.store(at, zero, FALLS);
    incrementByte(i32x4.extract_lane(bytes, 0), buckets, carries);
    incrementByte(i32x4.extract_lane(bytes, 1), buckets, carries);
    incrementByte(i32x4.extract_lane(bytes, 2), buckets, carries);
    incrementByte(i32x4.extract_lane(bytes, 3), buckets, carries);
    spares = i32x4.add(spares, stride);
  }
}

/** Keeps only the moves above zero, in place. Returns their number. */
export function dropZeroMoves(moves: usize, count: usize, rounding: f64): usize {
  let keep = moves;
  for (let at = moves, end = moves + (count << 3); at < end; at += 8) {
    const move = load<f64>(at);
    store<f64>(keep, move);
    keep += (<usize>(move > rounding)) << 3;
  }
  return (keep - moves) >> 3;
}

/** Keeps only the moves above zero whose bucket has a mark, in place. Returns their number. */
export function selectMoves(
  moves: usize,
  count: usize,
  rounding: f64,
  marks: usize,
  shift: i32,
  base: i32,
  last: i32,
): usize {
  let keep = moves;
  for (let at = moves, end = moves + (count << 3); at < end; at += 8) {
    const move = load<f64>(at);
    const isMarked = load<u8>(marks + min(max((load<i32>(at, 4) >> shift) - base, 0), last));
    store<f64>(keep, move);
    keep += (isMarked & (<usize>(move > rounding))) << 3;
  }
  return (keep - moves) >> 3;
}
