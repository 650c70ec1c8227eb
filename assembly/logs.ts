// Natural logarithms, two at a time. src/series/logs.ts lays out the memory.

const ROOT_HALF_BITS: i64 = 0x3fe6a09e667f3bcd;
const ONE_BITS: i64 = 0x3ff0000000000000;
const MANTISSA: i64 = 0x000fffffffffffff;
const TWO_TO_52_BITS: i64 = 0x4330000000000000;
// ln 2 in two parts, the first so short that its product with an exponent is exact.
const LN2_HIGH: f64 = 2977044471.0 / 4294967296.0;
const LN2_LOW: f64 = 1.9082149292705877e-10;

function addProduct(constant: f64, a: v128, b: v128): v128 {
  return f64x2.add(f64x2.splat(constant), f64x2.mul(a, b));
}

function pair(first: f64, second: f64, z: v128): v128 {
  return addProduct(first, f64x2.splat(second), z);
}

/**
 * Replaces `count` positive doubles, and one more if `count` is odd, by their logarithms.
 * With x = 2^k·m and m within a factor √2 of 1, ln x = k·ln 2 + 2·artanh s, where s = (m − 1)/(m + 1).
 * Since s² < 0.03, ten terms of the series of artanh reach full precision.
 */
export function logs(values: usize, count: usize): void {
  for (let at = values, end = values + (count << 3); at < end; at += 16) {
    const given = v128.load(at);
    // Subnormal numbers have no exponent to read until they are scaled up.
    const isTiny = f64x2.lt(given, f64x2.splat(1e-300));
    const x = v128.bitselect(f64x2.mul(given, f64x2.splat(18446744073709551616.0)), given, isTiny);
    const shifted = i64x2.add(x, i64x2.splat(ONE_BITS - ROOT_HALF_BITS));
    const m = i64x2.add(v128.and(shifted, i64x2.splat(MANTISSA)), i64x2.splat(ROOT_HALF_BITS));
    const biased = f64x2.sub(
      v128.or(i64x2.shr_u(shifted, 52), i64x2.splat(TWO_TO_52_BITS)),
      f64x2.splat(4503599627370496.0 + 1023),
    );
    const k = f64x2.sub(biased, v128.and(isTiny, f64x2.splat(64)));

    const f = f64x2.sub(m, f64x2.splat(1));
    const s = f64x2.div(f, f64x2.add(m, f64x2.splat(1)));
    const z = f64x2.mul(s, s);
    const z2 = f64x2.mul(z, z);
    let series = pair(2.0 / 19, 2.0 / 21, z);
    series = f64x2.add(pair(2.0 / 15, 2.0 / 17, z), f64x2.mul(series, z2));
    series = f64x2.add(pair(2.0 / 11, 2.0 / 13, z), f64x2.mul(series, z2));
    series = f64x2.add(pair(2.0 / 7, 2.0 / 9, z), f64x2.mul(series, z2));
    series = f64x2.add(pair(2.0 / 3, 2.0 / 5, z), f64x2.mul(series, z2));
    // 2s = f − s·f, which leaves the leading term free of rounding.
    const logM = f64x2.sub(f, f64x2.mul(s, f64x2.sub(f, f64x2.mul(z, series))));
    v128.store(
      at,
      f64x2.add(f64x2.mul(k, f64x2.splat(LN2_HIGH)), f64x2.add(logM, f64x2.mul(k, f64x2.splat(LN2_LOW)))),
    );
  }
}

/** The position of the first of `count` values that is not a valid price, or −1 if all are valid. */
export function findBadPrice(values: usize, count: usize): i32 {
  for (let i: usize = 0; i < count; i++) {
    // Only the bits of a finite number above zero lie in this range.
    if (load<u64>(values + (i << 3)) - 1 >= 0x7fefffffffffffff) return <i32>i;
  }
  return -1;
}

/**
 * Packs, in place, the values that differ from the one before by more than `rounding`, and returns their number.
 * At `state` lie the last value, and the sum of the squared steps; both are brought up to date.
 */
export function dropRepeats(values: usize, count: usize, state: usize, rounding: f64): usize {
  let last = load<f64>(state);
  let squares = load<f64>(state, 8);
  let keep = values;
  for (let at = values, end = values + (count << 3); at < end; at += 8) {
    const value = load<f64>(at);
    squares += (value - last) * (value - last);
    store<f64>(keep, value);
    keep += (<usize>(abs(value - last) > rounding)) << 3;
    last = value;
  }
  store<f64>(state, last);
  store<f64>(state, squares, 8);
  return (keep - values) >> 3;
}
