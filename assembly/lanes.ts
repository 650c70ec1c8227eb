// The DcOS operator at four thresholds at once, without a branch. src/dcos/scan/cascade.ts lays out the memory.
//
// Each lane keeps its prices multiplied by the sign of its trend, so that "beyond the extreme" is always
// "greater". A lane whose reach is NaN and whose extreme is +∞ has no trend yet, and sees nothing.
//
// A mask of ones is a NaN, and pmin and pmax return their first argument when the second is NaN. So `or` with a
// mask, then pmin or pmax, selects in two instructions where bitselect takes three.
import { FALLS, OVERSHOOTS, TOP } from './cycle-list';

/**
 * Whole pairs are stored, which is quicker than picking a lane. The first list grows upwards and the second downwards,
 * so the other lane's value lands on the next free place of each.
 */
function record(first: usize, second: usize, move: v128, fall: v128, overshoots: v128): void {
  v128.store(first, move);
  v128.store(first, fall, FALLS);
  v128.store(first, overshoots, OVERSHOOTS);
  v128.store(second, move);
  v128.store(second, fall, FALLS);
  v128.store(second, overshoots, OVERSHOOTS);
}

/**
 * Runs ticks[from … to) through the lanes at `state`.
 *
 * Each Dc appends its cycle to its lane's list; the four lists start at `events`, `stride` bytes
 * apart, and their counts are left in `counts`. Ticks that moved the last lane's extreme are packed in place
 * from ticks[kept] on: no other tick can matter at a larger threshold. Returns the new number of kept ticks.
 */
export function scan(
  state: usize,
  ticks: usize,
  from: usize,
  to: usize,
  kept: usize,
  events: usize,
  stride: usize,
  counts: usize,
): usize {
  let signA = v128.load(state, 0);
  let signB = v128.load(state, 16);
  let extremeA = v128.load(state, 32);
  let extremeB = v128.load(state, 48);
  let referenceA = v128.load(state, 64);
  let referenceB = v128.load(state, 80);
  let startA = v128.load(state, 96);
  let startB = v128.load(state, 112);
  let overshootsA = v128.load(state, 128);
  let overshootsB = v128.load(state, 144);
  let list0 = events;
  const top1 = events + stride + TOP - 16;
  const top3 = top1 + 2 * stride;
  let list1 = top1;
  let list2 = events + 2 * stride;
  let list3 = top3;
  let keep = ticks + (kept << 3);

  for (let at = ticks + (from << 3), end = ticks + (to << 3); at < end; at += 8) {
    // Every load comes before the first store, whose address it would otherwise wait for.
    const x = v128.load64_splat(at);
    const reachA = v128.load(state, 160);
    const reachB = v128.load(state, 176);

    // Lanes 0 and 1. A record is written at every tick, and kept only if the list then moves on.
    const yA = v128.xor(x, signA);
    const fallA = f64x2.sub(extremeA, yA);
    const dcA = f64x2.ge(fallA, reachA);
    const osA = f64x2.ge(f64x2.sub(yA, referenceA), reachA);
    const moveA = f64x2.sub(extremeA, startA);
    record(list0, list1, moveA, fallA, overshootsA);
    const maskA = <usize>i64x2.bitmask(dcA);
    list0 += (maskA & 1) << 3;
    list1 -= (maskA & 2) << 2;
    const flipA = i64x2.shl(dcA, 63);
    signA = v128.xor(signA, flipA);
    extremeA = f64x2.pmax(v128.xor(yA, flipA), v128.or(extremeA, dcA));
    referenceA = f64x2.pmin(extremeA, v128.or(referenceA, v128.or(dcA, osA)));
    startA = f64x2.pmin(extremeA, v128.or(startA, dcA));
    overshootsA = v128.andnot(i64x2.sub(overshootsA, osA), dcA);

    // Lanes 2 and 3, written out again because a function could not return five registers.
    const yB = v128.xor(x, signB);
    const fallB = f64x2.sub(extremeB, yB);
    const dcB = f64x2.ge(fallB, reachB);
    v128.store64_lane(keep, x, 0);
    const voidedB = v128.or(extremeB, dcB);
    keep += (~(<usize>i64x2.bitmask(f64x2.le(yB, voidedB))) & 2) << 2;
    const osB = f64x2.ge(f64x2.sub(yB, referenceB), reachB);
    const moveB = f64x2.sub(extremeB, startB);
    record(list2, list3, moveB, fallB, overshootsB);
    const maskB = <usize>i64x2.bitmask(dcB);
    list2 += (maskB & 1) << 3;
    list3 -= (maskB & 2) << 2;
    const flipB = i64x2.shl(dcB, 63);
    signB = v128.xor(signB, flipB);
    extremeB = f64x2.pmax(v128.xor(yB, flipB), voidedB);
    referenceB = f64x2.pmin(extremeB, v128.or(referenceB, v128.or(dcB, osB)));
    startB = f64x2.pmin(extremeB, v128.or(startB, dcB));
    overshootsB = v128.andnot(i64x2.sub(overshootsB, osB), dcB);
  }

  v128.store(state, signA, 0);
  v128.store(state, signB, 16);
  v128.store(state, extremeA, 32);
  v128.store(state, extremeB, 48);
  v128.store(state, referenceA, 64);
  v128.store(state, referenceB, 80);
  v128.store(state, startA, 96);
  v128.store(state, startB, 112);
  v128.store(state, overshootsA, 128);
  v128.store(state, overshootsB, 144);
  store<u32>(counts, (list0 - events) >> 3, 0);
  store<u32>(counts, (top1 - list1) >> 3, 4);
  store<u32>(counts, (list2 - events - 2 * stride) >> 3, 8);
  store<u32>(counts, (top3 - list3) >> 3, 12);
  return (keep - ticks) >> 3;
}
