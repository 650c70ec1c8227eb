// Adds up the trends of one threshold. src/dcos/laws/trend-sums.ts lays out the memory.
// Every sum runs in the order of time, so that it is the same however the ticks were cut.
import { CLOCK, FLOW, PRICE, VOLUME, WIDEST_ROW } from './tick-row';

const N_DC: usize = 0;
const FIRST_DC_CLOCK: usize = 8;
const MOVES: usize = 16;
const CLOCK_DC: usize = 32;
const CLOCK_OS: usize = 48;
const FLOW_DC: usize = 64;
const FLOW_OS: usize = 80;
const VOLUMES: usize = 96;
/** Then the sum of TMV. */
const OS_SQUARES: usize = 112;
const N_R: usize = 128;
const R_MANTISSA: usize = 136;
const R_EXPONENT: usize = 144;
/** 1 if the trend that the next Dc closes is a down trend. */
const IS_DOWN: usize = 152;
/** For an up trend, then for a down trend: its sign, 1/θ, P(a)/P*, and the η that ends it. */
const SIDES: usize = 160;
/** Copies of the rows that outlive their slice: the open trend's start, its Dc, and its extreme so far. */
const START_ROW: usize = 224;
const DC_ROW: usize = START_ROW + WIDEST_ROW;
const EXTREME_ROW: usize = DC_ROW + WIDEST_ROW;

const MANTISSA: i64 = 0x000fffffffffffff;
const ONE_BITS: i64 = 0x3ff0000000000000;

function add(address: usize, amount: v128): void {
  v128.store(address, f64x2.add(v128.load(address), amount));
}

function pair(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

function copyRow(to: usize, from: usize, rowBytes: usize): void {
  for (let at: usize = 0; at < rowBytes; at += 16) v128.store(to + at, v128.load(from + at));
}

/**
 * Adds the trends that `count` turns of `findTurns` close, writes the TMV, OSV, T and R of each to `profiles`, and returns
 * their number. `extreme` is where the lane keeps the address of its extreme's row.
 */
export function sumTrends(
  sums: usize,
  turns: usize,
  count: usize,
  bid: usize,
  ask: usize,
  rowBytes: usize,
  extreme: usize,
  profiles: usize,
): usize {
  let start = sums + START_ROW;
  let dc = sums + DC_ROW;
  let at = turns;
  let out = profiles;
  let isDown = <usize>load<f64>(sums, IS_DOWN);
  if (count > 0 && load<f64>(sums, N_DC) == 0) {
    start = load<usize>(at);
    dc = load<usize>(at, 4);
    store<f64>(sums, load<f64>(dc, CLOCK), FIRST_DC_CLOCK);
    isDown ^= 1;
    at += 8;
  }
  let side = isDown ? ask : bid;
  let product = load<f64>(sums, R_MANTISSA);
  let exponent: i64 = 0;
  let timed = 0;

  for (const stop = turns + (count << 3); at < stop; at += 8, out += 32) {
    const end = load<usize>(at);
    const constants = sums + SIDES + (isDown << 5);
    const from = start + (side ^ bid ^ ask);
    const moveDc = abs(load<f64>(dc + side) - load<f64>(from));
    const moveOs = abs(load<f64>(end + side) - load<f64>(dc + side));
    const excess = moveOs - load<f64>(constants, 24);
    const ratio = load<f64>(end + side, PRICE) / load<f64>(from, PRICE);
    const change = abs(ratio - 1);
    const tmv = change * load<f64>(constants, 8);
    const milliseconds = load<f64>(end, CLOCK) - load<f64>(start, CLOCK);
    const r = (1000 * change) / milliseconds;
    add(sums + MOVES, pair(moveDc, moveOs));
    add(sums + OS_SQUARES, pair(excess * excess, tmv));
    add(sums + CLOCK_DC, f64x2.sub(v128.load(dc, CLOCK), v128.load(start, CLOCK)));
    add(sums + CLOCK_OS, f64x2.sub(v128.load(end, CLOCK), v128.load(dc, CLOCK)));
    if (rowBytes > FLOW) {
      const sign = v128.load64_splat(constants);
      add(sums + FLOW_DC, f64x2.mul(sign, f64x2.sub(v128.load(dc, FLOW), v128.load(start, FLOW))));
      add(sums + FLOW_OS, f64x2.mul(sign, f64x2.sub(v128.load(end, FLOW), v128.load(dc, FLOW))));
      const volume = load<f64>(dc, VOLUME);
      add(sums + VOLUMES, pair(volume - load<f64>(start, VOLUME), load<f64>(end, VOLUME) - volume));
    }
    store<f64>(out, tmv);
    store<f64>(out, abs(ratio * load<f64>(constants, 16) - 1) * load<f64>(constants, 8), 8);
    store<f64>(out, milliseconds, 16);
    store<f64>(out, r, 24);

    // The sum of ln R is kept as a product, which saves a logarithm for each trend.
    const bits = select<i64>(reinterpret<i64>(r), ONE_BITS, milliseconds > 0);
    timed += <i32>(milliseconds > 0);
    exponent += (bits >> 52) - 1023;
    product *= reinterpret<f64>((bits & MANTISSA) | ONE_BITS);
    if (product > 1e150) {
      exponent += (reinterpret<i64>(product) >> 52) - 1023;
      product = reinterpret<f64>((reinterpret<i64>(product) & MANTISSA) | ONE_BITS);
    }

    start = end;
    dc = load<usize>(at, 4);
    isDown ^= 1;
    side ^= bid ^ ask;
  }

  store<f64>(sums, load<f64>(sums, N_DC) + <f64>count, N_DC);
  store<f64>(sums, load<f64>(sums, N_R) + <f64>timed, N_R);
  store<f64>(sums, product, R_MANTISSA);
  store<f64>(sums, load<f64>(sums, R_EXPONENT) + <f64>exponent, R_EXPONENT);
  store<f64>(sums, <f64>isDown, IS_DOWN);
  copyRow(sums + START_ROW, start, rowBytes);
  copyRow(sums + DC_ROW, dc, rowBytes);
  copyRow(sums + EXTREME_ROW, load<usize>(extreme), rowBytes);
  store<usize>(extreme, sums + EXTREME_ROW);
  return (out - profiles) >> 5;
}

/**
 * Counts `count` profiles, which it overwrites, into four histograms of `buckets` each, one after the other. A value's bucket is its leading
 * bits as a float, less `lowest`. A bucket holds its count, and then its latest value as a float.
 */
export function bucketProfiles(
  profiles: usize,
  count: usize,
  histograms: usize,
  buckets: i32,
  shift: i32,
  lowest: i32,
): void {
  const starts = i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(buckets));
  const end = profiles + (count << 5);
  for (let at = profiles; at < end; at += 32) {
    const values = v128.shuffle<i64>(
      f32x4.demote_f64x2_zero(v128.load(at)),
      f32x4.demote_f64x2_zero(v128.load(at, 16)),
      0,
      2,
    );
    const bucket = i32x4.sub(i32x4.shr_u(values, shift), i32x4.splat(lowest));
    const inRange = i32x4.min_s(i32x4.max_s(bucket, i32x4.splat(0)), i32x4.splat(buckets - 1));
    const places = i32x4.add(i32x4.shl(i32x4.add(inRange, starts), 3), i32x4.splat(<i32>histograms));
    v128.store(at, places);
    v128.store(at, values, 16);
  }
  // A loop of its own, since a load waits for the address of the store before it.
  for (let at = profiles; at < end; at += 32) {
    const tmv = load<usize>(at);
    const osv = load<usize>(at, 4);
    const t = load<usize>(at, 8);
    const r = load<usize>(at, 12);
    note(tmv, load<u32>(at, 16));
    note(osv, load<u32>(at, 20));
    note(t, load<u32>(at, 24));
    note(r, load<u32>(at, 28));
  }
}

function note(bucket: usize, valueBits: u32): void {
  store<u64>(bucket, ((<u64>valueBits) << 32) | (<u64>(load<u32>(bucket) + 1)));
}
