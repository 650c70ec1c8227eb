// Every result is plain JSON with a `kind`. `show`, `save`, `--out` and the store of saved results go by it.
import type { Figure, Table } from '../exhibit/exhibits';
import { isPlainObject } from '../support/values';
import type { Dataset } from './datasets/dataset';
import type { SavedKind } from './saved-kind';

export interface Result {
  kind: string;
}

/** A result under the name by which tables and figures call it. One from a dataset has the dataset's fields too. */
export interface Subject<One = unknown>
  extends Omit<Dataset, 'analysis' | 'diagnostics'>, Partial<Pick<Dataset, 'analysis' | 'diagnostics'>> {
  /** Null for a dataset that lacks this result. */
  result: One | null;
}

/** What the rest of the package needs to know about one kind of result. */
export interface ResultKind<One extends Result = Result> {
  kind: One['kind'];
  /** The function that gives it, for messages. */
  madeBy: string;
  /** What `show` and the commands print. The first table is the main one. */
  summary(result: One, subject: Subject<One>): Table[];
  /** What `save` writes as CSV. Default: the main table. */
  rows?(result: One): readonly object[];
  /** What `--out` writes, by file name. A list of records becomes a CSV file. Default: the summary's tables. */
  files?(result: One, subject: Subject<One>): Record<string, Table | Figure | readonly object[]>;
  /** Finds it in a dataset or in another result. Null means that the dataset has too little data for it. */
  within?(holder: Partial<Dataset> & Record<string, unknown>): One | null | undefined;
  /** Brings a result that a user stored with an earlier release into today's shape. */
  upgrade?(stored: One): One;
  /** Present if a workspace saves it for each dataset. */
  saved?: SavedKind;
}

/** Gives the functions of `kind` their argument types. */
export function resultKind<One extends Result>(kind: ResultKind<One>): ResultKind {
  return kind;
}

export const resultKinds: Record<string, ResultKind> = Object.create(null) as Record<string, ResultKind>;

/** The first two releases wrote no `kind`, so their results are known by these fields. New topics need no entry. */
const FIELDS_WITHOUT_KIND = Object.entries({
  analysis: ['rows', 'rulesAgree'],
  audit: ['cells', 'claims', 'smallSamples'],
  calibration: ['samples', 'seed', 'rates'],
  diagnostics: ['focusDelta', 'lengthFits'],
  inspection: ['files', 'usualSpacingMs'],
  lengthFits: ['quantiles', 'weibull'],
  periodAnalysis: ['by', 'rows', 'timeZone'],
  randomWalkControl: ['sigmaFromCounts', 'curve'],
  rollingLambda: ['windows', 'volatilityCorrelation'],
  scalingLaws: ['thresholds', 'intervals', 'fits'],
  seasonality: ['binSeconds', 'exposure'],
  surrogateBands: ['count', 'priceStep', 'kinds'],
  verdictStudy: ['paths', 'seed', 'models'],
  waitingTimes: ['ticks', 'lengthSerial'],
  walkOf2011: ['walks', 'laws'],
});

/** Undefined for a value that is not a result. */
export function kindOf(value: unknown): ResultKind | undefined {
  if (!isPlainObject(value)) return undefined;
  if (typeof value.kind === 'string') return resultKinds[value.kind];
  return resultKinds[
    FIELDS_WITHOUT_KIND.find(([, fields]) => fields.every((field) => field in value))?.[0] ?? ''
  ];
}
