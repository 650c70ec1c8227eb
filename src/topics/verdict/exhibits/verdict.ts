// The fair-game test and the usable range.
import { COLOURS } from '../../../exhibit/charts/style';
import {
  finding,
  macros,
  table,
  type Figure,
  type Finding,
  type Macros,
  type Table,
} from '../../../exhibit/exhibits';
import { interval, labelOf, rangeOf, sentences } from '../../../exhibit/wording';
import { fixed } from '../../../support/number-format';
import { grouped } from '../../../support/words';
import type { Dataset } from '../../datasets/dataset';
import { DELTA_AXIS, levelAcross, perDataset, shadeOf, withInterval } from '../../datasets/exhibits/charts';
import { leftOut } from '../../datasets/exhibits/left-out';
import { rowsIn } from '../../paper/zone';
import { SIGN_FLIPS } from '../fair-game';
import { persistenceOf } from '../persistence';
import { fairGameShare } from '../rate-parts';
import { CHANGES_PER_CYCLE, FEWEST_CYCLES, FEWEST_EVENTS, FOUND_BEYOND, isBusy } from '../thresholds';
import { departureOf, fairGameP, gainsIn, whyNoRange } from './wording';

const hasVerdict = ({ analysis }: Dataset): boolean => typeof analysis.priceChanges === 'number';

/** The fair-game test and the usable range of each dataset with ticks. */
export function verdictTable(datasets: readonly Dataset[]): Table {
  const records = datasets.flatMap((dataset) => {
    const { rows, fairGame, usable } = dataset.analysis;
    if (!fairGame) return [];
    return {
      Dataset: labelOf(dataset),
      t: fixed(fairGame.t, 1),
      p: fairGameP(fairGame),
      'Usable δ': usable ? rangeOf(usable) : 'none',
      'Share (%)': interval(usable?.dcPct, usable?.seDcPct, 1),
      'Fair game': fixed(usable && fairGameShare(rowsIn(rows, usable)), 1),
      β: interval(usable?.beta, usable?.seBeta, 2),
    };
  });
  const note = sentences(
    't and p are those of the fair-game test: above zero a series trends, and below zero it reverts. Beside the share stands about that of a fair game with the same jumps; its β is −2. Each ± is a 95 % interval.',
    leftOut(datasets, ({ analysis }) => analysis.fairGame, 'gains'),
  );
  return table(
    'The test for trends and reversion, and the usable range with its Dc share and exponent.',
    records,
    note,
  );
}

/** The mean gain of a cycle against δ, with its 95 % band. The usable range is shaded. */
export function gainFigure(datasets: readonly Dataset[]): Figure {
  const caption =
    'The mean gain of a cycle, in thresholds, with its 95 % band. Above zero the series trends, and below zero it reverts. The axis is linear near zero and logarithmic beyond. The usable range is shaded.';
  return perDataset(datasets, caption, 'gains', ({ analysis }) => {
    const rows = analysis.rows.filter(isBusy);
    const points = rows.map(({ delta, meanGain, seMeanGain }) => ({
      x: delta,
      ...withInterval(meanGain, seMeanGain),
    }));
    return [
      {
        x: DELTA_AXIS,
        y: { title: 'gain per cycle', scale: 'symlog' },
        shade: shadeOf(analysis.usable),
        traces: [
          [
            { name: 'observed', colour: COLOURS.blue, shape: 'circle', line: 'solid', interval: 'band' },
            points,
          ],
          [{ name: 'fair game', colour: COLOURS.black, line: 'dashed' }, levelAcross(rows, 0)],
        ],
      },
    ];
  });
}

function describe(dataset: Dataset): string {
  const [label, { analysis }] = [labelOf(dataset), dataset];
  const { rows, fairGame, usable } = analysis;
  const [departure, gains] = [departureOf(analysis, `The dataset ${label}`), gainsIn(rows)];
  const opening = fairGame
    ? departure ||
      `The test finds no trend or reversion in ${label} at δ = ${rangeOf(fairGame)}${gains && `; taken one threshold at a time, it ${gains}`}.`
    : `There are too few events to test ${label}.`;
  if (!usable) return `${opening} It has no usable range: ${whyNoRange(analysis)}.`;
  if (persistenceOf(rows, analysis))
    return `${opening} Its usable range, δ = ${rangeOf(usable)}, may only have too few cycles to show that.`;
  const fair = fixed(fairGameShare(rowsIn(rows, usable)), 1);
  return `${opening} Where no gain is found, its share is ${interval(usable.dcPct, usable.seDcPct, 1)} %; a fair game with such jumps has about ${fair} %.`;
}

/** Where each dataset trends or reverts, and what its usable range shows. */
export function verdictFinding(datasets: readonly Dataset[]): Finding {
  return finding(...datasets.filter(hasVerdict).map(describe), leftOut(datasets, hasVerdict, 'gains'));
}

/** The numbers in the verdict's rules, for the paper's prose. */
export function verdictRules(): Macros {
  return macros({
    verdictEvents: FEWEST_EVENTS,
    verdictCycles: FEWEST_CYCLES,
    verdictChangesPerCycle: CHANGES_PER_CYCLE,
    verdictErrors: FOUND_BEYOND,
    verdictFlips: grouped(SIGN_FLIPS),
  });
}
