import { Random } from '../stats/random';
import { optionCheck } from '../support/check-options';
import { InputError } from '../support/errors';
import { mention } from '../support/mention';
import { fractionalSteps } from './fractional';
import type { TimedSeries } from './series';
import {
  FRACTIONAL,
  GARCH,
  MARKET,
  NOISY,
  WALK,
  type BrownianOptions,
  type FractionalOptions,
  type GarchOptions,
  type MarketOptions,
  type NoisyOptions,
} from './simulation-options';

const DEFAULT_SIGMA = 1e-4;
const START_TIME = Date.UTC(2000, 0, 1);

// The market's log volatility is the sum of a fast and a slow autoregression, renewed every few ticks.
const VOLATILITY_FACTORS = [
  { memoryTicks: 600, deviation: 0.45 },
  { memoryTicks: 100_000, deviation: 0.45 },
];
const TICKS_PER_VOLATILITY = 16;
/** Steps are Student's t with this many degrees of freedom. */
const TAIL_INDEX = 4;

const checkBrownian = optionCheck('simulateBrownian', WALK);
const checkNoisy = optionCheck('simulateNoisyWalk', { ...WALK, ...NOISY });
const checkGarch = optionCheck('simulateGarch', { ...WALK, ...GARCH });
const checkStochastic = optionCheck('simulateStochasticVolatility', WALK);
const checkFractional = optionCheck('simulateFractional', { ...WALK, ...FRACTIONAL });
const checkMarket = optionCheck('simulateMarket', { ...WALK, ...MARKET });

/** A series whose log price takes the given steps. With `noise`, each log price gets an error of that standard deviation. */
function walk(
  { ticks, seed = 1, sigma = DEFAULT_SIGMA, startPrice = 30_000 }: BrownianOptions,
  stepsFrom: (random: Random, sigma: number) => (tick: number) => number,
  noise?: number,
): TimedSeries {
  const [times, prices, random] = [new Float64Array(ticks), new Float64Array(ticks), new Random(seed)];
  const step = stepsFrom(random, sigma);
  for (let i = 0, level = 0; i < ticks; i++) {
    times[i] = START_TIME + 1000 * i;
    prices[i] = startPrice * Math.exp(noise === undefined ? level : level + noise * random.normal());
    level += step(i);
  }
  return { times, prices };
}

/**
 * Simulates prices whose logarithm is a Gaussian random walk without drift.
 * There is one tick a second, from the start of the year 2000.
 * @example
 * await show(await analyze(simulateBrownian({ ticks: 100_000, seed: 7 })));
 */
export function simulateBrownian(options: BrownianOptions): TimedSeries {
  checkBrownian(options);
  return walk(options, (random, sigma) => () => sigma * random.normal());
}

/**
 * Simulates a Gaussian random walk with quote noise on top. The noise makes it revert at small scales.
 * @example
 * await show(await analyze(simulateNoisyWalk({ ticks: 100_000, noise: 2e-4 })));
 */
export function simulateNoisyWalk(options: NoisyOptions): TimedSeries {
  checkNoisy(options);
  const { noise = options.sigma ?? DEFAULT_SIGMA } = options;
  return walk(options, (random, sigma) => () => sigma * random.normal(), noise || undefined);
}

/**
 * Simulates prices with GARCH(1, 1) volatility and Gaussian shocks: a fair game whose large steps come in clusters.
 * @example
 * await show(await analyze(simulateGarch({ ticks: 100_000, alpha: 0.1, beta: 0.85 })));
 */
export function simulateGarch(options: GarchOptions): TimedSeries {
  checkGarch(options);
  const { alpha = 0.08, beta = 0.9 } = options;
  if (alpha + beta >= 1)
    throw new InputError(
      `${mention('alpha')} and ${mention('beta')} must have a sum below 1, but are ${alpha} and ${beta}.`,
    );
  return walk(options, (random, sigma) => {
    let variance = 1;
    return () => {
      const step = Math.sqrt(variance) * random.normal();
      variance = 1 - alpha - beta + alpha * step * step + beta * variance;
      return sigma * step;
    };
  });
}

/**
 * Simulates a fair game with stochastic volatility and fat tails: the steps follow Student's t with 4 degrees of freedom.
 * @example
 * await show(await analyze(simulateStochasticVolatility({ ticks: 100_000 })));
 */
export function simulateStochasticVolatility(options: BrownianOptions): TimedSeries {
  checkStochastic(options);
  return walk(options, fatTailedSteps);
}

/**
 * Simulates prices whose logarithm is fractional Brownian motion.
 * @example
 * await show(await analyze(simulateFractional({ ticks: 100_000, hurst: 0.55 })));
 */
export function simulateFractional(options: FractionalOptions): TimedSeries {
  checkFractional(options);
  const { ticks, hurst } = options;
  return walk(options, (random, sigma) => {
    const steps = fractionalSteps(ticks, hurst, random);
    return (tick) => sigma * steps[tick];
  });
}

/**
 * Simulates prices with four traits of markets: stochastic volatility, fat tails, quote noise and a price grid.
 * It is a control, and not a model of any real asset.
 * @example
 * await show(await analyze(simulateMarket({ ticks: 100_000, priceStep: 0.5 })));
 */
export function simulateMarket(options: MarketOptions): TimedSeries {
  checkMarket(options);
  const { priceStep = 0.01, noise = 1e-5 } = options;
  const { times, prices } = walk(options, fatTailedSteps, noise);
  const stepsPerUnit = 1 / priceStep;
  for (let i = 0; i < prices.length; i++)
    prices[i] = Math.max(1, Math.round(prices[i] * stepsPerUnit)) / stepsPerUnit;
  return { times, prices };
}

/** Steps with fat tails and stochastic volatility. The returned function must be called once for each tick, in order. */
function fatTailedSteps(random: Random, sigma: number): (tick: number) => number {
  const levels = VOLATILITY_FACTORS.map(({ deviation }) => deviation * random.normal());
  let volatility = sigma * advanceVolatility(levels, random);
  return (tick) => {
    const chiSquare = -2 * Math.log(random.uniform() * random.uniform());
    const step = volatility * random.normal() * Math.sqrt((TAIL_INDEX - 2) / chiSquare);
    if ((tick + 1) % TICKS_PER_VOLATILITY === 0) volatility = sigma * advanceVolatility(levels, random);
    return step;
  };
}

/** Advances each factor by one step, and returns a multiplier of the volatility whose mean square is 1. */
function advanceVolatility(levels: number[], random: Random): number {
  let exponent = 0;
  VOLATILITY_FACTORS.forEach(({ memoryTicks, deviation }, factor) => {
    const kept = Math.exp(-TICKS_PER_VOLATILITY / memoryTicks);
    levels[factor] = kept * levels[factor] + deviation * Math.sqrt(1 - kept * kept) * random.normal();
    exponent += levels[factor] - deviation * deviation;
  });
  return Math.exp(exponent);
}
