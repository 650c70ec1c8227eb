import { eachAlone } from '../recipes';
import { resultKind } from '../result-kinds';
import { defineTopic } from '../topic';
import type { WalkOf2011 } from './compute';
import { walkOf2011Table } from './exhibits';

export { walkOf2011, type WalkOf2011, type WalkOf2011Options } from './compute';

const topic = defineTopic({
  result: resultKind<WalkOf2011>({
    kind: 'walkOf2011',
    madeBy: 'walkOf2011',
    summary: (result) => [walkOf2011Table(result)],
    rows: ({ laws }) => laws,
  }),
  tables: {
    /**
     * Our fits on the Gaussian walk of 2011, beside the printed ones.
     * @example
     * await show(tables.walkOf2011(await walkOf2011({ walks: 1 })));
     */
    walkOf2011: eachAlone('walkOf2011', walkOf2011Table),
  },
});

declare module '../topic' {
  interface Topics {
    walkOf2011: typeof topic;
  }
}
