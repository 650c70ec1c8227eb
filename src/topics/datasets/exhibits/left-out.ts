import { about, sentences, type Labelled } from '../../../exhibit/wording';
import { FEWEST_EVENTS } from '../../verdict/thresholds';
import type { Dataset } from '../dataset';

const OLDER = 'as saved by an earlier version';
export const HOW_TO_UPGRADE = 'Put the ticks back and run “intrinsic-time compute” to get the rest.';

/** What a table or figure needs from a dataset. Published datasets have only counts, and results of earlier methods lack gains or twins. */
export type Needs = 'counts' | 'ticks' | 'gains' | 'twins' | 'surrogates';

/** Says which datasets a table or figure lacks, and why. */
export function leftOut<One extends Labelled & Partial<Dataset>>(
  datasets: readonly One[],
  shown: (dataset: One) => unknown,
  needs: Needs = 'ticks',
  opening = 'Left out',
): string {
  const reasonOf = ({ origin, analysis, diagnostics }: One): string => {
    if (needs !== 'counts' && origin === 'published') return 'with no tick data';
    const isBusy = analysis?.rows.some(({ nEv }) => nEv >= FEWEST_EVENTS);
    if (needs === 'surrogates' && isBusy && !diagnostics?.surrogates) return 'with no surrogates asked for';
    const isOlder =
      (needs === 'gains' && analysis?.priceChanges === null) ||
      (needs === 'twins' && analysis?.dailyVolatility === null);
    return isOlder ? OLDER : 'for too few usable events';
  };
  const missing = datasets.filter((dataset) => !shown(dataset));
  return sentences(
    ...[...new Set(missing.map(reasonOf))].map((reason) =>
      about(
        missing,
        (dataset) => reasonOf(dataset) === reason,
        (names) => sentences(`${opening} ${reason}: ${names}.`, reason === OLDER && HOW_TO_UPGRADE),
      ),
    ),
  );
}
