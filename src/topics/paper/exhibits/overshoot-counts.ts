// The geometric law, drawn against the data.
import { COLOURS } from '../../../exhibit/charts/style';
import type { Figure } from '../../../exhibit/exhibits';
import { threshold } from '../../../support/number-format';
import type { Dataset } from '../../datasets/dataset';
import { perDataset } from '../../datasets/exhibits/charts';
import { focusOf } from '../../diagnostics/compute';

/** Histograms of K against the fitted geometric law. */
export function overshootCountsFigure(datasets: readonly Dataset[]): Figure {
  const caption =
    'The number of cycles with K overshoots, against the fitted geometric law, which is a line on this scale.';
  return perDataset(datasets, caption, 'ticks', ({ origin, analysis, diagnostics }) =>
    analysis.rows
      .filter(
        ({ delta, nOs }) =>
          origin !== 'published' &&
          delta === (diagnostics?.focusDelta ?? focusOf(analysis.rows, analysis.usable)?.delta) &&
          nOs > 0,
      )
      .map(({ delta, nDc, pGeom, cycleHistogram }) => {
        const [counts, p] = [(cycleHistogram ?? []).slice(0, 30), pGeom ?? NaN];
        return {
          x: { title: 'overshoots in the cycle, K', format: 'd' },
          y: { title: `cycles at δ = ${threshold(delta)}`, scale: 'log', format: ',~f' },
          traces: [
            [
              { name: 'observed', colour: COLOURS.blue, shape: 'circle' },
              counts.map((count, k) => ({ x: k, y: count })),
            ],
            [
              { name: 'geometric law', colour: COLOURS.vermilion, line: 'solid' },
              counts.map((_, k) => ({ x: k, y: nDc * p * (1 - p) ** k })).filter(({ y }) => y > 0.05),
            ],
          ],
        };
      }),
  );
}
