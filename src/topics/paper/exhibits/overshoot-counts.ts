// The exponential and the geometric law, drawn against the data.
import type { Dataset } from '../../datasets/dataset';
import { threshold } from '../../../support/number-format';
import type { Figure } from '../../../exhibit/exhibits';
import type { Look } from '../../../exhibit/charts/panels';
import { perDataset } from '../../datasets/exhibits/charts';
import { COLOURS } from '../../../exhibit/charts/style';

const OBSERVED: Look = { name: 'observed', colour: COLOURS.blue, shape: 'circle' };
const model = (name: string): Look => ({ name, colour: COLOURS.vermilion, line: 'solid' });

/** Q–Q plots of the overshoot lengths against the fitted exponential law. */
export function lengthQuantilesFigure(datasets: readonly Dataset[]): Figure {
  const caption =
    'Quantiles of the overshoot lengths, in thresholds, against those of the fitted exponential law.';
  return perDataset(datasets, caption, 'ticks', ({ diagnostics }) =>
    (diagnostics?.lengthFits ?? [])
      .filter(({ delta }) => delta === diagnostics?.focusDelta)
      .map(({ delta, quantiles }) => ({
        x: { title: 'exponential quantile' },
        y: { title: `length at δ = ${threshold(delta)}` },
        traces: [
          [OBSERVED, quantiles.map(({ exponential, observed }) => ({ x: exponential, y: observed }))],
          [
            model('exponential law'),
            quantiles.map(({ exponential }) => ({ x: exponential, y: exponential })),
          ],
        ],
      })),
  );
}

/** Histograms of K against the fitted geometric law. */
export function overshootCountsFigure(datasets: readonly Dataset[]): Figure {
  const caption =
    'The number of cycles with K overshoots, against the fitted geometric law, which is a line on this scale.';
  return perDataset(datasets, caption, 'ticks', ({ analysis, diagnostics }) =>
    analysis.rows
      .filter(({ delta, nOs }) => delta === diagnostics?.focusDelta && nOs > 0)
      .map(({ delta, nDc, pGeom, cycleHistogram }) => {
        const [counts, p] = [(cycleHistogram ?? []).slice(0, 30), pGeom ?? NaN];
        return {
          x: { title: 'overshoots in the cycle, K', format: 'd' },
          y: { title: `cycles at δ = ${threshold(delta)}`, scale: 'log', format: ',~f' },
          traces: [
            [OBSERVED, counts.map((count, k) => ({ x: k, y: count }))],
            [
              model('geometric law'),
              counts.map((_, k) => ({ x: k, y: nDc * p * (1 - p) ** k })).filter(({ y }) => y > 0.05),
            ],
          ],
        };
      }),
  );
}
