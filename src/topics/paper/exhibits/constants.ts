import { macros, type Macros } from '../../../exhibit/exhibits';
import { present } from '../../../stats/descriptive';
import { BOOTSTRAP_DRAWS } from '../../../stats/geometric';
import { InputError } from '../../../support/errors';
import { fixed, threshold } from '../../../support/number-format';
import { grouped } from '../../../support/words';
import type { Dataset } from '../../datasets/dataset';
import { FOCUS_CYCLES } from '../../diagnostics/compute';
import { BARRIER_OVERSHOOT } from '../../random-walk/compute';
import { FEWEST_EVENTS, FEWEST_THRESHOLDS } from '../../verdict/thresholds';
import { BROWNIAN_CV } from '../../waiting-times/compute';
import { NARROWEST_SPAN } from '../plateau';
import { MEMORYLESS, RENEWAL_SHARE } from '../readings';

/** The constants and settings that the paper's prose quotes, as the code has them. */
export function constantMacros(datasets: readonly Dataset[]): Macros {
  if (datasets.length === 0)
    throw new InputError('The constants are read from a dataset. Give at least one.');
  // Published datasets keep the paper's grid whatever the list asks for.
  const { analysis } = datasets.find(({ origin }) => origin !== 'published') ?? datasets[0];
  const { target, tolerance } = analysis.options;
  return macros({
    renewalPct: fixed(100 * RENEWAL_SHARE),
    gridSize: analysis.rows.length,
    gridMin: threshold(analysis.rows[0].delta),
    gridMax: threshold(analysis.rows[analysis.rows.length - 1].delta),
    verdictMargin: analysis.options.margin,
    zoneTarget: target,
    zoneTolerance: tolerance,
    memorylessLowPct: fixed(100 * MEMORYLESS.low, 0),
    memorylessHighPct: fixed(100 * MEMORYLESS.high, 0),
    plateauEvents: FEWEST_EVENTS,
    plateauThresholds: FEWEST_THRESHOLDS,
    plateauSpan: NARROWEST_SPAN,
    bootstrapDraws: grouped(BOOTSTRAP_DRAWS),
    barrierOvershoot: fixed(BARRIER_OVERSHOOT, 4),
    brownianCv: fixed(BROWNIAN_CV, 3),
    focusCycles: grouped(FOCUS_CYCLES),
    surrogateCount: Math.max(
      0,
      ...present(datasets.map(({ diagnostics }) => diagnostics?.surrogates?.count)),
    ),
  });
}
