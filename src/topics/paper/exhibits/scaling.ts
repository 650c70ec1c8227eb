// The frequencies of events, and their power laws.
import { COLOURS } from '../../../exhibit/charts/style';
import { finding, table, type Figure, type Finding, type Table } from '../../../exhibit/exhibits';
import { labelOf, labelsOf, publishedNote, sentences, spanOf } from '../../../exhibit/wording';
import { present } from '../../../stats/descriptive';
import { fixed, pValue } from '../../../support/number-format';
import { oneOf, type Values } from '../../../support/options';
import type { Dataset } from '../../datasets/dataset';
import {
  byDelta,
  DELTA_AXIS,
  joined,
  perDataset,
  renewalLine,
  shadeOf,
} from '../../datasets/exhibits/charts';
import { noFitNote, replicated, shadingNote } from './wording';

export const SHADING = {
  /** The range of δ to shade. Default `zone`, which is the paper's. */
  shade: oneOf('zone', 'usable', 'plateau'),
};
export interface Shading extends Values<typeof SHADING> {}

/** Figure 1: the event frequencies and the Dc share against δ. It shades the paper's zone, or another range if asked. */
export function scalingFigure(datasets: readonly Dataset[], { shade = 'zone' }: Shading = {}): Figure {
  const caption = sentences(
    'Event frequencies (left axis) and the Dc share (right axis) against the threshold.',
    shadingNote(datasets, shade),
    publishedNote(datasets),
  );
  return perDataset(datasets, caption, 'counts', ({ analysis }) => {
    const rows = analysis.rows.filter(({ nEv }) => nEv > 0);
    return [
      {
        x: DELTA_AXIS,
        y: { title: 'events per tick', scale: 'log' },
        right: { title: 'Dc share (%)', domain: [0, 100] },
        shade: shadeOf(analysis[shade]),
        size: { width: 205, height: 150 },
        traces: [
          [joined('all events', COLOURS.black, 'circle'), byDelta(rows, 'fEv')],
          [joined('Dc', COLOURS.blue, 'square'), byDelta(rows, 'fDc')],
          [joined('Os', COLOURS.sky, 'triangle-up'), byDelta(rows, 'fOs')],
          [
            { ...joined('Dc share', COLOURS.vermilion, 'diamond'), onRightAxis: true },
            byDelta(rows, 'dcPct'),
          ],
          renewalLine(rows, 100, true),
        ],
      },
    ];
  });
}

/** Table 6: the power laws inside the paper's zone. */
export function powerLawsTable(datasets: readonly Dataset[]): Table {
  const records = datasets.flatMap((dataset) =>
    (
      [
        ['ev', 'all'],
        ['dc', 'Dc'],
        ['os', 'Os'],
      ] as const
    ).flatMap(([events, name]) => {
      const fit = dataset.analysis.fits[events];
      if (!fit) return [];
      const p = fit.p !== null && fit.p < 0.001 ? '<0.001' : pValue(fit.p);
      return {
        Dataset: labelOf(dataset),
        Events: name,
        β: fixed(fit.beta),
        SE: fixed(fit.se, 3),
        Intercept: fixed(fit.intercept),
        'R²': fixed(fit.r2),
        p,
      };
    }),
  );
  return table(
    'Least squares of log frequency on log δ inside the scaling zone.',
    records,
    sentences(
      "SE and p are the paper's: they take the thresholds as independent, and are too small.",
      publishedNote(datasets),
      noFitNote(datasets),
    ),
  );
}

/** The span of the exponents, and the most by which those of one dataset differ. */
export function exponentsOf(fitted: readonly Dataset[]): { span: string; widest: string } {
  const betas = fitted.map(({ analysis: { fits } }) =>
    present([fits.ev?.beta, fits.dc?.beta, fits.os?.beta]),
  );
  const widest = Math.max(...betas.map((own) => Math.max(...own) - Math.min(...own)));
  return { span: spanOf(betas.flat(), 2), widest: fixed(Math.ceil(100 * widest) / 100) };
}

/** What the power laws show. */
export function scalingFinding(datasets: readonly Dataset[]): Finding {
  const fitted = replicated(datasets);
  if (fitted.length === 0) return finding(noFitNote(datasets));
  const { span, widest } = exponentsOf(fitted);
  return finding(
    `For ${labelsOf(fitted)} the exponents are ${span}, where Brownian motion has -2. Within a dataset, the three kinds of event differ by ${widest} at most.`,
  );
}
