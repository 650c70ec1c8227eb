// The closed forms of a sampled Gaussian walk, beside the data.
import type { Look, Point } from '../../exhibit/charts/panels';
import { COLOURS } from '../../exhibit/charts/style';
import { finding, table, type Figure, type Finding, type Table } from '../../exhibit/exhibits';
import { about, interval, labelOf, publishedNote, sentences, spanOf } from '../../exhibit/wording';
import { mean, present } from '../../stats/descriptive';
import { fixed, scientific } from '../../support/number-format';
import { valuesOf, type Row } from '../analysis/row';
import type { Dataset } from '../datasets/dataset';
import {
  DELTA_AXIS,
  levelAcross,
  MEASURES,
  perDataset,
  shadeOf,
  withInterval,
  type Untitled,
} from '../datasets/exhibits/charts';
import { RENEWAL_SHARE } from '../paper/readings';
import { rowsIn } from '../paper/zone';
import { FEWEST_EVENTS } from '../verdict/thresholds';
import { randomWalkControl, sampledRandomWalk, type RandomWalkControl } from './compute';

interface Gap {
  sigma: number;
  share: number;
  error: number | null;
  walk: number;
}

/** The share that the report quotes, beside the walk's over the same thresholds: pooled over the usable range, or the mean over a published zone. */
function gapOf({ origin, analysis }: Dataset): Gap | null {
  const [control, { rows, zone, usable }] = [randomWalkControl(analysis), analysis];
  if (control?.usable && usable)
    return {
      sigma: control.sigma,
      share: usable.dcPct,
      error: usable.seDcPct,
      walk: control.usable.predictedPct,
    };
  if (!control?.zone || !zone || (origin !== 'published' && analysis.priceChanges !== null)) return null;
  const inside = rowsIn(rows, zone);
  return {
    sigma: control.sigma,
    share: zone.meanDcPct,
    error: mean(valuesOf(inside, 'seDcPct')),
    walk: mean(inside.map(({ delta }) => 100 * sampledRandomWalk(delta, control.sigma).share)),
  };
}

const LIMIT_PCT = 100 * RENEWAL_SHARE;

/** How much of the gap between 1 − 1/e and each dataset's share Gaussian steps explain. */
export function randomWalkTable(datasets: readonly Dataset[]): Table {
  const records = datasets.flatMap((dataset) =>
    present([gapOf(dataset)]).map(({ sigma, share, error, walk }) => {
      const digits = dataset.analysis.usable ? 1 : 2;
      return {
        Dataset: labelOf(dataset),
        σ: scientific(sigma, 2),
        Range: dataset.analysis.usable ? 'usable' : 'zone',
        Observed: interval(share, error, digits),
        Walk: fixed(walk, digits),
        Gap: interval(LIMIT_PCT - share, null, digits),
        'Gaussian steps': fixed(LIMIT_PCT - walk, digits),
        Rest: interval(walk - share, null, digits),
      };
    }),
  );
  const note = sentences(
    'Each interval covers 95 % or more. σ is the step size: measured from the returns, or for a published dataset estimated from its counts. The rest holds the larger jumps of unequal steps, any gain, and chance.',
    publishedNote(datasets),
    about(
      datasets,
      (dataset) => !gapOf(dataset),
      (names) => `No range that is wide enough in steps: ${names}.`,
    ),
  );
  return table(
    `The Dc share against a sampled Gaussian walk, and its gap to ${fixed(LIMIT_PCT)} %, in percentage points.`,
    records,
    note,
  );
}

const LIMIT: Look = { name: 'Brownian limit', colour: COLOURS.grey, line: 'dashed' };

function pointOf(
  { delta, dcPct, seDcPct, lamHat, lamCiLow, lamCiHigh }: Row,
  field: 'dcPct' | 'lamHat',
): Point {
  if (field === 'lamHat') return { x: delta, y: lamHat, low: lamCiLow, high: lamCiHigh };
  return { x: delta, ...withInterval(dcPct, seDcPct) };
}

/** Each dataset's share and λ, under the closed-form curves of a sampled random walk. */
export function randomWalkFigure(datasets: readonly Dataset[]): Figure {
  const caption = sentences(
    `The Dc share and the rate λ with 95 % intervals, against a sampled Gaussian random walk, at thresholds with ${FEWEST_EVENTS} events or more and of two steps or more. The usable range is shaded or, without one, the paper's zone.`,
    publishedNote(datasets, 'λ'),
  );
  return perDataset(datasets, caption, 'counts', ({ analysis }) => {
    const whole = randomWalkControl(analysis)?.curve ?? [];
    const rows = analysis.rows.filter(
      ({ delta, nEv }) => nEv >= FEWEST_EVENTS && whole.some((point) => point.delta === delta),
    );
    const curve = whole.filter((point) => rows.some(({ delta }) => point.delta === delta));
    return MEASURES.map(({ field, title, limit }): Untitled => ({
      x: DELTA_AXIS,
      y: { title },
      shade: shadeOf(analysis.usable ?? analysis.zone),
      traces: [
        [
          { name: 'observed', colour: COLOURS.blue, shape: 'circle', interval: 'bars' },
          rows.map((row) => pointOf(row, field)),
        ],
        [
          { name: 'sampled random walk', colour: COLOURS.vermilion, line: 'solid' },
          curve.map(({ delta, share, lamHat }) => ({
            x: delta,
            y: field === 'dcPct' ? 100 * share : lamHat,
          })),
        ],
        [
          { name: 'its λ with zero lengths', colour: COLOURS.green, line: 'dashed' },
          curve.map(({ delta, lambda }) => ({ x: delta, y: field === 'dcPct' ? null : lambda })),
        ],
        [LIMIT, levelAcross(rows, limit)],
      ],
    }));
  });
}

/** What Gaussian steps explain of the published gap, and what can be said of the rest. */
export function randomWalkFinding(datasets: readonly Dataset[]): Finding {
  const isShort = (gap: Gap | null): boolean => gap !== null && gap.share < gap.walk;
  const published = about(
    datasets,
    (dataset) => dataset.origin === 'published' && isShort(gapOf(dataset)),
    (names, group) => {
      const points = (of: 'share' | 'walk'): string =>
        spanOf(
          present(group.map(gapOf)).map((gap) => LIMIT_PCT - gap[of]),
          1,
        );
      return `The share of ${names} lies ${points('share')} points below the limit. Gaussian steps explain a part of that, ${points('walk')} points. The rest cannot be assigned without the ticks: it may be the larger jumps of fat-tailed steps, or a gain, or chance.`;
    },
  );
  const computed = datasets.some(({ analysis }) => analysis.usable)
    ? 'Where there are ticks, they give the jumps and the gain themselves, and the Gaussian walk is only a yardstick.'
    : 'No dataset has a range of thresholds to hold against the walk.';
  return finding(published || computed);
}

/** The gap to 1 − 1/e over each range of δ. */
export function controlSummary({ sigma, usable, zone, plateau }: RandomWalkControl): Table {
  const records = Object.entries({ usable, zone, plateau }).flatMap(([range, budget]) =>
    present([budget]).map(({ observedPct, errorPct, predictedPct, gap, explained, unexplained }) => ({
      Range: range,
      Observed: interval(observedPct, errorPct, 1),
      Walk: fixed(predictedPct, 1),
      Gap: fixed(gap, 1),
      'Gaussian steps': fixed(explained, 1),
      Rest: fixed(unexplained, 1),
    })),
  );
  return table(
    `The Dc share against a Gaussian walk with steps of ${scientific(sigma, 2)}, and its gap to ${fixed(LIMIT_PCT)} %, in percentage points.`,
    records,
  );
}
