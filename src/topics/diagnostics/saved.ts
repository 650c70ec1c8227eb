import { NO_MEANS } from '../../dcos/scan/cycle-sums';
import { METHOD_VERSION } from '../analysis/analysis';
import type { ListedOptions, SavedKind } from '../saved-kind';
import { NO_VERDICT } from '../verdict/compute';
import { diagnose, type Diagnosed } from './compute';

/** Adds to `value` each of the `fields` that it lacks. */
function completed<T extends object>(value: T, fields: Partial<T>): T {
  return { ...value, ...Object.fromEntries(Object.entries(fields).filter(([key]) => !(key in value))) };
}

/** A stored result in today's shape. What an earlier method did not compute is null. */
function upgrade({ analysis, diagnostics }: Diagnosed): Diagnosed {
  const { lengthFits, waitingTimes, rolling, surrogates } = diagnostics;
  return {
    analysis: {
      ...completed(analysis, { kind: 'analysis', ...NO_VERDICT }),
      rows: analysis.rows.map((row) =>
        completed(row, { expKSError: row.expKS === null ? null : 0, ...NO_MEANS }),
      ),
    },
    diagnostics: {
      ...completed(diagnostics, { kind: 'diagnostics' }),
      waitingTimes: waitingTimes && completed(waitingTimes, { kind: 'waitingTimes' }),
      lengthFits: lengthFits.map((fits) => completed(fits, { kind: 'lengthFits', walk: null })),
      rolling: rolling && {
        ...completed(rolling, {
          kind: 'rollingLambda',
          gainByVolatility: null,
          gainBySpread: null,
          gainByOrderFlow: null,
          gainByTradeImbalance: null,
        }),
        windows: rolling.windows.map((window) => completed(window, { meanGain: null, seMeanGain: null })),
      },
      surrogates: surrogates && {
        ...completed(surrogates, { kind: 'surrogateBands' }),
        kinds: surrogates.kinds.map((kind) => completed(kind, { p: null, pooledDcPct: null })),
      },
    },
  };
}

/** The main result of a dataset: its analysis and its diagnostics, in one file. */
export const SAVED_ANALYSIS: SavedKind<Diagnosed, ListedOptions> = {
  suffix: '',
  version: METHOD_VERSION,
  optionsOf: (listed) => listed,
  compute: diagnose,
  upgrade,
};
