// Volatility from directional changes against realised volatility, and the profile of the trends.
import { figureOf, hasData, type Look, type Panel, type Point } from '../../../exhibit/charts/panels';
import { COLOURS } from '../../../exhibit/charts/style';
import { table, type Figure, type Table } from '../../../exhibit/exhibits';
import { sentences } from '../../../exhibit/wording';
import { median, present } from '../../../stats/descriptive';
import { fixed, threshold } from '../../../support/number-format';
import { duration, grouped } from '../../../support/words';
import { DELTA_AXIS } from '../../datasets/exhibits/charts';
import type { ScalingLaws } from '../compute';
import { FEWEST_TO_FIT } from '../fits';
import type { IntervalLaws, ThresholdLaws } from '../rows';
import { spreadNote, tooFineRange } from './laws';

const ROWS_SHOWN = 6;

const percent = (value: number | null): number | null => (value === null ? null : 100 * value);

function counting({ thresholds, intervals }: ScalingLaws): {
  thresholds: ThresholdLaws[];
  intervals: IntervalLaws[];
} {
  return {
    thresholds: thresholds.filter(({ nTrends }) => nTrends >= FEWEST_TO_FIT),
    intervals: intervals.filter(({ nWindows }) => nWindows >= FEWEST_TO_FIT),
  };
}

/** A few rows, evenly spread from the first to the last. */
function aFew<T>(rows: T[]): T[] {
  if (rows.length <= 2 * ROWS_SHOWN) return rows;
  return Array.from(
    { length: ROWS_SHOWN },
    (_, i) => rows[Math.round((i * (rows.length - 1)) / (ROWS_SHOWN - 1))],
  );
}

const deltaCell = ({ delta, tooFine }: ThresholdLaws): string =>
  `${threshold(delta)}${tooFine ? ' (too fine)' : ''}`;

/** Annual volatility from Dc counts and from the bridge identity, and realised over windows about as long as a trend. */
export function volatilityTable(laws: ScalingLaws): Table {
  const { thresholds, intervals } = counting(laws);
  const records = aFew(thresholds.filter(({ volatilityDc }) => volatilityDc !== null)).map((row) => {
    const distance = ({ seconds }: IntervalLaws): number =>
      Math.abs(Math.log(seconds / (row.secondsTotal ?? NaN)));
    const nearest = intervals.toSorted((a, b) => distance(a) - distance(b)).at(0);
    return {
      δ: deltaCell(row),
      Dcs: grouped(row.nDc),
      'From Dcs': fixed(percent(row.volatilityDc)),
      Bridge: fixed(percent(row.volatilityBridge)),
      Realised: fixed(percent(nearest?.volatility ?? null)),
      Interval: nearest && duration(1000 * nearest.seconds),
    };
  });
  const note = sentences(
    "Realised volatility is taken at the interval nearest to a trend's mean time. For Brownian motion all three agree. Large steps make the count of Dcs fall short, but not the bridge.",
    spreadNote(laws),
  );
  return { ...table('Volatility, in percent for a year.', records, note), isProse: true };
}

/** Tsang's indicators at a few thresholds, with the order flow in each part of a trend where the series has any. */
export function trendProfileTable(laws: ScalingLaws): Table {
  const rows = aFew(counting(laws).thresholds);
  const has = (field: keyof ThresholdLaws): boolean => rows.some((row) => row[field] !== null);
  const short = (value: number | null): string =>
    value === null ? '' : String(Number(value.toPrecision(3)));
  const records = rows.map((row) => ({
    δ: deltaCell(row),
    Trends: grouped(row.nTrends),
    TMV: fixed(row.tmvMedian),
    OSV: fixed(row.osvMedian),
    ...(has('tMedian') && { 'T (s)': short(row.tMedian), 'R (1/s)': row.rMedian?.toExponential(2) }),
    ...(has('ofiDc') && { 'OFI, Dc': short(row.ofiDc), 'OFI, Os': short(row.ofiOs) }),
    ...(has('tradeImbalanceDc') && {
      'Trades, Dc': fixed(row.tradeImbalanceDc, 3),
      'Trades, Os': fixed(row.tradeImbalanceOs, 3),
    }),
  }));
  const note = sentences(
    'Brownian motion has a median TMV of 1.69 and a median OSV of 0.69.',
    has('ofiDc') && "OFI is a part's mean order-flow imbalance, in the trend's direction.",
    has('tradeImbalanceDc') && "Trades is a part's signed volume over its volume, in the trend's direction.",
    (has('ofiDc') || has('tradeImbalanceDc')) &&
      'Flow moves prices, so values above zero are no evidence of prediction.',
  );
  return { ...table("The median trend, by Tsang's indicators.", records, note), isProse: true };
}

const FROM_DCS: Look = { name: 'from Dcs', colour: COLOURS.blue, shape: 'circle' };
const BRIDGE: Look = { name: 'bridge', colour: COLOURS.vermilion, shape: 'triangle-up' };
const REALISED: Look = { name: 'realised', colour: COLOURS.green, shape: 'square' };
const MEDIAN: Look = { name: 'median realised', colour: COLOURS.grey, line: 'dashed' };

/** Annual volatility from Dc counts and from the bridge identity by threshold, beside realised volatility by interval. */
export function volatilityFigure(laws: ScalingLaws): Figure {
  const { thresholds, intervals } = counting(laws);
  const realised = intervals.map(({ seconds, volatility }) => ({ x: seconds, y: percent(volatility) }));
  const [fromDcs, bridge] = (['volatilityDc', 'volatilityBridge'] as const).map((field) =>
    thresholds.map((row) => ({ x: row.delta, y: percent(row[field]) })),
  );
  const level = (points: Point[]): [Look, Point[]] => [
    MEDIAN,
    present([points[0], points.at(-1)]).map(({ x }) => ({
      x,
      y: median(present(realised.map(({ y }) => y))),
    })),
  ];
  const highest = Math.max(0, ...present([...realised, ...fromDcs, ...bridge].map(({ y }) => y)));
  const y = { title: 'volatility (% a year)', domain: [0, 1.1 * highest || 1] as [number, number] };
  const panels: Panel[] = [
    {
      title: 'In intrinsic time',
      x: DELTA_AXIS,
      y,
      traces: [[FROM_DCS, fromDcs], [BRIDGE, bridge], level(bridge)],
      shade: tooFineRange(laws),
      markSize: 12,
    },
    {
      title: 'On the clock',
      x: { title: 'interval (s)', scale: 'log' },
      y,
      traces: [[REALISED, realised], level(realised)],
      markSize: 12,
    },
  ];
  const caption = sentences(
    'Volatility from the count of directional changes and from the bridge identity, beside realised volatility. For Brownian motion all three agree.',
    tooFineRange(laws) ? "Shaded thresholds are too fine for the data's steps." : '',
    spreadNote(laws),
  );
  return figureOf(caption, panels.filter(hasData));
}
