// An analysis by year, month, day, weekday, hour or rolling window.
import { figureOf, hasData, type Axis, type Look, type Panel, type Point } from '../../exhibit/charts/panels';
import { COLOURS } from '../../exhibit/charts/style';
import { table, type Figure, type Table } from '../../exhibit/exhibits';
import { interval, sentences } from '../../exhibit/wording';
import { median } from '../../stats/descriptive';
import { LEVEL } from '../../stats/distributions';
import { fixed, pValue } from '../../support/number-format';
import { counted, firstFew, grouped } from '../../support/words';
import { withInterval } from '../datasets/exhibits/charts';
import { RENEWAL_SHARE } from '../paper/readings';
import { FEWEST_CYCLES } from '../verdict/thresholds';
import type { By } from './calendar';
import type { Period, PeriodAnalysis } from './compute';

export type Periods = PeriodAnalysis<By | 'group'>;

/** More intervals than this are drawn as a band. */
const MOST_BARS = 60;

function headingOf({ by, delta, timeZone }: Periods): string {
  const opening = `Events, Dc share, rate and gain at δ = ${Number(delta.toPrecision(4))}`;
  if (by === 'group') return `${opening}, by group.`;
  if (typeof by === 'string') return `${opening}, by ${by} (${timeZone}).`;
  const size = (length: string | number): string =>
    typeof length === 'number' ? counted(length, 'tick') : length;
  const zone = typeof by.window === 'string' ? ` (${timeZone})` : '';
  return `${opening}, in windows of ${size(by.window)} that start every ${size(by.step ?? by.window)}${zone}.`;
}

/** Names the periods whose gain differs from zero. A result of an earlier release has no p-values. */
function gainsOf(rows: readonly Period[]): string {
  const tested = rows.filter(({ pGain }) => typeof pGain === 'number');
  const clauses = [-1, 1].flatMap((sign) => {
    const found = tested.filter(
      ({ pGain, meanGain }) => (pGain ?? 1) <= LEVEL && Math.sign(meanGain ?? 0) === sign,
    );
    return found.length > 0
      ? `${sign > 0 ? 'trends' : 'reverts'} in ${firstFew(
          found.map(({ period }) => period),
          6,
        )}`
      : [];
  });
  if (tested.length === 0) return '';
  return `After Holm's adjustment for ${counted(tested.length, 'period')}, ${clauses.length > 0 ? `the series ${clauses.join(', and ')}` : 'no gain is found'}.`;
}

function caveatsOf({ by, rows, source }: Periods): string {
  const thin = rows.filter(({ nDc }) => nDc < FEWEST_CYCLES).length;
  const overlaps = rows.reduce((total, { ticks }) => total + ticks, 0) > source.ticks;
  return sentences(
    gainsOf(rows),
    'Each interval is for its own period, so about one in 20 misses by chance. Those of the share and λ are widened by how far the size of its steps moves them from the whole series.',
    by === 'group' &&
      'A group that is chosen by the direction or the range of its own prices shows a gain even in a fair game.',
    overlaps && 'The windows overlap, and neighbours err alike.',
    thin > 0 &&
      `${counted(thin, 'period')} with fewer than ${FEWEST_CYCLES} Dcs ${thin === 1 ? 'has' : 'have'} no estimates.`,
  );
}

export function periodsTable(result: Periods): Table {
  const { by, rows } = result;
  const title = typeof by === 'string' ? by[0].toUpperCase() + by.slice(1) : 'From';
  const records = rows.map((row) => ({
    [title]: row.period,
    Ticks: grouped(row.ticks),
    Dc: grouped(row.nDc),
    Os: grouped(row.nOs),
    '% Dc': interval(row.dcPct, row.seDcPct, 1),
    λ: interval(row.lamHat, row.seLamHat, 2),
    Jump: fixed(row.meanJump, 3),
    Gain: interval(row.meanGain, row.seMeanGain, 3),
    p: pValue(row.pGain),
  }));
  const note = sentences(
    'Each ± is a 95 % interval; a fair game has a gain of 0, and p is the adjusted p-value of that.',
    caveatsOf(result),
  );
  return { ...table(headingOf(result), records, note), isProse: true };
}

/** The axis of the periods, and the place of each on it. */
function axisOf({ by, rows, timeZone }: Periods): { axis: Axis; places: number[] } {
  if (typeof by === 'string' && by !== 'day') {
    // An hour without ticks keeps its place.
    const labels =
      by === 'hour'
        ? Array.from({ length: 24 }, (_, hour) => String(hour).padStart(2, '0'))
        : rows.map(({ period }) => period);
    const domain: [number, number] = [-0.7, labels.length - 0.3];
    return {
      axis: { title: by === 'group' ? by : `${by} (${timeZone})`, labels, domain },
      places: rows.map(({ period }) => labels.indexOf(period)),
    };
  }
  if (by !== 'day' && typeof by.window === 'number')
    return {
      axis: { title: 'first tick of the window', format: '~s' },
      places: rows.map(({ period }) => Number(period)),
    };
  // The names are on the zone's clock, which an axis in UTC then shows as it is.
  const places = rows.map(({ period }) => Date.parse(by === 'day' ? period : `${period.replace(' ', 'T')}Z`));
  return {
    axis: { title: `${by === 'day' ? by : 'start of the window'} (${timeZone})`, scale: 'utc' },
    places,
  };
}

/** The points that have a value, in runs that end where a period is missing, as over a weekend. */
function inRuns(points: Point[], places: number[]): Point[] {
  const step = median(places.slice(1).map((place, i) => place - places[i])) ?? Infinity;
  let [run, last] = [0, -Infinity];
  return points.flatMap((point, i) => {
    if (Number.isNaN(point.y)) return [];
    if (places[i] - last > 1.5 * step) run++;
    last = places[i];
    return { ...point, run };
  });
}

/** The result of `analyzeBy`: the Dcs, the share, the rate and the gain of each period, with 95 % intervals. */
export function periodsFigure(result: Periods): Figure {
  const { rows } = result;
  const { axis: x, places } = axisOf(result);
  const isDense = rows.length > MOST_BARS;
  const observed: Look = {
    name: 'observed',
    colour: COLOURS.blue,
    shape: 'circle',
    ...(isDense && { line: 'solid' }),
  };
  const level = (y: number): [Look, Point[]] => [
    { name: 'ideal random walk', colour: COLOURS.grey, line: 'dashed' },
    (x.domain ?? [places[0], places[places.length - 1]]).map((place) => ({ x: place, y })),
  ];
  const estimate = (
    title: string,
    unit: string,
    value: keyof Period,
    error: keyof Period,
    ideal: number,
  ): Panel => {
    const points = rows.map((row, i): Point => ({
      x: places[i],
      ...withInterval(Number(row[value] ?? NaN), Number(row[error])),
    }));
    return {
      title,
      x,
      y: { title: unit },
      traces: [[{ ...observed, interval: isDense ? 'band' : 'bars' }, inRuns(points, places)], level(ideal)],
    };
  };
  const most = rows.reduce((largest, { nDc }) => Math.max(largest, nDc), 1);
  const panels: Panel[] = [
    {
      title: 'Directional changes',
      x,
      y: { title: 'count', domain: [0, 1.08 * most], format: ',d' },
      traces: [
        [
          observed,
          inRuns(
            rows.map(({ nDc }, i) => ({ x: places[i], y: nDc })),
            places,
          ),
        ],
      ],
    },
    estimate('Dc share', '% of events', 'dcPct', 'seDcPct', 100 * RENEWAL_SHARE),
    estimate('Rate', 'λ', 'lamHat', 'seLamHat', 1),
    estimate('Gain', 'thresholds per cycle', 'meanGain', 'seMeanGain', 0),
  ];
  return figureOf(
    sentences(
      headingOf(result),
      'The intervals are at 95 %. Jumps lower the share and the rate of a fair game too, but not its gain.',
      caveatsOf(result),
    ),
    panels.filter(hasData).map((panel) => (isDense ? { ...panel, markSize: 4 } : panel)),
  );
}
