import { CycleTrace } from '../../dcos/operator/cycles';
import { toSeries, type PriceInput } from '../../read/input';
import { serialCorrelation, type Correlation } from '../../stats/correlation';
import { mean, sorted, standardDeviation, sum } from '../../stats/descriptive';
import { studentQuantile } from '../../stats/distributions';
import { exponentialDistance } from '../../stats/exponential';
import { jackknifeError } from '../../stats/jackknife';
import { ksDistance } from '../../stats/kolmogorov';
import { lillieforsTail } from '../../stats/lilliefors';

/** The coefficient of variation of the time between Dc events of Brownian motion. */
export const BROWNIAN_CV = Math.sqrt(2 / 3);

export const FEWEST_WAITS = 50;
const JACKKNIFE_BLOCKS = 20;
const HAZARD = { binWidth: 0.2, bins: 15, fewestEvents: 5 };

/** The times between Dc events, on one clock. */
export interface Waits {
  mean: number;
  /** The coefficient of variation: 1 for exponential waits, 0.816 for Brownian motion. */
  cv: number;
  /** Its 95 % interval, by a jackknife over blocks of successive waits, which allows for their correlation. */
  cvLow: number;
  cvHigh: number;
  /** The KS distance from the exponential law with the same mean, and its Lilliefors p-value. */
  expKS: number;
  expLillieforsP: number;
  /** The KS distance from Brownian motion's law with the same mean. */
  brownianKS: number;
  /** The rate at which waits end, by how long they have lasted; both in units of the mean wait. */
  hazard: { at: number; rate: number; se: number }[];
  /** The correlation of each wait with the next. */
  serial: Correlation | null;
}

export interface WaitingTimes {
  kind: 'waitingTimes';
  delta: number;
  /** The number of waits. */
  n: number;
  /** Counted in ticks, which leaves out weekends and other pauses. */
  ticks: Waits;
  /** The waits in seconds. Null for a series without times. */
  seconds: Waits | null;
  /** The correlation of each overshoot length with the next. */
  lengthSerial: Correlation | null;
}

/**
 * Describes the times between directional changes: their distribution, their hazard and their serial correlation.
 * The renewal model assumes that they are exponential and independent. Gives null with fewer than 50 of them.
 * @example
 * await show(waitingTimes(await readSeries('ticks.csv.gz'), 0.0005));
 */
export function waitingTimes(prices: PriceInput, delta: number): WaitingTimes | null {
  return waitingTimesOf(new CycleTrace(delta).push(toSeries(prices)));
}

/** @internal */
export function waitingTimesOf({ delta, ends, lengths }: CycleTrace): WaitingTimes | null {
  if (lengths.length <= FEWEST_WAITS) return null;
  const gaps = (clock: number[]): Float64Array =>
    new Float64Array(clock.length - 1).map((_, i) => clock[i + 1] - clock[i]);
  const seconds = gaps(ends.time).map((milliseconds) => milliseconds / 1000);
  return {
    kind: 'waitingTimes',
    delta,
    n: lengths.length - 1,
    ticks: describeWaits(gaps(ends.index)),
    seconds: sum(seconds) > 0 ? describeWaits(seconds) : null,
    lengthSerial: serialCorrelation(new Float64Array(lengths)),
  };
}

/**
 * P(T > t) for Brownian motion, with t in units of the mean. The drawdown is a reflected Brownian motion,
 * so T is the time that Brownian motion takes to leave (−1, 1).
 */
export function brownianSurvival(t: number): number {
  if (t < 0.01) return 1;
  let total = 0;
  for (let k = 1; k * k * t < 32; k += 2)
    total += ((k % 4 === 1 ? 1 : -1) / k) * Math.exp((-k * k * Math.PI ** 2 * t) / 8);
  return (4 / Math.PI) * total;
}

export function brownianHazard(t: number): number {
  const step = 1e-4;
  return Math.log(brownianSurvival(t - step) / brownianSurvival(t + step)) / (2 * step);
}

function describeWaits(waits: Float64Array): Waits {
  const average = mean(waits);
  const scaled = waits.map((wait) => wait / average);
  const ascending = sorted(scaled);
  const expKS = exponentialDistance(ascending);
  const cv = standardDeviation(scaled) ?? 0;
  const margin = studentQuantile(0.975, JACKKNIFE_BLOCKS - 1) * jackknifeErrorOfCv(scaled);
  return {
    mean: average,
    cv,
    cvLow: Math.max(0, cv - margin),
    cvHigh: cv + margin,
    expKS,
    expLillieforsP: lillieforsTail(expKS, waits.length),
    brownianKS: ksDistance(ascending, (t) => 1 - brownianSurvival(t)),
    hazard: hazardOf(scaled),
    serial: serialCorrelation(waits),
  };
}

function jackknifeErrorOfCv(values: Float64Array): number {
  const edge = (block: number): number => Math.round((block * values.length) / JACKKNIFE_BLOCKS);
  const error = jackknifeError(JACKKNIFE_BLOCKS, (block) => {
    const [from, to] = [edge(block), edge(block + 1)];
    const rest = values.filter((_value, i) => i < from || i >= to);
    return (standardDeviation(rest) ?? 0) / (mean(rest) || 1);
  });
  return error ?? 0;
}

/** The hazard in a bin is the number of waits that end there, divided by the time that all waits spend there. */
function hazardOf(waits: Float64Array): Waits['hazard'] {
  const { binWidth, bins, fewestEvents } = HAZARD;
  return Array.from({ length: bins }, (_, bin) => bin * binWidth).flatMap((start) => {
    let [events, exposure] = [0, 0];
    for (const wait of waits) {
      if (wait < start) continue;
      exposure += Math.min(binWidth, wait - start);
      if (wait < start + binWidth) events++;
    }
    if (events < fewestEvents || exposure === 0) return [];
    return [{ at: start + binWidth / 2, rate: events / exposure, se: Math.sqrt(events) / exposure }];
  });
}
