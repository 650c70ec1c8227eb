import { etaOf } from '../../dcos/threshold';
import { median, weightedMean } from '../../stats/descriptive';
import { InputError } from '../../support/errors';
import { checked, NOT_NEGATIVE } from '../../support/options';
import { given } from '../../support/values';
import type { Analysis } from '../analysis/analysis';
import type { Row } from '../analysis/row';
import { RENEWAL_SHARE } from '../paper/readings';
import { rowsIn } from '../paper/zone';
import type { Range } from '../verdict/thresholds';

/** −ζ(½)/√(2π): the mean amount, in steps, by which a Gaussian walk jumps past a far barrier. */
export const BARRIER_OVERSHOOT = 0.5825971579390108;

/** The closed forms hold for thresholds of a few steps or more. */
const FEWEST_STEPS_PER_THRESHOLD = 2;

/**
 * Gives the closed forms for a Gaussian random walk with steps of size `sigma`, at the threshold `delta`: the Dc share,
 * the Dcs per tick, and two rates. `lambda` is 1 over the mean of all lengths, and `lamHat` leaves out the lengths of zero.
 * @example
 * console.log(sampledRandomWalk(0.0008, 0.0001).share.toFixed(3)); // 0.608
 */
export function sampledRandomWalk(
  delta: number,
  sigma: number,
): { lambda: number; lamHat: number; share: number; fDc: number } {
  const eta = etaOf(delta);
  const excess = BARRIER_OVERSHOOT * checked('sigma', sigma, NOT_NEGATIVE);
  return {
    lambda: eta / (eta + excess),
    lamHat: eta / (eta + 2 * excess),
    share: -Math.expm1(-(eta + excess) / (eta + 2 * excess)),
    fDc: (sigma / (eta + 2 * excess)) ** 2,
  };
}

/** How much of the gap to 1 − 1/e Gaussian steps explain. Unequal steps jump further, so the rest need not be a gain.
 * All in percentage points, with thresholds weighted by their events. */
export interface GapBudget {
  observedPct: number;
  /** The mean standard error, which bounds that of `observedPct` however the thresholds are correlated. */
  errorPct: number;
  predictedPct: number;
  /** 63.21 − observed = explained + unexplained. */
  gap: number;
  explained: number;
  unexplained: number;
}

export interface RandomWalkControl {
  kind: 'randomWalkControl';
  /** The step size of the walk. It is measured from the returns if there are ticks, and is otherwise `sigmaFromCounts`. */
  sigma: number;
  /** The step size at which a random walk gives the observed Dc counts: the median over the usable range, or else the zone. */
  sigmaFromCounts: number | null;
  curve: { delta: number; lambda: number; lamHat: number; share: number }[];
  zone: GapBudget | null;
  plateau: GapBudget | null;
  usable: GapBudget | null;
}

/**
 * Compares an analysis with a sampled Gaussian random walk, and says how much of the gap to 1 − 1/e its steps explain.
 * Gives null if the size of a step can be neither measured nor estimated.
 * @example
 * await show(randomWalkControl(await analyzeFiles('ticks.csv.gz')));
 */
export function randomWalkControl(analysis: Analysis): RandomWalkControl | null {
  if (!Array.isArray(analysis?.rows))
    throw new InputError(`randomWalkControl takes the result of analyze, but was given ${given(analysis)}`);
  const { rows, sigma: measured, zone, plateau, usable } = analysis;
  const impliedIn = (range: Range | null): number | null => {
    const implied = rowsIn(rows, range)
      .map(impliedSigma)
      .filter((value) => value > 0 && value < Infinity);
    return implied.length > 0 ? median(implied) : null;
  };
  const sigmaFromCounts = impliedIn(usable ?? zone);
  const sigma = measured ?? sigmaFromCounts;
  if (!sigma) return null;
  const validFor = (step: number): Row[] =>
    rows.filter(({ delta }) => etaOf(delta) >= FEWEST_STEPS_PER_THRESHOLD * step);
  const curve = validFor(sigma).map(({ delta }) => {
    const { lambda, lamHat, share } = sampledRandomWalk(delta, sigma);
    return { delta, lambda, lamHat, share };
  });
  const budget = (range: Range | null, step = sigma): GapBudget | null =>
    gapBudget(rowsIn(validFor(step), range), step);
  return {
    kind: 'randomWalkControl',
    sigma,
    sigmaFromCounts,
    curve,
    zone: budget(zone),
    plateau: budget(plateau, measured ?? impliedIn(plateau) ?? sigma),
    usable: budget(usable),
  };
}

/** Solves fDc = (σ/(η + 2cσ))² for σ. */
function impliedSigma({ delta, fDc }: Row): number {
  const root = Math.sqrt(fDc ?? 0);
  return (etaOf(delta) * root) / (1 - 2 * BARRIER_OVERSHOOT * root);
}

function gapBudget(rows: Row[], sigma: number): GapBudget | null {
  if (rows.length === 0) return null;
  const pooled = (value: (row: Row) => number | null): number =>
    weightedMean(
      rows.map((row) => value(row) ?? 0),
      rows.map(({ nEv }) => nEv),
    );
  const observedPct = pooled(({ dcPct }) => dcPct);
  const predictedPct = pooled(({ delta }) => 100 * sampledRandomWalk(delta, sigma).share);
  return {
    observedPct,
    errorPct: pooled(({ seDcPct }) => seDcPct),
    predictedPct,
    gap: 100 * RENEWAL_SHARE - observedPct,
    explained: 100 * RENEWAL_SHARE - predictedPct,
    unexplained: predictedPct - observedPct,
  };
}
