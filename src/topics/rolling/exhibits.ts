// The rate and the gain over time, and against volatility and the spread.
import type { Look, Point } from '../../exhibit/charts/panels';
import { COLOURS } from '../../exhibit/charts/style';
import { finding, NO_DATA, type Figure, type Finding, type Table } from '../../exhibit/exhibits';
import {
  filledTable,
  holmByOrigin,
  interval,
  labelOf,
  marketsOf,
  numeral,
  sentences,
  whichOf,
} from '../../exhibit/wording';
import { LEVEL } from '../../stats/distributions';
import { fixed, pValue, threshold } from '../../support/number-format';
import { perDataset, withInterval, type Untitled } from '../datasets/exhibits/charts';
import { leftOut } from '../datasets/exhibits/left-out';
import type { Subject } from '../result-kinds';
import type { RollingLambda, RollingWindow } from './compute';
import { STATE_CYCLES, type GainContrast } from './gain-contrast';

type Rolled = Subject<RollingLambda>;

interface StateTest {
  state: string;
  contrast: GainContrast;
  rho?: number;
}

function statesOf({ result: rolling }: Rolled): StateTest[] {
  return [
    { state: 'volatility', contrast: rolling?.gainByVolatility, rho: rolling?.volatilityCorrelation?.rho },
    { state: 'spread', contrast: rolling?.gainBySpread, rho: rolling?.spreadCorrelation?.rho },
    { state: 'order-flow imbalance', contrast: rolling?.gainByOrderFlow },
    { state: 'trade imbalance', contrast: rolling?.gainByTradeImbalance },
  ].flatMap(({ contrast, ...rest }) => (contrast ? { contrast, ...rest } : []));
}

/** Every test of every dataset, with its p-value after Holm's adjustment over all the tests of the same origin. */
export function testsOf(
  datasets: readonly Rolled[],
): (StateTest & { dataset: Rolled; adjusted: number | null })[] {
  const tests = datasets.flatMap((dataset) => statesOf(dataset).map((test) => ({ dataset, ...test })));
  const adjusted = holmByOrigin(
    tests.map(({ dataset }) => dataset),
    tests.map(({ contrast }) => contrast.p),
  );
  return tests.map((test, i) => ({ ...test, adjusted: adjusted[i] }));
}

/** The gain after low and after high volatility, spread and order flow, with the correlation of λ beside it. */
export function rollingTable(datasets: readonly Rolled[]): Table {
  const records = testsOf(datasets).map(
    ({ dataset, state, contrast: { low, high, se, p }, rho, adjusted }) => ({
      Dataset: labelOf(dataset),
      δ: threshold(dataset.result?.delta ?? NaN),
      State: state,
      'Gain, low': fixed(low, 3),
      'Gain, high': fixed(high, 3),
      Difference: interval(high - low, se, 3),
      p: pValue(p),
      Holm: pValue(adjusted),
      'ρ of λ': fixed(rho),
    }),
  );
  const hasFlow = records.some(({ State }) => State.endsWith('imbalance'));
  const note = sentences(
    `The state is taken over the ${STATE_CYCLES} cycles before, and split at its median; the spread needs quotes. ± is a 95 % interval. “Holm” is p after Holm's adjustment for all the tests of real prices, or of simulated ones. ρ is Spearman's correlation of λ with the state, over windows that do not overlap. Large steps lower λ in a fair game too, so ρ is not a test.`,
    hasFlow
      ? 'An imbalance is signed by the direction of the cycle that opens: it is high when the flow has run that way.'
      : '',
    leftOut(datasets, (dataset) => statesOf(dataset).length, 'gains'),
  );
  return filledTable(
    `The mean gain of a cycle after low and after high realised volatility${hasFlow ? ', spread and order flow' : ' and spread'}.`,
    records,
    note,
  );
}

const OBSERVED: Look = { name: 'observed', colour: COLOURS.blue, shape: 'circle', interval: 'bars' };
const WALK: Look = {
  name: "Gaussian walk at the window's step size",
  colour: COLOURS.vermilion,
  shape: 'cross',
};

type Value = Omit<Point, 'x'>;

const rateOf = ({ lamHat, lamCiLow, lamCiHigh }: RollingWindow): Value => ({
  y: lamHat,
  low: lamCiLow,
  high: lamCiHigh,
});

const gainOf = ({ meanGain, seMeanGain }: RollingWindow): Value => withInterval(meanGain, seMeanGain);

/** λ and the gain in rolling windows: over time, against realised volatility, and against the spread where there are quotes. */
export function rollingFigure(datasets: readonly Rolled[]): Figure {
  const caption =
    'The rate λ and the gain in rolling windows, with 95 % intervals: along the series, against realised volatility, and against the spread where there are quotes.';
  return perDataset(datasets, caption, 'ticks', ({ origin, result }) => {
    if (!result) return [];
    const { delta, windows } = result;
    const hasTimes = windows.some(({ time }) => time !== null);
    const pair = (x: Untitled['x'], place: (window: RollingWindow) => number | null): Untitled[] => {
      const points = (value: (window: RollingWindow) => Value): Point[] =>
        windows.map((window) => ({ x: place(window), ...value(window) }));
      const panel = (
        name: string,
        observed: typeof rateOf,
        walk: (window: RollingWindow) => number | null,
      ): Untitled => ({
        x,
        y: { title: `${name} at δ = ${threshold(delta)}` },
        markSize: 16,
        traces: [
          [OBSERVED, points(observed)],
          [WALK, points((window) => ({ y: walk(window) }))],
        ],
      });
      return [
        panel('λ', rateOf, ({ lamRandomWalk }) => lamRandomWalk),
        panel('gain', gainOf, ({ meanGain }) => (meanGain === null ? null : 0)),
      ];
    };
    return [
      origin === 'simulated' || !hasTimes
        ? pair({ title: 'tick', format: '~s' }, ({ from, to }) => (from + to) / 2)
        : pair({ title: 'time (UTC)', scale: 'utc' }, ({ time }) => time),
      pair(
        { title: `realised volatility (% per ${hasTimes ? 'day' : 'tick'})` },
        ({ volatility }) => 100 * volatility,
      ),
      pair({ title: 'spread (basis points)' }, ({ spread }) => (spread === null ? null : 1e4 * spread)),
    ].flat();
  });
}

/** Whether the gain depends on volatility, the spread and order flow. */
export function rollingFinding(datasets: readonly Rolled[]): Finding {
  const tested = marketsOf(datasets.filter((dataset) => statesOf(dataset).length > 0));
  if (tested.length === 0) return finding(NO_DATA);
  const tests = testsOf(tested);
  const rejected = tests.filter(({ adjusted }) => (adjusted ?? 1) <= LEVEL);
  const statesIn = (some: typeof tests): string[] => [...new Set(some.map(({ state }) => state))];
  const clauses = statesIn(rejected).map((state) => {
    const own = rejected.filter((test) => test.state === state).map(({ dataset }) => dataset);
    return `on the ${state} in ${whichOf(own, tested)}`;
  });
  const quiet = statesIn(tests).filter((state) => !statesIn(rejected).includes(state));
  return finding(
    sentences(
      tests.length > 1 && `The p-values are adjusted for ${numeral(tests.length)} tests by Holm's method.`,
      clauses.length > 0 && `The gain is found to depend ${clauses.join(', and ')}.`,
      quiet.length > 0 &&
        `${tested[0].origin === 'ticks' ? 'Nowhere' : 'In no simulated series'} is ${clauses.length > 0 ? 'it' : 'the gain'} found to depend on the ${quiet.join(' or the ')}.`,
    ),
  );
}
