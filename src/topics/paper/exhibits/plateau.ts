// The plateau. The report does not print it, but users' programs and LaTeX may.
import { finding, table, type Finding, type Table } from '../../../exhibit/exhibits';
import { about, labelOf, publishedNote, rangeOf, sentences } from '../../../exhibit/wording';
import { fixed } from '../../../support/number-format';
import type { Dataset } from '../../datasets/dataset';

/** The plateau of each dataset, with its own fit and check. */
export function plateausTable(datasets: readonly Dataset[]): Table {
  const records = datasets.map((dataset) => {
    const { plateau, zone } = dataset.analysis;
    return {
      Dataset: labelOf(dataset),
      'Plateau δ': plateau ? rangeOf(plateau) : '',
      n: plateau?.nDeltas ?? 0,
      '% Dc': fixed(plateau?.meanDcPct),
      'β, all': fixed(plateau?.fits.ev?.beta),
      'β, Dc': fixed(plateau?.fits.dc?.beta),
      'β, Os': fixed(plateau?.fits.os?.beta),
      λ: fixed(plateau?.check.lamHat),
      'Zone δ': zone ? rangeOf(zone) : '',
    };
  });
  const none = about(
    datasets,
    ({ analysis }) => !analysis.plateau,
    (names) => `No plateau: ${names}.`,
  );
  return table(
    "The plateau, beside the zone by the paper's rule.",
    records,
    sentences(publishedNote(datasets, 'λ'), none),
  );
}

/** Where the plateau and the paper's rule agree. */
export function plateausFinding(datasets: readonly Dataset[]): Finding {
  const found = datasets.filter(({ analysis }) => analysis.plateau);
  return finding(
    sentences(
      about(
        found,
        ({ analysis }) => analysis.rulesAgree,
        (names) => `The paper's zone lies mostly on the plateau for ${names}.`,
      ),
      about(
        found,
        ({ analysis }) => !analysis.rulesAgree,
        (names) => `The two rules disagree for ${names}.`,
      ),
      about(
        datasets,
        ({ analysis }) => !analysis.plateau,
        (names) => `There is no plateau for ${names}.`,
      ),
    ),
  );
}
