import { fitAtFocus } from '../diagnostics/compute';
import { together } from '../recipes';
import { resultKind } from '../result-kinds';
import { defineTopic } from '../topic';
import type { LengthFits } from './compute';
import { lengthFitsFinding, lengthFitsTable, lengthQuantilesFigure } from './exhibits';

export { fitLengths, type LengthFits } from './compute';

const topic = defineTopic({
  result: resultKind<LengthFits>({
    kind: 'lengthFits',
    madeBy: 'fitLengths',
    summary: (_, subject) => [lengthFitsTable([subject])],
    within: ({ diagnostics }) => diagnostics && fitAtFocus(diagnostics),
  }),
  tables: {
    /**
     * The Weibull and Gamma shapes of the overshoot lengths. For a dataset: at both ends and in the middle of its usable range.
     * @example
     * await show(tables.lengthFits(fitLengths(await readSeries('ticks.csv.gz'), 0.0005)));
     */
    lengthFits: together('lengthFits', lengthFitsTable),
  },
  figures: {
    /**
     * Q–Q plots of the overshoot lengths against the fitted exponential law.
     * @example
     * await show(figures.lengthQuantiles(fitLengths(await readSeries('ticks.csv.gz'), 0.0005)));
     */
    lengthQuantiles: together('lengthFits', lengthQuantilesFigure),
  },
  findings: {
    /**
     * Whether the Weibull shape of the lengths differs from that of the series' twins.
     * @example
     * await show(findings.lengthFits(fitLengths(await readSeries('ticks.csv.gz'), 0.0005)));
     */
    lengthFits: together('lengthFits', lengthFitsFinding),
  },
});

declare module '../topic' {
  interface Topics {
    lengthFits: typeof topic;
  }
}
