// The definitions of docs/laws.md, one threshold and one interval at a time, over whole arrays. It shares no code with src/.
import type { LawOptions, PriceSeries } from '../../src';

const YEAR = 31_553_280;
const TINY = 1e-13;
const total = (values: number[]) => values.reduce((a, b) => a + b, 0);
const over = (a: number, b: number) => (Number.isFinite(a / b) ? a / b : null);
const mean = (values: number[]) => over(total(values), values.length);
const root = (value: number | null) => (value === null ? null : Math.sqrt(value));
function median(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  return mean(sorted.slice(Math.floor((sorted.length - 1) / 2), Math.floor(sorted.length / 2) + 1));
}

function etas(delta: number, { scale = 'log1p', downRatio = 1 }: LawOptions) {
  const fall = delta * downRatio;
  if (scale === 'log') return [delta, fall];
  return [Math.log1p(delta), scale === 'percent' ? -Math.log1p(-fall) : Math.log1p(fall)];
}

function moveEnds(x: number[], [up, down]: number[]) {
  let anchor = x[0];
  return x.flatMap((value, i) => {
    if (value - anchor < up - TINY && anchor - value < down - TINY) return [];
    anchor = value;
    return i;
  });
}

function turnsOf(bid: number[], ask: number[], [up, down]: number[], start = 'neutral') {
  const turns: { extreme: number; dc: number; sign: number }[] = [];
  let [sign, nOs, at] = [{ up: 1, down: -1 }[start] ?? 0, 0, 0];
  let extreme = sign > 0 ? bid[0] : ask[0];
  let reference = extreme;
  for (let i = sign === 0 ? 0 : 1; i < bid.length; i++) {
    let turn = 0;
    if (sign === 0) turn = bid[i] - ask[0] >= up - TINY ? 1 : bid[0] - ask[i] >= down - TINY ? -1 : 0;
    else if (sign > 0 ? bid[i] > extreme : ask[i] < extreme) {
      const value = sign > 0 ? bid[i] : ask[i];
      if (Math.abs(value - extreme) > TINY) at = i;
      extreme = value;
      if (Math.abs(value - reference) >= (sign > 0 ? up : down) - TINY) [reference, nOs] = [value, nOs + 1];
    } else if (sign > 0 ? extreme - ask[i] >= down - TINY : bid[i] - extreme >= up - TINY) {
      turn = -sign;
      turns.push({ extreme: at, dc: i, sign: turn });
    }
    if (turn === 0) continue;
    [sign, at] = [turn, i];
    extreme = reference = sign > 0 ? bid[i] : ask[i];
  }
  return { turns, nOs };
}

export function plainLaws(series: Required<Omit<PriceSeries, 'spreads'>>, options: LawOptions) {
  const { prices, times, bids, asks, bidSizes, askSizes, volumes, takerBuyVolumes } = series;
  const x = Array.from(prices, Math.log);
  const clock = [0];
  for (let i = 1; i < x.length; i++)
    clock[i] =
      clock[i - 1] +
      Math.min(Math.floor(times[i]) - Math.floor(times[i - 1]), 1000 * (options.maxPause ?? Infinity));
  const span = clock.at(-1)!;
  const perYear = (count: number) => over(count * YEAR, span / 1000);
  const fine = moveEnds(x, etas(0.0002, { scale: options.scale }));
  const fineIn = (a: number, b: number) => fine.filter((i) => i > a && i <= b).length;
  const flow = x.map((_, i) => {
    if (i === 0) return 0;
    const [q, p, r, s] = [bidSizes[i], bidSizes[i - 1], askSizes[i], askSizes[i - 1]];
    const bidTerm = bids[i] > bids[i - 1] ? q : bids[i] < bids[i - 1] ? -p : q - p;
    return bidTerm - (asks[i] > asks[i - 1] ? -s : asks[i] < asks[i - 1] ? r : r - s);
  });
  const signed = x.map((_, i) => 2 * takerBuyVolumes[i] - volumes[i]);
  const within = (values: Iterable<number>, a: number, b: number) => total([...values].slice(a + 1, b + 1));
  const [highs, lows] = options.quotes ? [bids, asks] : [prices, prices];

  const thresholds = options.deltas!.map((delta) => {
    const [up, down] = etas(delta, options);
    const { turns, nOs } = turnsOf(
      Array.from(highs, Math.log),
      Array.from(lows, Math.log),
      [up, down],
      options.start,
    );
    const trends = turns.slice(1).map(({ extreme: b, dc: known }, i) => {
      const { extreme: a, dc: c, sign } = turns[i];
      const [pa, pc, pb] = sign > 0 ? [lows[a], highs[c], highs[b]] : [highs[a], lows[c], lows[b]];
      const theta = sign > 0 ? delta : delta * (options.downRatio ?? 1);
      const tmv = Math.abs(pb / pa - 1) / theta;
      const osv = Math.abs(pb / (pa * Math.exp(sign > 0 ? up : -down)) - 1) / theta;
      const t = (clock[b] - clock[a]) / 1000;
      const parts = { Total: [a, b, pa, pb], Dc: [a, c, pa, pc], Os: [c, b, pc, pb] };
      return { a, c, b, known, sign, tmv, osv, t, r: over(tmv * theta, t), parts };
    });
    const ends = moveEnds(x, [up, down]);
    const rs = trends.flatMap(({ r }) => r ?? []);
    const excesses = trends.map(
      ({ sign, parts: { Os } }) => Math.abs(Math.log(Os[3] / Os[2])) - (sign > 0 ? down : up),
    );
    const [osVariability, dcPerYear] = [mean(excesses.map((excess) => excess ** 2)), perYear(turns.length)];
    const row: Record<string, number | null> = {
      delta,
      nDc: turns.length,
      nOs,
      nTrends: trends.length,
      nMoves: ends.length,
      dcPerYear,
      fineMovesPerMove: over(fineIn(0, ends.at(-1) ?? 0), ends.length),
      movesPerYear: perYear(ends.length),
      secondsPerMove: over(clock[ends.at(-1) ?? 0] / 1000, ends.length),
      secondsBetweenDc: mean(trends.map(({ c, known }) => (clock[known] - clock[c]) / 1000)),
      osVariability,
      volatilityDc: dcPerYear === null ? null : Math.sqrt(((up ** 2 + down ** 2) / 2) * dcPerYear),
      volatilityBridge: dcPerYear === null || osVariability === null ? null : root(osVariability * dcPerYear),
      tmvMean: mean(trends.map(({ tmv }) => tmv)),
      tmvMedian: median(trends.map(({ tmv }) => tmv)),
      tmvSum: trends.length > 0 ? total(trends.map(({ tmv }) => tmv)) : null,
      osvMedian: median(trends.map(({ osv }) => osv)),
      tMedian: median(trends.map(({ t }) => t)),
      nR: rs.length,
      rMedian: median(rs),
      logRMean: mean(rs.map(Math.log)),
    };
    for (const part of ['Total', 'Dc', 'Os'] as const) {
      const each = (of: (ends: number[], sign: number) => number) =>
        trends.map(({ parts, sign }) => of(parts[part], sign));
      const moves = each(([, , from, to]) => Math.abs(Math.log(to / from)));
      row[`move${part}`] = mean(moves);
      row[`seconds${part}`] = mean(each(([a, b]) => (clock[b] - clock[a]) / 1000));
      row[`fineMoves${part}`] = mean(each(([a, b]) => fineIn(a, b)));
      row[`coastline${part}`] = trends.length > 0 ? perYear(total(moves)) : null;
      if (part === 'Total') continue;
      row[`ofi${part}`] = mean(each(([a, b], sign) => sign * within(flow, a, b)));
      row[`tradeImbalance${part}`] = over(
        total(each(([a, b], sign) => sign * within(signed, a, b))),
        total(each(([a, b]) => within(volumes, a, b))),
      );
    }
    return { row, trends };
  });

  const intervals = options.intervals!.map((seconds) => {
    const nWindows = Math.floor(span / Math.round(1000 * seconds));
    const edges = Array.from({ length: nWindows + 1 }, (_, k) =>
      clock.findLastIndex((time) => time <= k * Math.round(1000 * seconds)),
    );
    const each = (of: (a: number, b: number) => number) => edges.slice(1).map((b, k) => of(edges[k], b));
    const returns = each((a, b) => Math.abs(x[b] - x[a]));
    const ranges = each((a, b) => Math.max(...x.slice(a, b + 1)) - Math.min(...x.slice(a, b + 1)));
    const rms = (values: number[]) => root(mean(values.map((value) => value ** 2)));
    const [u, v] = [each((a, b) => within(flow, a, b)), each((a, b) => prices[b] - prices[a])].map(
      (values) => {
        const centre = mean(values)!;
        return values.map((value) => value - centre);
      },
    );
    const dot = (a: number[], b: number[]) => total(a.map((value, i) => value * b[i]));
    const fits = nWindows >= 3 && dot(u, u) > 1e-18 && dot(v, v) > 1e-18;
    return {
      seconds,
      nWindows,
      meanReturn: mean(returns),
      rmsReturn: rms(returns),
      meanRange: mean(ranges),
      rmsRange: rms(ranges),
      volatility: nWindows > 0 ? rms(returns)! * Math.sqrt(YEAR / seconds) : null,
      ofiSlope: fits ? dot(u, v) / dot(u, u) : null,
      ofiR2: fits ? dot(u, v) ** 2 / dot(u, u) / dot(v, v) : null,
    };
  });
  return {
    thresholds: thresholds.map(({ row }) => row),
    trends: thresholds.map(({ trends }) => trends),
    intervals,
  };
}

/** Where `actual` lacks or departs from what `expected` has. */
export function differences(
  actual: unknown,
  expected: unknown,
  relative = 1e-8,
  absolute = 0,
  path = '',
): string[] {
  if (typeof expected === 'object' && expected !== null) {
    if (Array.isArray(expected) && (actual as unknown[])?.length !== expected.length)
      return [`${path}: another length`];
    return Object.entries(expected).flatMap(([key, value]) =>
      differences((actual as Record<string, unknown>)?.[key], value, relative, absolute, `${path}.${key}`),
    );
  }
  const isNear =
    typeof expected === 'number' &&
    typeof actual === 'number' &&
    Math.abs(actual - expected) <= relative * Math.abs(expected) + absolute;
  return isNear || actual === expected ? [] : [`${path}: ${actual}, and not ${expected}`];
}
