// The scaling laws: their fits beside the Brownian exponents, and a panel for each.
import { gridFigureOf, hasData, type Look, type Panel, type Point } from '../../../exhibit/charts/panels';
import { COLOURS } from '../../../exhibit/charts/style';
import { table, type Figure, type Table } from '../../../exhibit/exhibits';
import { sentences } from '../../../exhibit/wording';
import { mean } from '../../../stats/descriptive';
import { fixed, threshold } from '../../../support/number-format';
import { counted, duration, grouped } from '../../../support/words';
import { DELTA_AXIS } from '../../datasets/exhibits/charts';
import { CHANGES_PER_CYCLE } from '../../verdict/thresholds';
import type { ScalingLaws } from '../compute';
import { FEWEST_TO_FIT, fitLaws, isOverWindows, LAW_FIELDS, LAWS, pointsOf, type LawField } from '../fits';
import { isResolvedWindow, TICKS_PER_WINDOW } from '../intervals';

export function significant(value?: number | null): string {
  if (value === undefined || value === null) return '';
  return value >= 1e6 || value < 1e-4 ? value.toExponential(3) : String(Number(value.toPrecision(4)));
}

function resolvedIntervals({ source, intervals }: ScalingLaws): ScalingLaws['intervals'] {
  return intervals.filter((row) => isResolvedWindow(row, source.ticks));
}

function tooShortNote(laws: ScalingLaws): string {
  const count = laws.intervals.length - resolvedIntervals(laws).length;
  if (count === 0) return '';
  return `Too short for the data's spacing: ${grouped(count)} of ${counted(laws.intervals.length, 'interval')}, up to ${duration(1000 * laws.intervals[count - 1].seconds)}. Their windows hold under ${TICKS_PER_WINDOW} ticks, which bends laws 0a and 3. “E, resolved” leaves them out.`;
}

/** The thresholds that are too fine for the data's steps, from the finest to the coarsest of them. */
export function tooFineRange({ thresholds }: ScalingLaws): [number, number] | undefined {
  const fine = thresholds.filter(({ tooFine }) => tooFine);
  return fine.length > 0 ? [fine[0].delta, fine[fine.length - 1].delta] : undefined;
}

function describeSeries({ source: { ticks, seconds, conventions } }: ScalingLaws): string {
  const { scale, start, downRatio, quotes, maxPause } = conventions;
  const changed = [
    scale !== 'log1p' && `${scale} thresholds`,
    start !== 'neutral' && `a first trend ${start}`,
    downRatio !== 1 && `falls of ${downRatio} δ`,
    quotes && 'bid and ask',
    maxPause !== null && `pauses cut to ${maxPause} s`,
  ].filter(Boolean);
  const span = seconds === null ? ' without times' : ` over ${duration(1000 * seconds)}`;
  return `${counted(ticks, 'tick')}${span}${changed.length > 0 ? ` (${changed.join(', ')})` : ''}`;
}

function tooFineNote(laws: ScalingLaws): string {
  const range = tooFineRange(laws);
  if (!range) return "No threshold is too fine for the data's steps.";
  const count = laws.thresholds.filter(({ tooFine }) => tooFine).length;
  return `Too fine for the data's steps: ${grouped(count)} of ${counted(laws.thresholds.length, 'threshold')}, up to δ = ${threshold(range[1])}. There a cycle spans under ${CHANGES_PER_CYCLE} price changes, which bends the laws even for a random walk. “E, resolved” leaves them out, which lessens that bias.`;
}

/** Empty unless the operator read bid and ask. */
export function spreadNote({ source }: ScalingLaws): string {
  return source.conventions.quotes
    ? 'On bid and ask the spread adds to each threshold, so the Brownian values hold only where δ is much wider than the spread.'
    : '';
}

/** Each law's fit beside the Brownian exponent, with the exponent over the thresholds that are not too fine for the data. */
export function lawsTable(laws: ScalingLaws): Table {
  const resolved = fitLaws({
    thresholds: laws.thresholds.filter(({ tooFine }) => !tooFine),
    intervals: resolvedIntervals(laws),
  });
  const hasResolved = (tooFineRange(laws) ?? tooShortNote(laws)) && Object.values(resolved).some(Boolean);
  const records = LAW_FIELDS.map((field) => {
    const fit = laws.fits[field];
    return {
      Law: LAWS[field].law,
      Quantity: field,
      E: fixed(fit?.exponent, 3),
      ...(hasResolved && { 'E, resolved': fixed(resolved[field]?.exponent, 3) }),
      Brownian: String(LAWS[field].brownian),
      C: significant(fit?.constant),
      'R²': fixed(fit?.r2, 4),
      Points: fit?.n,
    };
  });
  const note = [
    `Each law is y = (u/C)^E, where u is δ in percent or, for laws 0a and 3, the interval in seconds. A blank law has under three rows with a count of ${FEWEST_TO_FIT} or more${laws.source.seconds === null ? ', or needs times' : ''}. Neighbouring rows share their ticks, so R² is no test.`,
    tooFineNote(laws),
    tooShortNote(laws),
    spreadNote(laws),
  ]
    .filter(Boolean)
    .join('\n');
  return { ...table(`The scaling laws of ${describeSeries(laws)}.`, records, note), isProse: true };
}

const PARTS: [string, Look][] = [
  ['Total', { name: 'whole trend', colour: COLOURS.black, shape: 'circle' }],
  ['Dc', { name: 'Dc part', colour: COLOURS.vermilion, shape: 'triangle-up' }],
  ['Os', { name: 'overshoot', colour: COLOURS.green, shape: 'square' }],
];
const OBSERVED: Look = { name: 'mean or count', colour: COLOURS.blue, shape: 'circle' };
const RMS: Look = { name: 'root mean square', colour: COLOURS.orange, shape: 'diamond' };
const BROWNIAN: Look = { name: 'Brownian slope', colour: COLOURS.grey, line: 'dashed' };

const byPart = (stem: string): [LawField, Look][] =>
  PARTS.map(([part, look]) => [(stem + part) as LawField, look]);

/** A title, the unit of y, and the fields. */
const PANELS: [string, string, [LawField, Look][]][] = [
  [
    '0a Return',
    '%',
    [
      ['meanReturn', OBSERVED],
      ['rmsReturn', RMS],
    ],
  ],
  ['0b Dcs', 'per year', [['dcPerYear', OBSERVED]]],
  ['1 Price move', 'fine moves', [['fineMovesPerMove', OBSERVED]]],
  ['2 Price moves', 'per year', [['movesPerYear', OBSERVED]]],
  [
    '3 Range',
    '%',
    [
      ['meanRange', OBSERVED],
      ['rmsRange', RMS],
    ],
  ],
  ['4 Price move', 'seconds', [['secondsPerMove', OBSERVED]]],
  ['5 From Dc to Dc', 'seconds', [['secondsBetweenDc', OBSERVED]]],
  ['6, 9 Trend', '%', byPart('move')],
  ['7, 10 Trend', 'seconds', byPart('seconds')],
  ['8, 11 Trend', 'fine moves', byPart('fineMoves')],
  ['12 Coastline', '% per year', byPart('coastline')],
  ['Os variability', '%²', [['osVariability', OBSERVED]]],
];

/** A line of this slope on log axes, through the centre of `through`, and as wide as `across`. */
function slopeLine(slope: number, through: { x: number; y: number }[], across: { x: number }[]): Point[] {
  const level = mean(through.map(({ x, y }) => Math.log(y) - slope * Math.log(x)));
  return [across[0], across.at(-1)].flatMap((point) =>
    point ? { x: point.x, y: Math.exp(level + slope * Math.log(point.x)) } : [],
  );
}

/** All the laws as small panels on log axes, each with a line of the Brownian slope. */
export function lawsFigure(laws: ScalingLaws): Figure {
  const tooFine = tooFineRange(laws);
  const panels = PANELS.map(([title, unit, fields]): Panel => {
    const [[first]] = fields;
    const overWindows = isOverWindows(first);
    const points = (field: LawField): { x: number; y: number }[] =>
      pointsOf(laws, field).map(({ u, y }) => ({ x: overWindows ? u : u / 100, y }));
    const all = points(first);
    const shade = overWindows ? undefined : tooFine;
    const resolved = all.filter(({ x }) => !shade || x > 1.0001 * shade[1]);
    return {
      title,
      x: overWindows
        ? { title: 'interval (s)', scale: 'log', format: '~s' }
        : { ...DELTA_AXIS, format: '~%' },
      y: { title: unit, scale: 'log' },
      traces: [
        ...fields.map(([field, look]): [Look, Point[]] => [look, points(field)]),
        [BROWNIAN, slopeLine(LAWS[first].brownian, resolved.length > 0 ? resolved : all, all)],
      ],
      shade,
      size: { width: 132, height: 100 },
      markSize: all.length > 40 ? 6 : 20,
    };
  });
  const caption = sentences(
    `The scaling laws of ${describeSeries(laws)}, numbered as by Glattfelder, Dupuis and Olsen (2011). Each point has a count of ${FEWEST_TO_FIT} or more. The dashed line has the Brownian exponent, at the height of the data.`,
    tooFine ? "Shaded thresholds are too fine for the data's steps." : '',
    spreadNote(laws),
  );
  return gridFigureOf(caption, panels.filter(hasData), 3);
}
