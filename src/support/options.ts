// An option is declared once, with these parts. Its type, its check, its flag and its place in the dataset list follow.
import { types } from 'node:util';
import { InputError } from './errors';
import { given } from './values';
import { grouped, quoted } from './words';

export interface Option<Value = unknown> {
  /** Completes the sentence "… must be". */
  expected: string;
  accepts(value: unknown): value is Value;
  /** Reads the text of a flag. Without this, the text is the value. */
  parse?(text: string): unknown;
  /** The keys of an option that is an object. */
  keys?: readonly string[];
  isRequired?: true;
  /** Present if commands have the option. A switch has no placeholder. */
  flag?: { placeholder: string; help: string };
}

/** Options by their keys. */
export type Declared = Record<string, Option>;

type ValueOf<One> = One extends Option<infer Value> ? Value : never;

/** The type of an object of these options. Each field keeps the doc comment of its declaration. */
export type Values<All> = {
  [Key in keyof All as All[Key] extends { isRequired: true } ? Key : never]: ValueOf<All[Key]>;
} & {
  [Key in keyof All as All[Key] extends { isRequired: true } ? never : Key]?: ValueOf<All[Key]>;
};

export function option<Value>(
  expected: string,
  accepts: (value: unknown) => boolean,
  parse?: Option['parse'],
): Option<Value> {
  return { expected, accepts: accepts as Option<Value>['accepts'], parse };
}

/** Gives an option a flag in the commands. */
export function flag<Value>(placeholder: string, help: string, other: Option<Value>): Option<Value> {
  return { ...other, flag: { placeholder, help } };
}

export function required<Value>(other: Option<Value>): Option<Value> & { isRequired: true } {
  return { ...other, isRequired: true };
}

/** Also accepts null, which then means the default. */
export function orNull<Value>(other: Option<Value>): Option<Value> {
  return { ...other, accepts: (value): value is Value => value === null || other.accepts(value) };
}

/** Text that is not a number stays text, so that the error can quote it. */
export function parseNumber(text: string): unknown {
  return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

export function numberThat(expected: string, test: (value: number) => boolean): Option<number> {
  return option(expected, (value) => typeof value === 'number' && test(value), parseNumber);
}

export function wholeNumber(least: number, most = Infinity): Option<number> {
  return numberThat(
    `a whole number ${most < Infinity ? `from ${grouped(least)} to ${grouped(most)}` : `of ${least} or more`}`,
    (value) => Number.isSafeInteger(value) && value >= least && value <= most,
  );
}

export function oneOf<const Choice extends string>(...choices: Choice[]): Option<Choice> {
  return option(`one of ${choices.map(quoted).join(', ')}`, (value) => choices.includes(value as Choice));
}

export function listOf<Value>(item: Option<Value>): Option<readonly Value[]> {
  return option(
    `a list, of which each item is ${item.expected}`,
    (value) =>
      (Array.isArray(value) || types.isTypedArray(value) || types.isSet(value)) &&
      [...value].every(item.accepts),
    (text) => text.split(',').map((part) => item.parse?.(part) ?? part),
  );
}

export const NUMBER = numberThat('a number', (value) => !Number.isNaN(value));
export const POSITIVE = numberThat('a number above zero', (value) => value > 0 && value < Infinity);
export const NOT_NEGATIVE = numberThat('a number of zero or more', (value) => value >= 0 && value < Infinity);
export const SEED = wholeNumber(0);
export const TEXT = option<string>('text', (value) => typeof value === 'string');
export const SWITCH = orNull(option<boolean>('true or false', (value) => typeof value === 'boolean'));

/** Returns the value, or throws an error that begins with `name`. */
export function checked<Value>(name: string, value: unknown, { accepts, expected }: Option<Value>): Value {
  if (accepts(value)) return value;
  throw new InputError(
    `${name} must be ${expected}, but is ${value === undefined ? 'missing.' : given(value)}`,
  );
}
