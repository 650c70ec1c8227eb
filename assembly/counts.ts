// The operator of lanes.ts for callers that need only totals. Listing no cycles saves over a third of the time.
// src/dcos/scan/counting-lanes.ts lays out the memory.

function lowWords(first: v128, second: v128): v128 {
  return v128.shuffle<i32>(first, second, 0, 2, 4, 6);
}

/**
 * Like `scan`, but adds to `totals`: a word for each lane of Dcs, of overshoots, and of moves above `rounding`; and
 * then a double for each lane of the moves.
 */
export function count(
  state: usize,
  ticks: usize,
  from: usize,
  to: usize,
  kept: usize,
  rounding: f64,
  totals: usize,
): usize {
  let signA = v128.load(state, 0);
  let signB = v128.load(state, 16);
  let extremeA = v128.load(state, 32);
  let extremeB = v128.load(state, 48);
  let referenceA = v128.load(state, 64);
  let referenceB = v128.load(state, 80);
  let startA = v128.load(state, 96);
  let startB = v128.load(state, 112);
  let keep = ticks + (kept << 3);
  v128.store(totals, f64x2.splat(rounding), 80);

  for (let at = ticks + (from << 3), end = ticks + (to << 3); at < end; at += 8) {
    const x = v128.load64_splat(at);
    const floor = v128.load(totals, 80);

    const yA = v128.xor(x, signA);
    const dcA = f64x2.ge(f64x2.sub(extremeA, yA), v128.load(state, 160));
    const osA = f64x2.ge(f64x2.sub(yA, referenceA), v128.load(state, 160));
    const moveA = v128.and(f64x2.sub(extremeA, startA), dcA);
    const flipA = i64x2.shl(dcA, 63);
    signA = v128.xor(signA, flipA);
    extremeA = f64x2.pmax(v128.xor(yA, flipA), v128.or(extremeA, dcA));
    referenceA = f64x2.pmin(extremeA, v128.or(referenceA, v128.or(dcA, osA)));
    startA = f64x2.pmin(extremeA, v128.or(startA, dcA));

    const yB = v128.xor(x, signB);
    const dcB = f64x2.ge(f64x2.sub(extremeB, yB), v128.load(state, 176));
    const osB = f64x2.ge(f64x2.sub(yB, referenceB), v128.load(state, 176));
    const moveB = v128.and(f64x2.sub(extremeB, startB), dcB);
    const voidedB = v128.or(extremeB, dcB);
    const flipB = i64x2.shl(dcB, 63);
    signB = v128.xor(signB, flipB);
    extremeB = f64x2.pmax(v128.xor(yB, flipB), voidedB);
    referenceB = f64x2.pmin(extremeB, v128.or(referenceB, v128.or(dcB, osB)));
    startB = f64x2.pmin(extremeB, v128.or(startB, dcB));

    v128.store(totals, i32x4.sub(v128.load(totals, 0), lowWords(dcA, dcB)), 0);
    v128.store(totals, i32x4.sub(v128.load(totals, 16), lowWords(osA, osB)), 16);
    v128.store(
      totals,
      i32x4.sub(v128.load(totals, 32), lowWords(f64x2.gt(moveA, floor), f64x2.gt(moveB, floor))),
      32,
    );
    v128.store(totals, f64x2.add(v128.load(totals, 48), moveA), 48);
    v128.store(totals, f64x2.add(v128.load(totals, 64), moveB), 64);
    v128.store64_lane(keep, x, 0);
    keep += (~(<usize>i64x2.bitmask(f64x2.le(yB, voidedB))) & 2) << 2;
  }

  v128.store(state, signA, 0);
  v128.store(state, signB, 16);
  v128.store(state, extremeA, 32);
  v128.store(state, extremeB, 48);
  v128.store(state, referenceA, 64);
  v128.store(state, referenceB, 80);
  v128.store(state, startA, 96);
  v128.store(state, startB, 112);
  return (keep - ticks) >> 3;
}
