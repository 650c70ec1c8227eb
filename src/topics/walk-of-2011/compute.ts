// The Gaussian random walk of Glattfelder, Dupuis and Olsen (2011), simulated again.
import { mean, present, standardDeviation } from '../../stats/descriptive';
import { Random } from '../../stats/random';
import { optionCheck } from '../../support/check-options';
import { SEED, wholeNumber, type Values } from '../../support/options';
import { Task, TASK, type TaskOptions } from '../../support/task';
import { scalingLaws } from '../laws/compute';
import { fitLaw, pointsOf, type LawField, type LawFit } from '../laws/fits';
import { YEAR_SECONDS } from '../laws/rows';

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

const OPTIONS = {
  /** How many walks of a million steps to simulate. Default 20. */
  walks: wholeNumber(1, 10_000),
  /** The same seed gives the same result. Default 1. */
  seed: SEED,
};
export interface WalkOf2011Options extends Values<typeof OPTIONS>, TaskOptions {}
const checkOptions = optionCheck('walkOf2011', { ...OPTIONS, ...TASK });

/** A printed number, with our mean over the walks, and their standard deviation; null for one walk. */
interface Comparison {
  printed: number;
  mean: number;
  deviation: number | null;
}

export interface WalkOf2011 {
  kind: 'walkOf2011';
  walks: number;
  laws: { field: LawField; exponent: Comparison; constant: Comparison }[];
}

/**
 * Fits the scaling laws on simulated walks like that of Glattfelder, Dupuis and Olsen (2011), beside their printed values.
 * We have those values second-hand. As their paper seems to, this fits every row, and takes counts and coastlines as totals.
 * @example
 * await show(await walkOf2011({ walks: 1 }));
 */
export async function walkOf2011(options: WalkOf2011Options = {}): Promise<WalkOf2011> {
  checkOptions(options);
  const { walks = 20, seed = 1 } = options;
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
    kind: 'walkOf2011',
    walks,
    laws: PRINTED.map(([field, exponent, constant], law) => ({
      field,
      exponent: compare(law, 'exponent', exponent),
      constant: compare(law, 'constant', constant),
    })),
  };
}
