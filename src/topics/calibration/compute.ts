import { drawBinomial } from '../../stats/binomial';
import { LEVEL } from '../../stats/distributions';
import { exponentialDistance, orderedExponentials } from '../../stats/exponential';
import { drawGeometricHistogram, geometricBootstrap, geometricChiSquare } from '../../stats/geometric';
import { geometricTestsAsPublished } from '../../stats/geometric-as-published';
import { kolmogorovTail } from '../../stats/kolmogorov';
import { lillieforsTail } from '../../stats/lilliefors';
import { Random } from '../../stats/random';
import { optionCheck } from '../../support/check-options';
import { listOf, SEED, wholeNumber, type Values } from '../../support/options';
import { Task, TASK, type TaskOptions } from '../../support/task';
import { FEWEST_LENGTHS } from '../analysis/row';
import { RENEWAL_SHARE } from '../paper/readings';

const OPTIONS = {
  /** The number of simulated samples for each size and law. Default 2,000. */
  samples: wholeNumber(1, 100_000),
  /** The sizes of the samples. Default 300 and 30,000. */
  sizes: listOf(wholeNumber(FEWEST_LENGTHS, 1_000_000)),
  /** The same seed gives the same result. Default 1. */
  seed: SEED,
};
export interface CalibrationOptions extends Values<typeof OPTIONS>, TaskOptions {}
const checkOptions = optionCheck('calibrateTests', { ...OPTIONS, ...TASK });

export interface Calibration {
  kind: 'calibration';
  samples: number;
  seed: number;
  /** The share of samples of size `n` that a test rejected at the 5 % level: true ones, and those of the rival law. */
  rates: { test: string; n: number; level: number; power: number }[];
}

/** The rival laws: Weibull lengths of this shape, and an even mix of geometric counts with these two p. */
export const RIVALS = { weibullShape: 1.1, mixture: [0.5, 0.8] };
/** A bootstrap test holds its level with any number of draws that makes 5 % a whole rank; fewer only cost power. */
export const STUDY_DRAWS = 199;

type PValues = Record<string, number | null>;

/** The rival's sample is a power of the true one before it, which is as good as a fresh one and half the work. */
function testLengths(random: Random, sample: Float64Array, isTrue: boolean): PValues {
  if (isTrue) orderedExponentials(random, sample);
  else
    for (let i = 0; i < sample.length; i++) sample[i] = Math.exp(Math.log(sample[i]) / RIVALS.weibullShape);
  const distance = exponentialDistance(sample);
  return {
    expLillieforsP: lillieforsTail(distance, sample.length),
    expKSp: kolmogorovTail(distance, sample.length),
  };
}

function testCounts(random: Random, n: number, isTrue: boolean): PValues {
  const histogram = isTrue ? drawGeometricHistogram(random, n, RENEWAL_SHARE) : drawMixture(random, n);
  const asPublished = geometricTestsAsPublished(histogram);
  return {
    geoChi2p: geometricChiSquare(histogram)?.p ?? null,
    geoKSp: geometricBootstrap(histogram, random, STUDY_DRAWS).p,
    'asPublished.geoChi2p': asPublished.geoChi2p,
    'asPublished.geoKSp': asPublished.geoKSp,
  };
}

function drawMixture(random: Random, n: number): number[] {
  const first = drawBinomial(random, n, 0.5);
  const [a, b] = [first, n - first].map((size, part) =>
    drawGeometricHistogram(random, size, RIVALS.mixture[part]),
  );
  return Array.from({ length: Math.max(a.length, b.length) }, (_, k) => (a[k] ?? 0) + (b[k] ?? 0));
}

/**
 * Measures, on simulated samples, how often each test of fit rejects the true law (its level) and a rival law (its power).
 * @example
 * await show(await calibrateTests({ samples: 100, sizes: [300] }));
 */
export async function calibrateTests(options: CalibrationOptions = {}): Promise<Calibration> {
  checkOptions(options);
  const { samples = 2000, sizes = [300, 30_000], seed = 1 } = options;
  const task = new Task(options);
  const rates: Calibration['rates'] = [];
  for (const [position, n] of sizes.entries()) {
    const random = new Random(seed, n);
    const lengths = new Float64Array(n);
    const rejections = new Map<string, { level: number; power: number }>();
    for (let sample = 0; sample < samples; sample++) {
      task.report('simulating', (position + sample / samples) / sizes.length);
      await task.checkpoint();
      for (const rate of ['level', 'power'] as const) {
        const isTrue = rate === 'level';
        for (const [test, p] of Object.entries({
          ...testLengths(random, lengths, isTrue),
          ...testCounts(random, n, isTrue),
        })) {
          const counts = rejections.get(test) ?? { level: 0, power: 0 };
          counts[rate] += Number(p !== null && p <= LEVEL);
          rejections.set(test, counts);
        }
      }
    }
    for (const [test, { level, power }] of rejections)
      rates.push({ test, n, level: level / samples, power: power / samples });
  }
  return { kind: 'calibration', samples, seed, rates };
}
