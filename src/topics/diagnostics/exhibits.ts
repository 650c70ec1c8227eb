// The tests beyond the paper's own, in one row for each market. Each has its own topic, with the details.
import { fixed, pValue, threshold } from '../../support/number-format';
import type { Dataset } from '../datasets/dataset';
import type { Table } from '../../exhibit/exhibits';
import { filledTable, labelOf, leftOut, marketsOf, sentences } from '../../exhibit/wording';
import { focusFitOf } from '../length-fits/exhibits';

/** For each dataset with ticks: the Weibull shape, the spread of the waits, and the tests of the gain by state. */
export function futureWorkTable(datasets: readonly Dataset[]): Table {
  const markets = marketsOf(datasets);
  const records = markets.flatMap((dataset) => {
    const { focusDelta, waitingTimes, rolling } = dataset.diagnostics ?? {};
    if (!focusDelta) return [];
    const fit = focusFitOf(dataset);
    return {
      Dataset: labelOf(dataset),
      δ: threshold(focusDelta),
      Shape: fixed(fit?.weibull.shape),
      Walk: fixed(fit?.walk?.weibull.shape),
      'CV of waits': fixed(waitingTimes?.ticks.cv),
      'p, volatility': pValue(rolling?.gainByVolatility?.p),
      'p, spread': pValue(rolling?.gainBySpread?.p),
      'p, order flow': pValue(rolling?.gainByOrderFlow?.p),
      'p, trades': pValue(rolling?.gainByTradeImbalance?.p),
    };
  });
  const note = sentences(
    'The Weibull shape of the lengths stands beside that of a sampled Gaussian walk. CV is the coefficient of variation of the ticks between Dcs. Each p tests whether the gain differs after low and after high values of that state.',
    leftOut(markets, ({ diagnostics }) => diagnostics?.focusDelta),
  );
  return filledTable(
    'The lengths, the waits and the gain by state, at one threshold of each dataset.',
    records,
    note,
  );
}
