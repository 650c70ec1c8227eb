// The Vega-Lite of the price figure: one for a notebook, which holds every threshold of its slider, and one for paper.
import { COLOURS, DASHES, STROKE, STYLE, UTC_LABELS, UTC_TOOLTIP } from '../../../exhibit/charts/style';

type Point = [place: number, price: number];

export interface PriceChart {
  title: string;
  /** Whether places are times, or else ticks. */
  isTimed: boolean;
  span: [number, number];
  /** The line, which breaks between runs. */
  runs: Point[][];
  /** The thresholds of the slider, which are 1, 2, 3, … times the smallest. */
  thresholds: { delta: number; summary: string; dcs: { point: Point; isUp: boolean }[]; extremes: Point[] }[];
  chosen: number;
}

const SIZE = { width: 600, height: 240 };
const STRIP_HEIGHT = 42;
const [PRICE, TREND, UP, DOWN] = ['price', 'trend, extreme to extreme', 'upward Dc', 'downward Dc'];
const LEGEND = { field: 'series', type: 'nominal', legend: { title: null } };
const domain = [PRICE, TREND, UP, DOWN];
const color = {
  ...LEGEND,
  scale: { domain, range: [COLOURS.grey, COLOURS.black, COLOURS.blue, COLOURS.vermilion] },
};
const shape = { ...LEGEND, scale: { domain, range: [STROKE, DASHES, 'triangle-up', 'triangle-down'] } };
const FRAME = { $schema: 'https://vega.github.io/schema/vega-lite/v5.json', ...STYLE };

/** As CSV, which takes a third of the room of records in a saved notebook. */
function inline(fields: string[], rows: number[][]): object {
  const parse = Object.fromEntries(fields.map((field) => [field, 'number']));
  return { values: [fields, ...rows].join('\n'), format: { type: 'csv', parse } };
}

function pathOf({ runs }: PriceChart): object {
  return inline(
    ['x', 'y', 'run'],
    runs.flatMap((run, number) => run.map((point) => [...point, number])),
  );
}

function placeOf(
  { isTimed }: PriceChart,
  domain: unknown,
  title: unknown = isTimed ? 'time (UTC)' : 'tick',
): object {
  return {
    field: 'x',
    type: isTimed ? 'temporal' : 'quantitative',
    scale: { type: isTimed ? 'utc' : 'linear', domain, nice: false, ...(!isTimed && { zero: false }) },
    axis: { title, tickCount: 7, ...(isTimed && { labelExpr: UTC_LABELS }) },
  };
}

/** The line, the trends and the Dcs. `steps` are the positions of the thresholds to hold, and the filters choose among them. */
function layersOf(
  chart: PriceChart,
  path: object,
  x: object,
  steps: number[],
  filters = { view: [] as object[], step: [] as object[] },
): object[] {
  const y = {
    field: 'y',
    type: 'quantitative',
    title: 'price',
    scale: { zero: false, nice: false, padding: 10 },
    axis: { tickCount: 6 },
  };
  const rows = (of: (threshold: PriceChart['thresholds'][number]) => number[][]): number[][] =>
    steps.flatMap((step) => of(chart.thresholds[step]).map((row) => [...row, step]));
  return [
    {
      description: PRICE,
      data: path,
      transform: filters.view,
      mark: {
        type: 'line',
        color: COLOURS.grey,
        strokeWidth: 0.8,
        strokeJoin: 'round',
        strokeCap: 'round',
        clip: true,
      },
      encoding: { x, y, detail: { field: 'run', type: 'nominal' } },
    },
    {
      data: inline(
        ['x', 'y', 'step'],
        rows(({ extremes }) => extremes),
      ),
      description: TREND,
      transform: [...filters.step, ...filters.view],
      mark: {
        type: 'line',
        color: COLOURS.black,
        strokeWidth: 0.8,
        strokeDash: [3, 2],
        strokeJoin: 'round',
        clip: true,
      },
      encoding: { x, y },
    },
    {
      data: inline(
        ['x', 'y', 'up', 'step'],
        rows(({ dcs }) => dcs.map(({ point, isUp }) => [...point, Number(isUp)])),
      ),
      transform: [
        ...filters.step,
        ...filters.view,
        { calculate: `datum.up ? '${UP}' : '${DOWN}'`, as: 'series' },
        { joinaggregate: [{ op: 'count', as: 'drawn' }] },
      ],
      mark: {
        type: 'point',
        filled: true,
        opacity: 1,
        clip: true,
        size: { expr: 'clamp(8000 / datum.drawn, 14, 60)' },
      },
      encoding: {
        x,
        y,
        color,
        shape,
        tooltip: [
          { field: 'series', title: 'event' },
          {
            field: 'x',
            ...(chart.isTimed
              ? { title: 'time (UTC)', ...UTC_TOOLTIP }
              : { title: 'tick', type: 'quantitative' }),
          },
          { field: 'y', type: 'quantitative', title: 'price' },
        ],
      },
    },
  ];
}

export function stillSpec(chart: PriceChart): object {
  const layer = layersOf(chart, pathOf(chart), placeOf(chart, chart.span), [chart.chosen]);
  return { ...FRAME, title: chart.title, ...SIZE, layer };
}

/** `detail` says how fine the line is. */
export function liveSpec(chart: PriceChart, detail: string): object {
  const { thresholds, chosen, span } = chart;
  const [step, max] = [thresholds[0].delta, thresholds[thresholds.length - 1].delta];
  const position = `round(delta / ${step}) - 1`;
  const filters = {
    view: [{ filter: { param: 'view' } }],
    step: [{ filter: `datum.step === ${position}` }],
  };
  const path = { name: 'path' };
  const { values, format } = pathOf(chart) as { values: string; format: object };
  const summary = {
    data: {
      values: thresholds.map(({ delta, summary }, step) => ({
        step,
        text: `δ = ${Number(delta.toPrecision(4))}: ${summary} in all`,
      })),
    },
    transform: filters.step,
    mark: { type: 'text', clip: false, align: 'right', baseline: 'bottom', x: 'width', y: -4, fontSize: 11 },
    encoding: { text: { field: 'text' } },
  };
  const x = placeOf(chart, { param: 'view' });
  return {
    ...FRAME,
    datasets: { path: values },
    // Half a step more, so that rounding cannot put the last one out of reach.
    params: [
      {
        name: 'delta',
        value: thresholds[chosen].delta,
        bind: { input: 'range', min: step, max: max + step / 2, step, name: 'threshold δ ' },
      },
    ],
    spacing: 8,
    vconcat: [
      {
        title: chart.title,
        ...SIZE,
        layer: [
          ...layersOf(
            chart,
            { ...path, format },
            x,
            thresholds.map((_, i) => i),
            filters,
          ),
          summary,
        ],
      },
      {
        name: 'strip',
        width: SIZE.width,
        height: STRIP_HEIGHT,
        data: { ...path, format },
        params: [
          {
            name: 'view',
            select: {
              type: 'interval',
              encodings: ['x'],
              mark: { fill: COLOURS.sky, fillOpacity: 0.3, stroke: COLOURS.sky },
            },
          },
        ],
        mark: { type: 'line', strokeWidth: 0.6, strokeJoin: 'round', color: COLOURS.grey },
        encoding: {
          x: placeOf(
            chart,
            span,
            `Drag across this strip to zoom in; click beside to undo. ${detail}`.trim(),
          ),
          y: {
            field: 'y',
            type: 'quantitative',
            scale: { zero: false, nice: false, padding: 2 },
            axis: null,
          },
          detail: { field: 'run', type: 'nominal' },
        },
      },
    ],
  };
}
