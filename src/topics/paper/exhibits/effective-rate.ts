// The rate that a share implies.
import { finding, table, type Finding, type Table } from '../../../exhibit/exhibits';
import { labelOf, labelsOf, publishedNote, sentences, spanOf } from '../../../exhibit/wording';
import { present } from '../../../stats/descriptive';
import { fixed } from '../../../support/number-format';
import type { Dataset } from '../../datasets/dataset';
import { effectiveLambda, RENEWAL_SHARE } from '../readings';
import { hasFit, noFitNote, replicated } from './wording';
import { zoneSharesOf } from './zones';

/** The rate that the zone's Dc share implies, beside the rate fitted to the lengths. */
export function effectiveRatesTable(datasets: readonly Dataset[]): Table {
  const records = datasets.filter(hasFit).flatMap((dataset) => {
    const { zone, check } = dataset.analysis;
    if (!zone) return [];
    return {
      Dataset: labelOf(dataset),
      'Mean % Dc': fixed(zone.meanDcPct),
      [`Less ${fixed(100 * RENEWAL_SHARE)}`]: fixed(zone.meanDcPct - 100 * RENEWAL_SHARE),
      'Effective λ': fixed(effectiveLambda(zone.meanDcPct / 100), 3),
      'Fitted λ': fixed(check.lamHat, 3),
    };
  });
  return table(
    'The effective rate, −ln(1 − p), inside the scaling zone.',
    records,
    sentences(publishedNote(datasets, 'the fitted λ'), noFitNote(datasets)),
  );
}

/** What the effective rate shows. */
export function effectiveRatesFinding(datasets: readonly Dataset[]): Finding {
  const fitted = replicated(datasets);
  const rates = present(zoneSharesOf(fitted).map((share) => effectiveLambda(share / 100)));
  return finding(
    rates.length > 0
      ? `For ${labelsOf(fitted)} the effective rate is ${spanOf(rates, 3)}, where the model has 1.`
      : 'No dataset has a zone from which to take an effective rate.',
  );
}
