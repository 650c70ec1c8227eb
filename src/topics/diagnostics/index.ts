import { together } from '../recipes';
import { resultKind } from '../result-kinds';
import { defineTopic } from '../topic';
import type { Diagnostics } from './compute';
import { diagnosticTables, futureWorkTable } from './exhibits';
import { SAVED_ANALYSIS } from './saved';

const topic = defineTopic({
  result: resultKind<Diagnostics>({
    kind: 'diagnostics',
    madeBy: '"intrinsic-time analyze --diagnostics"',
    summary: (diagnostics, subject) => Object.values(diagnosticTables(diagnostics, subject)),
    files: diagnosticTables,
    within: ({ diagnostics }) => diagnostics,
    saved: SAVED_ANALYSIS,
  }),
  tables: {
    /**
     * A row for each dataset with ticks: the Weibull shape, the spread of the waits, and the tests of the gain by state.
     * @example
     * await show(tables.futureWork(await loadDatasets()));
     */
    futureWork: together('diagnostics', futureWorkTable),
  },
});

declare module '../topic' {
  interface Topics {
    diagnostics: typeof topic;
  }
}
