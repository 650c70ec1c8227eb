import { NO_MEANS } from '../../dcos/scan/cycle-sums';
import type { Analysis } from '../analysis/analysis';
import type { Diagnostics } from './compute';
import { NO_VERDICT } from '../verdict/compute';

/** `value`, with each of the `fields` that it lacks. */
function completed<T extends object>(value: T, fields: Partial<T>): T {
  return { ...value, ...Object.fromEntries(Object.entries(fields).filter(([key]) => !(key in value))) };
}

/** A stored result in today's shape. What an earlier method did not compute is null. */
export function upgradeResult<T extends { analysis: Analysis; diagnostics: Diagnostics }>(stored: T): T {
  const { analysis, diagnostics } = stored;
  const { lengthFits, rolling, surrogates } = diagnostics;
  return {
    ...stored,
    analysis: {
      ...completed(analysis, NO_VERDICT),
      rows: analysis.rows.map((row) =>
        completed(row, { expKSError: row.expKS === null ? null : 0, ...NO_MEANS }),
      ),
    },
    diagnostics: {
      ...diagnostics,
      lengthFits: lengthFits.map((fits) => completed(fits, { walk: null })),
      rolling: rolling && {
        ...completed(rolling, {
          gainByVolatility: null,
          gainBySpread: null,
          gainByOrderFlow: null,
          gainByTradeImbalance: null,
        }),
        windows: rolling.windows.map((window) => completed(window, { meanGain: null, seMeanGain: null })),
      },
      surrogates: surrogates && {
        ...surrogates,
        kinds: surrogates.kinds.map((kind) => completed(kind, { p: null, pooledDcPct: null })),
      },
    },
  };
}
