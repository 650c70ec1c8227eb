import { inspect } from 'node:util';
import { InputError } from '../support/errors';
import { cellHost } from '../support/task';
import { listed, quoted } from '../support/words';
import { isPlainObject, type Kind } from './kinds';
import { nearest } from '../support/nearest';

export type OptionKinds = Record<string, Kind>;

const optionsByFunction = new Map<string, OptionKinds>();
/** By cell, so that a loop warns once and a cell that is run again warns again. */
const warned = new WeakMap<object, Set<string>>();

export function shown(value: unknown): string {
  return inspect(value, { depth: 0, maxArrayLength: 5, maxStringLength: 60, breakLength: Infinity });
}

const asCode = (key: string): string => `\`${key}\``;

function warn(message: string): void {
  const host = cellHost();
  const before = warned.get(host ?? process) ?? new Set();
  if (before.has(message)) return;
  warned.set(host ?? process, before.add(message));
  // Node's own warnings hold the process id, which would make a notebook's output differ from run to run.
  if (host) console.warn(`Warning: ${message}`);
  else process.emitWarning(message, { code: 'INTRINSIC_TIME_UNKNOWN_OPTION' });
}

function adviceOn(key: string, keys: readonly string[]): string {
  const takers = (option: string): string[] =>
    [...optionsByFunction].filter(([, kinds]) => Object.hasOwn(kinds, option)).map(([name]) => name);
  const meant = nearest(key, keys);
  if (meant.length > 0) return `Did you mean ${meant.map(asCode).join(' or ')}?`;
  if (takers(key).length > 0) return `It is an option of ${listed(takers(key))}.`;
  const [elsewhere] = nearest(key, [...optionsByFunction.values()].flatMap(Object.keys));
  if (elsewhere) return `\`${elsewhere}\` is an option of ${listed(takers(elsewhere))}.`;
  return `It takes ${listed(keys.map(asCode))}.`;
}

/** Makes the check of a function's options. It refuses a wrong value, and warns of an unknown key. */
export function optionCheck(name: string, kinds: OptionKinds): (options: unknown) => void {
  optionsByFunction.set(name, kinds);
  const warnOfUnknown = (owner: string, given: object, keys: readonly string[]): void => {
    for (const [key, value] of Object.entries(given)) {
      if (value !== undefined && !keys.includes(key))
        warn(`${owner} ignores the option ${quoted(key)}. ${adviceOn(key, keys)}`);
    }
  };
  return (options) => {
    if (!isPlainObject(options)) {
      const values = [options].flat();
      const areDeltas = kinds.deltas?.accepts(values) && values.every((value) => Number(value) < 1);
      const example = areDeltas ? `{ deltas: ${shown(values)} }` : `{ ${Object.keys(kinds)[0]}: … }`;
      throw new InputError(
        `The options of ${name} must be an object, as in ${example}, but are ${shown(options)}.`,
      );
    }
    warnOfUnknown(name, options, Object.keys(kinds));
    for (const [key, { accepts, expected, keys }] of Object.entries(kinds)) {
      const value = options[key];
      if (value === undefined) continue;
      if (!accepts(value))
        throw new InputError(`\`${key}\` of ${name} must be ${expected}, but is ${shown(value)}.`);
      if (keys && value) warnOfUnknown(`The ${key} of ${name}`, value, keys);
    }
  };
}
