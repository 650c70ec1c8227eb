// The Dc share inside the paper's zone.
import { finding, table, type Finding, type Table } from '../../../exhibit/exhibits';
import { labelOf, labelsOf, publishedNote, sentences, spanOf, whichOf } from '../../../exhibit/wording';
import { present } from '../../../stats/descriptive';
import { fixed, scientific } from '../../../support/number-format';
import { listed } from '../../../support/words';
import type { Dataset } from '../../datasets/dataset';
import { readShare, RENEWAL_SHARE } from '../readings';
import { hasFit, noFitNote, replicated } from './wording';

/** Table 7: the Dc share inside the paper's zone, where that has thresholds enough to fit. */
export function zonesTable(datasets: readonly Dataset[]): Table {
  const delta = (value: number): string => (value < 0.001 ? scientific(value, 2) : fixed(value, 4));
  const records = datasets.filter(hasFit).flatMap((dataset) =>
    present([dataset.analysis.zone]).map((zone) => ({
      Dataset: labelOf(dataset),
      'Min δ': delta(zone.minDelta),
      'Max δ': delta(zone.maxDelta),
      n: zone.nDeltas,
      'Mean % Dc': fixed(zone.meanDcPct),
      'Std % Dc': fixed(zone.stdDcPct),
    })),
  );
  return table(
    "The scaling zone by the paper's rule, and the Dc share in it.",
    records,
    sentences(
      datasets.some((dataset) => hasFit(dataset) && dataset.analysis.usable) &&
        "This is the paper's measure, a plain mean over its zone. Where there are ticks, the share that we quote is that of the usable range.",
      publishedNote(datasets),
      noFitNote(datasets),
    ),
  );
}

export function zoneSharesOf(fitted: readonly Dataset[]): number[] {
  return present(fitted.map(({ analysis }) => analysis.zone?.meanDcPct));
}

/** What the Dc share in the zone shows. */
export function sharesFinding(datasets: readonly Dataset[]): Finding {
  const fitted = replicated(datasets);
  if (fitted.length === 0) return finding(noFitNote(datasets));
  const shares = zoneSharesOf(fitted);
  const below = fitted.filter((_, i) => shares[i] < 100 * RENEWAL_SHARE);
  const readings = listed([...new Set(present(shares.map((share) => readShare(share / 100))))]);
  const others = datasets.filter(({ origin }) => origin === 'ticks');
  const unfitted = others.filter((dataset) => !hasFit(dataset));
  return finding(
    sentences(
      `For ${labelsOf(fitted)} the mean is ${spanOf(shares, 2)} %, which the paper reads as ${readings}.`,
      below.length > 0 && `It falls short of 1 − 1/e in ${whichOf(below, fitted)}.`,
      unfitted.length > 0 &&
        `The rule does not carry over to every market: it leaves too few thresholds to fit in ${whichOf(unfitted, others)}.`,
    ),
  );
}
