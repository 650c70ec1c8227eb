// The renewal tests, and the paper's four predictions.
import { COLOURS } from '../../../exhibit/charts/style';
import { finding, table, type Figure, type Finding, type Table } from '../../../exhibit/exhibits';
import {
  labelOf,
  labelsOf,
  plusMinus,
  publishedNote,
  sentences,
  spanOf,
  whichOf,
  yesOrNo,
} from '../../../exhibit/wording';
import { mean, present, standardDeviation } from '../../../stats/descriptive';
import { LEVEL } from '../../../stats/distributions';
import { rejectedByHolm } from '../../../stats/holm';
import { fixed } from '../../../support/number-format';
import { counted, listed } from '../../../support/words';
import { valuesOf, type NumericField, type Row } from '../../analysis/row';
import type { Dataset } from '../../datasets/dataset';
import {
  byDelta,
  DELTA_AXIS,
  joined,
  perDataset,
  renewalLine,
  shadeOf,
  type Untitled,
} from '../../datasets/exhibits/charts';
import type { IntegratedCheck } from '../integrated-check';
import { rowsIn } from '../zone';
import { exponentsOf } from './scaling';
import { hasFit, noFitNote, replicated, shadingNote } from './wording';
import { zoneSharesOf } from './zones';

const CARRIED = 'the two fitted estimates';

function inZone({ analysis: { rows, zone } }: Dataset, field: NumericField): number[] {
  return valuesOf(rowsIn(rows, zone), field);
}

/** Figure 2: the three estimates of the Dc share against δ, and again inside the zone, where they differ by little. */
export function renewalFigure(datasets: readonly Dataset[]): Figure {
  const isEnlarged = datasets.every(hasFit);
  const caption = sentences(
    'Three estimates of the Dc share against the threshold.',
    shadingNote(datasets, 'zone'),
    isEnlarged && 'A second panel enlarges it.',
    publishedNote(datasets, CARRIED),
  );
  const panel = (rows: Row[], y: Untitled['y']): Untitled => ({
    x: DELTA_AXIS,
    y,
    ...(isEnlarged && { size: { width: 270, height: 130 } }),
    traces: [
      [joined('from the counts', COLOURS.blue, 'square'), byDelta(rows, 'pMean')],
      [{ name: 'from the geometric law', colour: COLOURS.orange, shape: 'cross' }, byDelta(rows, 'pGeom')],
      [joined('from the rate λ', COLOURS.green, 'triangle-up'), byDelta(rows, 'pPred')],
      renewalLine(rows, 1),
    ],
  });
  return perDataset(datasets, caption, 'counts', (dataset) => {
    const { rows, zone } = dataset.analysis;
    const whole = panel(
      rows.filter(({ nDc }) => nDc > 0),
      { title: 'share', domain: [0, 1.03] },
    );
    const enlarged = isEnlarged ? [panel(rowsIn(rows, zone), { title: 'share in the zone' })] : [];
    return [{ ...whole, shade: shadeOf(zone) }, ...enlarged];
  });
}

/** The three estimates of the share and the rate λ inside the paper's zone, with the integrated check. */
export function renewalTable(datasets: readonly Dataset[]): Table {
  const records = datasets.filter(hasFit).map((dataset) => {
    const { check } = dataset.analysis;
    const [shares, rates] = [inZone(dataset, 'pMean'), inZone(dataset, 'lamHat')];
    const describe = (values: number[]): string =>
      values.length > 0 ? plusMinus(mean(values), standardDeviation(values), 3) : '';
    return {
      Dataset: labelOf(dataset),
      'Range of p': shares.length > 0 ? spanOf(shares, 3) : '',
      'p, counts': describe(shares),
      'p, geometric': fixed(check.pGeom, 3),
      'p, from λ': fixed(check.pPred, 3),
      λ: describe(rates),
      Holds: yesOrNo(check.holds),
    };
  });
  return table(
    'The renewal estimates inside the scaling zone, and whether the integrated check holds.',
    records,
    sentences(
      'Means over the zone, ± the standard deviation.',
      publishedNote(datasets, `${CARRIED} and λ`),
      noFitNote(datasets),
    ),
  );
}

function failuresOf({ sharesAgree, lambdaNearOne, lambdaStable }: IntegratedCheck): string[] {
  const failures = [
    sharesAgree === false && 'the three shares do not agree near 0.63',
    lambdaNearOne === false && 'λ is not near 1',
    lambdaStable === false && 'λ is not stable',
  ];
  return failures.filter((failure) => failure !== false);
}

/** What the integrated check shows. */
export function renewalFinding(datasets: readonly Dataset[]): Finding {
  const fitted = replicated(datasets);
  if (fitted.length === 0) return finding(noFitNote(datasets));
  const [holding, failing, open] = [true, false, null].map((outcome) =>
    fitted.filter(({ analysis }) => analysis.check.holds === outcome),
  );
  const reasons = [...new Set(failing.flatMap(({ analysis }) => failuresOf(analysis.check)))];
  return finding(
    sentences(
      holding.length > 0 && `The integrated check holds for ${whichOf(holding, fitted)}.`,
      failing.length > 0 &&
        `The check fails for ${whichOf(failing, fitted)}, where ${failing.length > 1 ? reasons.join(', or ') : listed(reasons)}.`,
      open.length > 0 && `There are too few cycles to judge it for ${whichOf(open, fitted)}.`,
    ),
  );
}

/** The paper's four predictions, each beside what is found inside the zone. */
export function predictionsTable(datasets: readonly Dataset[]): Table {
  const fitted = replicated(datasets);
  const caption = "The paper's four predictions, and what is found inside the zone.";
  if (fitted.length === 0) return table(caption, []);
  const isPrinted = fitted[0].origin === 'published';
  const rejections = (field: NumericField): string => {
    const values = fitted.flatMap((dataset) => inZone(dataset, field));
    if (values.length === 0) return 'Too few cycles to test';
    const [alone, adjusted] = [values.filter((p) => p <= LEVEL), rejectedByHolm(values, (p) => p)];
    return `Rejected at ${alone.length} of ${counted(values.length, 'threshold')} (${adjusted.length} after Holm's adjustment)`;
  };
  const rates = present(fitted.map(({ analysis }) => analysis.check.lamHat));
  const { span, widest } = exponentsOf(fitted);
  const found = {
    'A constant share of 1 − 1/e': `${spanOf(zoneSharesOf(fitted), 2)} %, in a zone that is itself chosen by the share.`,
    'Geometric counts': isPrinted
      ? 'Untested: the published test also rejects counts that are truly geometric.'
      : `${rejections('geoKSp')}.`,
    'Exponential lengths': sentences(
      isPrinted
        ? `${rejections('expKSp')}, by a test that rejects too seldom.`
        : `${rejections('expLillieforsP')}.`,
      rates.length > 0 && `The rate is ${spanOf(rates, 3)}.`,
    ),
    'One exponent for all events': `${span}, and the same to ${widest} within a dataset. A constant share implies that.`,
  };
  const records = Object.entries(found).map(([Prediction, Found]) => ({ Prediction, Found }));
  return table(
    caption,
    records,
    sentences(`For ${labelsOf(fitted)}.`, publishedNote(fitted, 'the rate and the p-values')),
  );
}
