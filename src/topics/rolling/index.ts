import { together } from '../recipes';
import { resultKind } from '../result-kinds';
import { defineTopic } from '../topic';
import type { RollingLambda } from './compute';
import { rollingFigure, rollingFinding, rollingTable } from './exhibits';

export { rollingLambda, type RollingLambda } from './compute';

const topic = defineTopic({
  result: resultKind<RollingLambda>({
    kind: 'rollingLambda',
    madeBy: 'rollingLambda',
    summary: (_, subject) => [rollingTable([subject])],
    rows: ({ windows }) => windows,
    within: ({ diagnostics }) => diagnostics && diagnostics.rolling,
  }),
  tables: {
    /**
     * The gain after low and after high volatility, spread and order flow.
     * @example
     * await show(tables.rolling(rollingLambda(await readSeries('ticks.csv.gz'), 0.0005)));
     */
    rolling: together('rollingLambda', rollingTable),
  },
  figures: {
    /**
     * The rate λ and the gain in rolling windows: over time, against volatility, and against the spread.
     * @example
     * await show(figures.rolling(rollingLambda(await readSeries('ticks.csv.gz'), 0.0005)));
     */
    rolling: together('rollingLambda', rollingFigure),
  },
  findings: {
    /**
     * Whether the gain depends on volatility, the spread or order flow.
     * @example
     * await show(findings.rolling(rollingLambda(await readSeries('ticks.csv.gz'), 0.0005)));
     */
    rolling: together('rollingLambda', rollingFinding),
  },
});

declare module '../topic' {
  interface Topics {
    rolling: typeof topic;
  }
}
