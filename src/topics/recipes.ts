// The three ways in which a table, a figure or a finding can take its results.
import { combined, type Combinable } from '../exhibit/combine';
import { labelOf } from '../exhibit/wording';
import { InputError } from '../support/errors';
import type { Declared } from '../support/options';
import type { Analysis } from './analysis/analysis';
import type { Dataset } from './datasets/dataset';
import type { Result, Subject } from './result-kinds';

export interface Recipe<One, Made, Options = object> {
  /** The kind of result. */
  takes: string;
  /** The options of a figure, besides those that all figures take. */
  options?: Declared;
  make(subjects: Subject<One>[], options: Options): Made;
}

/** For an exhibit that sets several results side by side. */
export function together<One extends Result, Made>(
  takes: One['kind'],
  make: (subjects: Subject<One>[]) => Made,
): Recipe<One, Made> {
  return { takes, make };
}

/** For an exhibit of one result. Given several, it is made for each, and the parts are joined. */
export function eachAlone<One extends Result, Made extends Combinable>(
  takes: One['kind'],
  make: (result: One, subject: Subject<One>) => Made,
): Recipe<One, Made> {
  return together(takes, (all: Subject<One>[]) => {
    const subjects = all.filter(({ result }) => result);
    const parts = subjects.map((subject) => make(subject.result as One, subject));
    if (parts.length === 0) throw new InputError('There is no result to show. Give at least one.');
    return parts.length === 1 ? parts[0] : combined(subjects.map(labelOf), parts);
  });
}

/** Like `together`, for an exhibit of analyses. A plain analysis becomes a dataset without diagnostics. */
export function ofDatasets<Made, Options = object>(
  make: (datasets: Dataset[], options: Options) => Made,
  options?: Declared,
): Recipe<Analysis, Made, Options> {
  return { takes: 'analysis', options, make: (subjects, own) => make(subjects.map(asDataset), own) };
}

export function asDataset(subject: Subject<Analysis>): Dataset {
  return { ...subject, analysis: subject.result as Analysis, diagnostics: subject.diagnostics ?? null };
}
