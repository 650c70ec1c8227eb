// Turns what a user gives to a table, a figure or a finding into a list of named results.
import { types } from 'node:util';
import type { Labelled } from '../exhibit/wording';
import { sourceOf } from '../series/source';
import { InputError } from '../support/errors';
import { given, isPlainObject } from '../support/values';
import { quoted } from '../support/words';
import type { Analysis } from './analysis/analysis';
import type { Dataset } from './datasets/dataset';
import { kindOf, resultKinds, type Result, type Subject } from './result-kinds';

type Given<One> =
  Omit<One, 'kind'> | Dataset | Pick<Labelled, 'name' | 'origin'> | { analysis: object } | null;

/** One result or dataset, a list of them, or several by name, as in `{ gold, euro }`. */
export type Results<One> = Given<One> | readonly Given<One>[] | { readonly [name: string]: Given<One> };

/** An entry of `loadDatasets` or `loadLaws`. */
export function isDataset(value: unknown): value is Dataset {
  return (
    isPlainObject(value) &&
    typeof value.name === 'string' &&
    typeof value.origin === 'string' &&
    Object.values(value).some(kindOf)
  );
}

/** `holder` is the result itself, or the dataset or the larger result that it belongs to. */
export function subjectOf<One>(result: One | null, holder: object): Subject<One> {
  if (isDataset(holder)) return { ...holder, result };
  const analysis = (kindOf(holder)?.kind === 'analysis' ? holder : (holder as Partial<Dataset>).analysis) as
    Analysis | undefined;
  const [first, ...others] = sourceOf(analysis ?? holder).files;
  const name = first
    ? first.name.replace(/^.*[\\/]/, '') + (others.length > 0 ? ' and others' : '')
    : 'Series';
  const { diagnostics } = holder as Partial<Dataset>;
  return {
    id: 'series',
    name,
    origin: 'ticks',
    description: '',
    paperDataset: null,
    analysis,
    diagnostics,
    result,
  };
}

function areNamed(input: unknown): input is Record<string, unknown> {
  if (!isPlainObject(input) || kindOf(input) || isDataset(input)) return false;
  const values = Object.values(input);
  return (
    values.some((value) => kindOf(value) || isDataset(value) || types.isPromise(value)) ||
    (values.length > 0 && values.every((value) => value === null))
  );
}

/** The results of this kind in `input`. Anything else is an error, in which `user` names the table, figure or finding. */
export function subjectsOf(input: unknown, kind: string, user: string): Subject<Result>[] {
  const { madeBy, within, upgrade } = resultKinds[kind];
  const isNamed = areNamed(input);
  const entries: [string, unknown][] = Object.entries(isNamed || Array.isArray(input) ? input : [input]);
  const subjects = entries.map(([key, value]) => {
    const result =
      kindOf(value)?.kind === kind
        ? (value as Result)
        : kindOf(value) || isDataset(value)
          ? within?.(value as never)
          : undefined;
    if (result === undefined || (result === null && !isDataset(value)))
      throw new InputError(
        `${user} takes ${within ? 'datasets or ' : ''}results of ${madeBy}, but ${isNamed ? `${quoted(key)} is` : 'was given'} ${described(value)}`,
      );
    return {
      ...subjectOf(result && (upgrade?.(result) ?? result), value as object),
      ...(isNamed && { name: key }),
    };
  });
  // Results of the same name would share an entry in a legend.
  return subjects.map((subject, i) =>
    !isDataset(entries[i][1]) && subjects.some((other) => other !== subject && other.name === subject.name)
      ? { ...subject, name: `${subject.name} ${i + 1}` }
      : subject,
  );
}

/** Ends a sentence that says what a user gave in place of a result. */
export function described(value: unknown): string {
  if (value === null) return 'null, which stands for too few events. Try a smaller δ.';
  if (isDataset(value))
    return `the dataset ${quoted(value.name)}, which does not hold one. loadSeries gives its prices.`;
  const kind = kindOf(value);
  return kind ? `the result of ${kind.madeBy}.` : given(value);
}
