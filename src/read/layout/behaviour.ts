// Judges a column by its values. A price goes up and down, and its steps are small beside its level.
import { mean, median, sum } from '../../stats/descriptive';
import { DAY } from '../../support/time';
import { isMissing, parseNumber, provenDecimalMark, type DecimalMark } from '../numbers';
import { findThirtySeconds, parseThirtySeconds } from '../thirty-seconds';
import { misplacedShare } from '../time/plausibility';
import { isSignedPriceName } from './names';
import { commonest, type Sample } from './sample';
import { symbolCandidates } from './symbol-candidates';

/** With fewer changes than this, a price may well move in one direction only, or not at all. */
export const ENOUGH_CHANGES = 10;
const LARGEST_USUAL_STEP = 0.1;
/** A price makes a step of this size only at a split or a bad tick. */
const LEAP = 0.5;
/** No market has a finer tick than this share of the price, but ids and times do. */
const SMALLEST_USUAL_STEP = 1e-8;
const LAG = 8;

/** A `counter` is whole numbers that move in one direction, such as an id. `one-way` is any other number that does. */
type Behaviour = 'price' | 'constant' | 'one-way' | 'counter' | 'jumpy' | 'text' | 'empty';

export interface Profile {
  column: number;
  /** One for each row, oldest first. A blank, a zero and a text are NaN. */
  values: number[];
  /** How often the value differs from the one before. */
  changes: number;
  behaviour: Behaviour;
}

/** The columns of a sample as numbers. If the sample holds several instruments, only the rows of one are used. */
export class Profiles {
  /** Whether the times show which row is the oldest. */
  readonly isOrdered: boolean;
  readonly days: number;
  private readonly rows: string[][];
  private readonly known = new Map<number, Profile>();

  constructor(
    readonly sample: Sample,
    allTimes: number[],
  ) {
    const kept = rowsOfOneInstrument(sample);
    const times = kept.map((row) => allTimes[row]).filter(Number.isFinite);
    const direction = sum(times.map((time, i) => Math.sign(time - times[i - 1]) || 0));
    this.isOrdered = direction !== 0 && misplacedShare(times) < 0.25;
    this.days = new Set(times.map((time) => Math.floor(time / DAY))).size;
    this.rows = (direction < 0 ? kept.reverse() : kept).map((row) => sample.rows[row]);
  }

  readonly of = (column: number): Profile => {
    const profile = this.known.get(column) ?? this.measure(column);
    this.known.set(column, profile);
    return profile;
  };

  private measure(column: number): Profile {
    const cells = this.rows.map((row) => row[column] ?? '');
    const filled = cells.filter((cell) => !isMissing(cell));
    const lastDigits = findThirtySeconds(filled);
    const decimal = this.decimalMarkOf(filled);
    const numbers = cells.map((cell) =>
      lastDigits ? parseThirtySeconds(cell, lastDigits) : parseNumber(cell, decimal),
    );
    const isSigned = this.sample.isNamed(column, isSignedPriceName);
    const values = numbers.map((number) => (isSigned ? Math.abs(number) : number) || NaN);
    const present = values.filter(Number.isFinite);
    const steps = present
      .slice(1)
      .map((value, i) => Math.abs(Math.log(Math.abs(value / present[i]))))
      .filter(Boolean);
    const isText = 2 * numbers.filter(Number.isFinite).length < filled.length;
    return {
      column,
      values,
      changes: steps.length,
      behaviour: isText ? 'text' : behaviourOf(present, steps),
    };
  }

  private decimalMarkOf(cells: string[]): DecimalMark {
    if (!cells.some((cell) => cell.includes(','))) return '.';
    return provenDecimalMark(cells) ?? provenDecimalMark(this.rows.slice(0, 20).flat()) ?? '.';
  }
}

function rowsOfOneInstrument(sample: Sample): number[] {
  const all = [...sample.rows.keys()];
  const [column] = symbolCandidates(sample, sample.columns());
  if (column === undefined) return all;
  const symbol = commonest(sample.rows.map((row) => row[column]));
  const own = all.filter((row) => sample.rows[row][column] === symbol);
  return own.length > 2 ? own : all;
}

function behaviourOf(values: number[], steps: number[]): Behaviour {
  if (values.length === 0) return 'empty';
  if (values.filter((value) => value < 0).length > 0.1 * values.length) return 'jumpy';
  if (steps.length === 0) return 'constant';
  const isOneWay = misplacedShare(values) < 0.05;
  const usualStep = median(steps);
  if (values.every(Number.isInteger) && (isOneWay || usualStep < SMALLEST_USUAL_STEP)) return 'counter';
  const leaps = steps.filter((step) => step > LEAP).length;
  if (usualStep > LARGEST_USUAL_STEP || leaps > Math.max(2, 0.1 * steps.length)) return 'jumpy';
  return isOneWay && steps.length >= ENOUGH_CHANGES ? 'one-way' : 'price';
}

/** The share of the rows that pass the test, among those with a value in each column. NaN if there are none. */
export function shareWhere(columns: Pick<Profile, 'values'>[], test: (...row: number[]) => boolean): number {
  let [complete, passed] = [0, 0];
  for (let i = 0; i < columns[0].values.length; i++) {
    const row = columns.map(({ values }) => values[i]);
    if (!row.every((value) => value > 0)) continue;
    complete++;
    if (test(...row)) passed++;
  }
  return passed / complete;
}

export function areNear(one: Profile, other: Profile, tolerance = 0.05): boolean {
  return shareWhere([one, other], (a, b) => Math.abs(a / b - 1) < tolerance) >= 0.9;
}

/** The mean distance between values that lie `lag` rows apart. */
export function reach(values: number[], lag: number): number {
  return mean(values.slice(lag).map((value, i) => Math.abs(value - values[i])));
}

/** A random walk gets about √8 times as far in eight steps as in one. Sizes and codes get no further. */
export function wanders(values: number[]): boolean {
  const present = values.filter(Number.isFinite);
  return (
    present.length > 2 * LAG &&
    misplacedShare(present) > 0.25 &&
    reach(present, LAG) > 1.5 * reach(present, 1)
  );
}
