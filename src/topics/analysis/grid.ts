import { etaOf } from '../../dcos/threshold';
import { InputError } from '../../support/errors';
import { mention } from '../../support/mention';
import {
  checked,
  flag,
  listOf,
  NUMBER,
  option,
  orNull,
  parseNumber,
  wholeNumber,
  type Values,
} from '../../support/options';
import { isPlainObject } from '../../support/values';

const MOST_THRESHOLDS = 10_000;

/** `n` thresholds, log-spaced from `min` to `max`, both included. */
export interface Grid {
  min: number;
  max: number;
  n: number;
}

const GRID_KEYS = ['min', 'max', 'n'];

export const GRID = {
  /** The thresholds, as fractions: 0.01 is 1 %. */
  deltas: flag('<a,b,…>', 'the thresholds, as fractions: 0.01 is 1 %', orNull(listOf(NUMBER))),
  /** Log-spaced thresholds, in place of `deltas`. Default: the paper's 50 thresholds from 1e-5 to 1. */
  grid: flag(
    '<min:max:n>',
    'log-spaced thresholds (default 1e-5:1:50)',
    orNull({
      ...option<Grid>(
        'three numbers: { min, max, n }, or in a command min:max:n, such as 1e-5:1:50',
        (value) => isPlainObject(value) && GRID_KEYS.every((key) => NUMBER.accepts(value[key])),
        (text) => {
          const [min, max, n, ...rest] = text.split(':').map(parseNumber);
          return rest.length === 0 && [min, max, n].every(NUMBER.accepts) ? { min, max, n } : text;
        },
      ),
      keys: GRID_KEYS,
    }),
  ),
};

export interface GridOptions extends Values<typeof GRID> {}

export const PAPER_GRID: Grid = { min: 1e-5, max: 1, n: 50 };

/** The thresholds in ascending order, each once. */
export function thresholdsOf({ deltas, grid }: GridOptions): number[] {
  if (deltas && grid)
    throw new InputError(`Give either ${mention('deltas')} or ${mention('grid')}, but not both.`);
  const count = deltas?.length ?? grid?.n ?? PAPER_GRID.n;
  if (count < 1 || count > MOST_THRESHOLDS) {
    throw new InputError(`There must be from 1 to ${MOST_THRESHOLDS} thresholds, but there are ${count}.`);
  }
  const thresholds = deltas ?? logSpaced(grid ?? PAPER_GRID);
  thresholds.forEach(etaOf);
  return [...new Set(thresholds)].sort((a, b) => a - b);
}

function logSpaced({ min, max, n }: Grid): number[] {
  checked("The grid's n", n, wholeNumber(1));
  [min, max].forEach(etaOf);
  if (n === 1 ? min !== max : min >= max) {
    throw new InputError(
      `A grid needs min below max and n of 2 or more, as in 1e-5:1:50, but is ${min}:${max}:${n}.`,
    );
  }
  const [from, to] = [Math.log10(min), Math.log10(max)];
  return Array.from({ length: n }, (_, i) =>
    i === 0 ? min : i === n - 1 ? max : 10 ** (from + (i * (to - from)) / (n - 1)),
  );
}
