// The cascade's kernel for the scaling laws. src/dcos/laws/law-lanes.ts lays out the memory.
//
// Its ticks are the addresses of rows, eight bytes each, so that an event can be dated. As in lanes.ts, a lane keeps its
// prices multiplied by the sign of its trend, and sees nothing while its reaches are NaN and its extreme is +∞.
import { CLOCK } from './tick-row';

/**
 * Runs ticks[from … to), one or more, through the operator of two lanes. `bid` and `ask` are offsets in a row, and may be the same.
 * Each Dc appends two words to its lane's list: the row of the extreme that it leaves, and its own.
 * The lists start at `lists`, `stride` bytes apart, and their lengths are left in `counts`.
 */
export function findTurns(
  state: usize,
  downReaches: usize,
  ticks: usize,
  from: usize,
  to: usize,
  bid: usize,
  ask: usize,
  rounding: f64,
  lists: usize,
  stride: usize,
  counts: usize,
): void {
  let isDown = i64x2.shr_s(v128.load(state, 0), 63);
  let extreme = v128.load(state, 32);
  let reference = v128.load(state, 64);
  let extremeRow = v128.load(state, 96);
  let overshoots = v128.load(state, 128);
  const swap = v128.xor(v128.load(state, 160), v128.load(downReaches));
  let reachBack = v128.xor(v128.load(downReaches), v128.and(swap, isDown));
  const floor = f64x2.splat(rounding);
  let first = lists;
  let second = lists + stride;
  const last = ticks + (to << 3) - 8;
  let at = ticks + (from << 3);
  let nextBids = v128.load64_splat(load<usize>(at) + bid);
  let nextAsks = v128.load64_splat(load<usize>(at) + ask);

  for (; at <= last; at += 8) {
    // Prices are loaded a tick early, since a load waits for the address of the store before it.
    const bids = nextBids;
    const asks = nextAsks;
    const next = load<usize>(min(at + 8, last));
    nextBids = v128.load64_splat(next + bid);
    nextAsks = v128.load64_splat(next + ask);
    const row = v128.load64_splat(at);
    // An up trend follows the bid, and is ended by the ask.
    const mirror = v128.and(v128.xor(bids, f64x2.neg(asks)), isDown);
    const ahead = v128.xor(bids, mirror);
    const back = v128.xor(asks, mirror);
    const advance = f64x2.sub(ahead, extreme);
    const dc = v128.and(f64x2.ge(f64x2.sub(extreme, back), reachBack), f64x2.le(ahead, extreme));
    const os = f64x2.ge(f64x2.sub(ahead, reference), v128.xor(reachBack, swap));

    const turn = v128.or(extremeRow, i64x2.shl(row, 32));
    v128.store64_lane(first, turn, 0);
    v128.store64_lane(second, turn, 1);
    const mask = <usize>i64x2.bitmask(dc);
    first += (mask & 1) << 3;
    second += (mask & 2) << 2;

    extremeRow = v128.bitselect(row, extremeRow, v128.or(dc, f64x2.gt(advance, floor)));
    extreme = v128.bitselect(f64x2.neg(back), f64x2.pmax(extreme, ahead), dc);
    reference = f64x2.pmin(extreme, v128.or(reference, v128.or(dc, os)));
    overshoots = i64x2.sub(overshoots, os);
    isDown = v128.xor(isDown, dc);
    reachBack = v128.xor(reachBack, v128.and(swap, dc));
  }

  v128.store(state, i64x2.shl(isDown, 63), 0);
  v128.store(state, extreme, 32);
  v128.store(state, reference, 64);
  v128.store(state, extremeRow, 96);
  v128.store(state, overshoots, 128);
  store<u32>(counts, (first - lists) >> 3, 0);
  store<u32>(counts, (second - lists - stride) >> 3, 4);
}

function noteLastMove(target: usize, row: i64): void {
  if (row != 0) v128.store(target, v128.load(<usize>row, CLOCK));
}

/**
 * Counts the price moves of four lanes in ticks[from … to), and packs in place, from ticks[kept] on, the ticks that
 * move the extreme of the group's sieve. Returns the new number of kept ticks.
 *
 * The sieve is an operator with one threshold for both directions. A tick that it drops is no event, no extreme and no
 * price move at any thresholds as large. The last lane cannot be the sieve, as it is in lanes.ts: with unequal thresholds
 * it may miss a new high.
 */
export function countMoves(state: usize, ticks: usize, from: usize, to: usize, kept: usize): usize {
  let anchorA = v128.load(state, 0);
  let anchorB = v128.load(state, 16);
  let movesA = v128.load(state, 96);
  let movesB = v128.load(state, 112);
  let lastA = i64x2.splat(0);
  let lastB = i64x2.splat(0);
  let sign = v128.load64_splat(state, 192);
  let extreme = v128.load64_splat(state, 200);
  const reach = v128.load64_splat(state, 208);
  let keep = ticks + (kept << 3);
  const last = ticks + (to << 3) - 8;
  let at = ticks + (from << 3);
  let nextX = v128.load64_splat(load<usize>(at));

  for (; at <= last; at += 8) {
    const x = nextX;
    nextX = v128.load64_splat(load<usize>(min(at + 8, last)));
    const row = v128.load64_splat(at);

    const stepA = f64x2.sub(x, anchorA);
    const movedA = v128.or(f64x2.ge(stepA, v128.load(state, 32)), f64x2.le(stepA, v128.load(state, 64)));
    anchorA = v128.bitselect(x, anchorA, movedA);
    movesA = i64x2.sub(movesA, movedA);
    // Rows lie in the order of time.
    lastA = i32x4.max_u(lastA, v128.and(row, movedA));

    const stepB = f64x2.sub(x, anchorB);
    const movedB = v128.or(f64x2.ge(stepB, v128.load(state, 48)), f64x2.le(stepB, v128.load(state, 80)));
    anchorB = v128.bitselect(x, anchorB, movedB);
    movesB = i64x2.sub(movesB, movedB);
    lastB = i32x4.max_u(lastB, v128.and(row, movedB));

    const y = v128.xor(x, sign);
    const dc = f64x2.ge(f64x2.sub(extreme, y), reach);
    const voided = v128.or(extreme, dc);
    v128.store64_lane(keep, row, 0);
    keep += (~(<usize>i64x2.bitmask(f64x2.le(y, voided))) & 2) << 2;
    const flip = i64x2.shl(dc, 63);
    sign = v128.xor(sign, flip);
    extreme = f64x2.pmax(v128.xor(y, flip), voided);
  }

  v128.store(state, anchorA, 0);
  v128.store(state, anchorB, 16);
  v128.store(state, movesA, 96);
  v128.store(state, movesB, 112);
  noteLastMove(state + 128, i64x2.extract_lane(lastA, 0));
  noteLastMove(state + 144, i64x2.extract_lane(lastA, 1));
  noteLastMove(state + 160, i64x2.extract_lane(lastB, 0));
  noteLastMove(state + 176, i64x2.extract_lane(lastB, 1));
  v128.store64_lane(state, sign, 0, 192);
  v128.store64_lane(state, extreme, 0, 200);
  return (keep - ticks) >> 3;
}
