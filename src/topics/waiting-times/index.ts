import { together } from '../recipes';
import { resultKind } from '../result-kinds';
import { defineTopic } from '../topic';
import type { WaitingTimes } from './compute';
import { hazardsFigure, waitingTimesFinding, waitingTimesTables } from './exhibits';

export { waitingTimes, type WaitingTimes } from './compute';

const topic = defineTopic({
  result: resultKind<WaitingTimes>({
    kind: 'waitingTimes',
    madeBy: 'waitingTimes',
    summary: (_, subject) => Object.values(waitingTimesTables([subject])),
    within: ({ diagnostics }) => diagnostics && diagnostics.waitingTimes,
  }),
  tables: {
    /**
     * Two tables of the times between Dcs: their `distribution` and their serial `correlation`.
     * @example
     * const waits = waitingTimes(await readSeries('ticks.csv.gz'), 0.0005);
     * await show(tables.waitingTimes(waits).distribution);
     */
    waitingTimes: together('waitingTimes', waitingTimesTables),
  },
  figures: {
    /**
     * The hazard of the times between Dcs, against those of the exponential law and of Brownian motion.
     * @example
     * await show(figures.hazards(waitingTimes(await readSeries('ticks.csv.gz'), 0.0005)));
     */
    hazards: together('waitingTimes', hazardsFigure),
  },
  findings: {
    /**
     * Whether the times between Dcs are exponential, and whether cycles are independent.
     * @example
     * await show(findings.waitingTimes(waitingTimes(await readSeries('ticks.csv.gz'), 0.0005)));
     */
    waitingTimes: together('waitingTimes', waitingTimesFinding),
  },
});

declare module '../topic' {
  interface Topics {
    waitingTimes: typeof topic;
  }
}
