import { eachAlone } from '../recipes';
import { resultKind } from '../result-kinds';
import { defineTopic } from '../topic';
import { periodsFigure, periodsTable, type Periods } from './exhibits';

export {
  analyzeBy,
  type By,
  type Groups,
  type Period,
  type PeriodAnalysis,
  type PeriodOptions,
} from './compute';

const topic = defineTopic({
  result: resultKind<Periods>({
    kind: 'periodAnalysis',
    madeBy: 'analyzeBy',
    summary: (result) => [periodsTable(result)],
    rows: ({ rows }) => rows,
  }),
  figures: {
    /**
     * The Dcs, the share, the rate and the gain of each period, with 95 % intervals.
     * @example
     * const hours = await analyzeBy(await readSeries('ticks.csv.gz'), 'hour', { delta: 0.0005 });
     * await show(figures.by(hours));
     */
    by: eachAlone('periodAnalysis', periodsFigure),
  },
});

declare module '../topic' {
  interface Topics {
    periods: typeof topic;
  }
}
