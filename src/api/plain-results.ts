// Turns what the functions of the package give into the datasets that figures take.
import { types } from 'node:util';
import { analysisOf, type Analysis } from '../topics/analysis/analysis';
import type { LengthFits } from '../topics/length-fits/compute';
import type { RollingLambda } from '../topics/rolling/compute';
import type { SurrogateBands } from '../topics/surrogates/compute';
import type { WaitingTimes } from '../topics/waiting-times/compute';
import type { Dataset } from '../topics/datasets/dataset';
import { focusOf } from '../topics/diagnostics/compute';
import { zoneRuleOf } from '../topics/paper/zone';
import { NO_VERDICT } from '../topics/verdict/compute';
import { datasetsOf } from '../exhibit/wording';
import { emptySource } from '../series/source';
import { InputError } from '../support/errors';
import { quoted } from '../support/words';
import { shown } from './check-options';
import { isPlainObject } from './kinds';

interface ResultOf {
  analyze: Analysis;
  fitLengths: LengthFits;
  rollingLambda: RollingLambda;
  surrogateBands: SurrogateBands & { analysis?: Analysis };
  waitingTimes: WaitingTimes;
}

export type Maker = keyof ResultOf;
type Result = Dataset | ResultOf[Maker] | null;

/** A dataset or a plain result; a list of them; or several by name, as in `{ gold: a, euro: b }`. */
export type FigureInput = Result | readonly Result[] | { readonly [name: string]: Result };

/** A field that only that function's result has. */
const MARKS: Record<Maker, string> = {
  analyze: 'rulesAgree',
  fitLengths: 'quantiles',
  rollingLambda: 'volatilityCorrelation',
  surrogateBands: 'kinds',
  waitingTimes: 'lengthSerial',
};

const isDataset = (value: unknown): value is Dataset =>
  isPlainObject(value) && 'origin' in value && 'name' in value;

const makerOf = (value: unknown): Maker | undefined =>
  isPlainObject(value) ? (Object.keys(MARKS) as Maker[]).find((maker) => MARKS[maker] in value) : undefined;

/** `figure` draws what `needed` makes; without that, it is given whatever there is. */
export function toDatasets(input: unknown, figure: string, needed?: Maker): readonly Dataset[] {
  const isOne =
    !Array.isArray(input) &&
    (!isPlainObject(input) || isDataset(input) || makerOf(input) || 'source' in input || 'prices' in input);
  const entries = Object.entries(isOne ? [input] : (input as object)) as [string, unknown][];
  const isNamed = !isOne && !Array.isArray(input);
  const datasets = entries.map(([key, value], i): Dataset => {
    if (isDataset(value)) return isNamed ? { ...value, name: key } : value;
    const maker = makerOf(value);
    if (
      !maker ||
      (needed && maker !== needed && !(needed === 'analyze' && (value as Partial<Dataset>).analysis))
    ) {
      const found = maker
        ? `the result of ${maker}`
        : value === null
          ? 'null, which stands for too few events. Try a smaller δ'
          : shown(value);
      throw new InputError(
        `${figure} takes datasets or results of ${needed ?? 'analyze'}, but ${isNamed ? `${quoted(key)} is` : 'was given'} ${found}.${types.isPromise(value) ? ' Is an await missing?' : ''}`,
      );
    }
    const dataset = datasetOf({ [maker]: value });
    return {
      ...dataset,
      id: entries.length > 1 ? `${dataset.id}-${i + 1}` : dataset.id,
      ...(isNamed && { name: key }),
    };
  });
  // Series of one name would share a legend entry.
  const isShared = ({ name }: Dataset): boolean => datasets.filter((other) => other.name === name).length > 1;
  return datasets.map((dataset, i) =>
    !isDataset(entries[i][1]) && isShared(dataset)
      ? { ...dataset, name: `${dataset.name} ${i + 1}` }
      : dataset,
  );
}

function datasetOf({
  analyze,
  fitLengths,
  rollingLambda,
  surrogateBands,
  waitingTimes,
}: Partial<ResultOf>): Dataset {
  const analysis =
    analyze ?? surrogateBands?.analysis ?? analysisOf([], emptySource(), null, zoneRuleOf({}), NO_VERDICT);
  const focus = fitLengths ?? rollingLambda ?? waitingTimes ?? focusOf(analysis.rows, analysis.usable);
  return {
    ...datasetsOf(analysis)[0],
    diagnostics: {
      focusDelta: focus?.delta ?? null,
      lengthFits: fitLengths ? [fitLengths] : [],
      waitingTimes: waitingTimes ?? null,
      rolling: rollingLambda ?? null,
      surrogates: surrogateBands ?? null,
    },
  };
}
