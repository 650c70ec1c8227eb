import {
  NOT_NEGATIVE,
  numberThat,
  POSITIVE,
  required,
  SEED,
  wholeNumber,
  type Values,
} from '../support/options';

export const WALK = {
  /** The number of prices, up to 500 million. */
  ticks: required(wholeNumber(0, 500_000_000)),
  /** The same seed gives the same series. Default 1. */
  seed: SEED,
  /** The standard deviation of the log return from one tick to the next. Default 1e-4. */
  sigma: POSITIVE,
  /** The first price. Default 30,000. */
  startPrice: POSITIVE,
};
export interface BrownianOptions extends Values<typeof WALK> {}

export const MARKET = {
  /** Prices are multiples of this. Default 0.01. */
  priceStep: POSITIVE,
  /** The standard deviation of the quote noise, as a fraction of the price. Default 1e-5. */
  noise: NOT_NEGATIVE,
};
export interface MarketOptions extends BrownianOptions, Values<typeof MARKET> {}

export const NOISY = {
  /** The standard deviation of the quote noise, as a fraction of the price. Default `sigma`, which is one step. */
  noise: NOT_NEGATIVE,
};
export interface NoisyOptions extends BrownianOptions, Values<typeof NOISY> {}

export const GARCH = {
  /** The weight of the last squared return in the next variance. Default 0.08. */
  alpha: NOT_NEGATIVE,
  /** The weight of the last variance in the next one. Default 0.9. */
  beta: NOT_NEGATIVE,
};
export interface GarchOptions extends BrownianOptions, Values<typeof GARCH> {}

export const FRACTIONAL = {
  /** The number of prices, up to 2^24. The transform takes up to 160 bytes for each. */
  ticks: required(wholeNumber(0, 2 ** 24)),
  /** The Hurst exponent. Above ½ the series trends at every scale, and below ½ it reverts. */
  hurst: required(numberThat('a number between 0 and 1, such as 0.55', (value) => value > 0 && value < 1)),
};
export interface FractionalOptions extends Omit<BrownianOptions, 'ticks'>, Values<typeof FRACTIONAL> {}
