// The Gaussian random walk of Glattfelder, Dupuis and Olsen (2011), simulated again.
import { mean, present, standardDeviation } from '../../stats/descriptive';
import { Random } from '../../stats/random';
import { requireWholeNumber } from '../../support/errors';
import { Task, type TaskOptions } from '../../support/task';
import { fitLaw, pointsOf, type LawField, type LawFit } from '../laws/fits';
import { YEAR_SECONDS } from '../laws/rows';
import { scalingLaws } from '../laws/compute';

const WALK = { start: 1.336723, steps: 1e6, step: 1 / 6769.6 };

/** E and C, second-hand: from a public replication by QuantCodeAutomata, and not from the paper itself. */
const PRINTED: [LawField, number, number][] = [
  ['meanReturn', 0.51, 10_700],
  ['rmsReturn', 0.5, 7133],
  ['dcPerYear', -1.797, 15.28],
  ['fineMovesPerMove', 1.864, 0.02112],
  ['movesPerYear', -1.866, 14.19],
  ['meanRange', 0.513, 2996],
  ['rmsRange', 0.51, 2739],
  ['secondsPerMove', 1.864, 0.00864],
  ['secondsBetweenDc', 1.79, 0.006953],
  ['moveTotal', 0.943, 0.4708],
  ['moveDc', 0.937, 0.9943],
  ['moveOs', 0.945, 0.9812],
  ['secondsTotal', 1.791, 0.006967],
  ['secondsDc', 1.774, 0.01235],
  ['secondsOs', 1.796, 0.0089],
  ['fineMovesTotal', 1.792, 0.01767],
  ['fineMovesDc', 1.809, 0.0335],
  ['fineMovesOs', 1.783, 0.02194],
  ['coastlineTotal', -0.868, 615.7],
  ['coastlineDc', -0.874, 263],
  ['coastlineOs', -0.866, 280.3],
];

export interface WalkOf2011Options extends TaskOptions {
  /** How many walks of a million steps to simulate. Default 20. */
  walks?: number;
  seed?: number;
}

/** A printed number, with our mean over the walks, and their standard deviation; null for one walk. */
interface Comparison {
  printed: number;
  mean: number;
  deviation: number | null;
}

export interface WalkOf2011 {
  walks: number;
  laws: { field: LawField; exponent: Comparison; constant: Comparison }[];
}

/**
 * Fits the laws on simulated walks like that of 2011, beside the values printed there, which we have second-hand.
 * As that paper seems to, it fits every row, and takes counts and coastlines as totals and not per year.
 */
export async function walkOf2011(options: WalkOf2011Options = {}): Promise<WalkOf2011> {
  const { walks = 20, seed = 1 } = options;
  requireWholeNumber('walks', walks, 1, 10_000);
  requireWholeNumber('seed', seed, 0);
  const [task, random] = [new Task(options), new Random(seed)];
  const times = new Float64Array(WALK.steps + 1).map((_, i) => 1000 * i);
  const prices = new Float64Array(WALK.steps + 1).fill(WALK.start);
  const fits: (LawFit | null)[][] = [];
  while (fits.length < walks) {
    task.report('simulating', fits.length / walks);
    for (let i = 1; i < prices.length; i++) prices[i] = prices[i - 1] + WALK.step * random.normal();
    const { signal, onProgress } = task.silent();
    const laws = await scalingLaws({ prices, times }, { scale: 'percent', start: 'up', signal, onProgress });
    fits.push(
      PRINTED.map(([field]) => {
        const years = /PerYear|coastline/.test(field) ? WALK.steps / YEAR_SECONDS : 1;
        return fitLaw(pointsOf(laws, field, 1).map(({ u, y }) => ({ u, y: y * years })));
      }),
    );
  }
  const compare = (law: number, key: 'exponent' | 'constant', printed: number): Comparison => {
    const ours = present(fits.map((fit) => fit[law]?.[key]));
    return { printed, mean: mean(ours), deviation: standardDeviation(ours) };
  };
  return {
    walks,
    laws: PRINTED.map(([field, exponent, constant], law) => ({
      field,
      exponent: compare(law, 'exponent', exponent),
      constant: compare(law, 'constant', constant),
    })),
  };
}
