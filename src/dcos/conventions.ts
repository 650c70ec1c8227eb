import { InputError } from '../support/errors';
import { flag, numberThat, oneOf, POSITIVE, SWITCH, type Values } from '../support/options';
import { etaOf } from './threshold';

export const CONVENTIONS = {
  /** How δ becomes a move η of the log price. `log1p` (default): ln(1 + δ). `log`: δ. `percent`: ln(1 + δ) up, −ln(1 − δ) down. */
  scale: flag(
    '<scale>',
    'how δ becomes a log move: log1p (default), log or percent',
    oneOf('log1p', 'log', 'percent'),
  ),
  /** `neutral` (default) waits for a first move of η. With `up` or `down` the first tick is that trend's extreme, and its reversal is a Dc. */
  start: flag('<trend>', 'the first trend: neutral (default), up or down', oneOf('neutral', 'up', 'down')),
  /** The threshold of a fall is δ times this. Default 1. */
  downRatio: flag('<ratio>', 'the threshold of a fall is δ times this (default 1)', POSITIVE),
  /** Reads highs and rises from the bid, and lows and falls from the ask. Default false. */
  quotes: flag('', 'read highs from the bid and lows from the ask', SWITCH),
};

/** The choices in which papers on directional changes differ. The defaults are Houweling's. */
export interface Conventions extends Values<typeof CONVENTIONS> {}

export const PAUSES = {
  /** The time between two ticks counts for this many seconds at most. By default, weekends and pauses count in full. */
  maxPause: flag(
    '<seconds>',
    'count at most this many seconds between two ticks',
    numberThat('a number of 0.001 seconds or more', (value) => value >= 0.001),
  ),
};

export interface ClockOptions extends Values<typeof PAUSES> {}

/** Picks the conventions out of `options`, and fills in their defaults. */
export function conventionsOf(options: Conventions): Required<Conventions> {
  const { scale = 'log1p', start = 'neutral', downRatio = 1, quotes } = options;
  return { scale, start, downRatio, quotes: Boolean(quotes) };
}

/** The threshold δ as a rise and as a fall of the log price. */
export function etasOf(delta: number, conventions: Conventions): { up: number; down: number } {
  const { scale, downRatio } = conventionsOf(conventions);
  const fall = delta * downRatio;
  const [up, down] = [etaOf(delta), etaOf(fall)];
  if (scale === 'log1p') return { up, down };
  if (scale === 'log') return { up: delta, down: fall };
  if (fall >= 1)
    throw new InputError(
      `No price can fall by ${100 * fall} %. On the percent scale, give thresholds below 1; 0.01 is 1 %.`,
    );
  return { up, down: -Math.log1p(-fall) };
}

/** The single η that a volatility uses for both directions: the root mean square of the two. */
export function meanEtaOf(delta: number, conventions: Conventions): number {
  const { up, down } = etasOf(delta, conventions);
  return Math.sqrt((up * up + down * down) / 2);
}
