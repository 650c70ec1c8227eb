import { ofDatasets } from '../recipes';
import { resultKind } from '../result-kinds';
import { defineTopic } from '../topic';
import type { RandomWalkControl } from './compute';
import { controlSummary, randomWalkFigure, randomWalkFinding, randomWalkTable } from './exhibits';

export { randomWalkControl, sampledRandomWalk, type RandomWalkControl } from './compute';

const topic = defineTopic({
  result: resultKind<RandomWalkControl>({
    kind: 'randomWalkControl',
    madeBy: 'randomWalkControl',
    summary: (control) => [controlSummary(control)],
    rows: ({ curve }) => curve,
  }),
  tables: {
    /**
     * How much of the gap between 1 − 1/e and each dataset's share is explained by Gaussian steps.
     * @example
     * await show(tables.randomWalk(await loadDatasets()));
     */
    randomWalk: ofDatasets(randomWalkTable),
  },
  figures: {
    /**
     * The Dc share and λ, with the curves of a sampled random walk.
     * @example
     * await show(figures.randomWalk(await loadDatasets()));
     */
    randomWalk: ofDatasets(randomWalkFigure),
  },
  findings: {
    /**
     * How much of the published gap to 1 − 1/e is explained by Gaussian steps.
     * @example
     * await show(findings.randomWalk(await loadDatasets()));
     */
    randomWalk: ofDatasets(randomWalkFinding),
  },
});

declare module '../topic' {
  interface Topics {
    randomWalk: typeof topic;
  }
}
