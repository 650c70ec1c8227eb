// Why λ is not 1, and what share a fair game would have.
import type { CycleMeans } from '../../dcos/scan/cycle-sums';
import { sum, weightedMean } from '../../stats/descriptive';
import type { Counts } from './thresholds';

type Cycles = Counts & CycleMeans & { nLengths: number | null };

/** 1/λ − 1 = zeros + jumps + gain, exactly. */
export interface RateParts {
  lambda: number;
  /** What leaving out the cycles of length zero adds to the mean length. */
  zeros: number;
  jumps: number;
  gain: number;
  /** The mean standard error, which bounds that of `gain` however the thresholds are correlated. */
  gainError: number;
}

/** The parts over all the cycles of these thresholds. Null if the means are unknown, or if no length is above zero. */
export function rateParts(rows: readonly Cycles[]): RateParts | null {
  const cycles = rows.map(({ nDc }) => nDc);
  const pooled = (field: keyof CycleMeans): number =>
    weightedMean(
      rows.map((row) => row[field] ?? NaN),
      cycles,
    );
  const meanLength = pooled('meanLength');
  const lambda = sum(rows.map(({ nLengths }) => nLengths ?? NaN)) / sum(cycles) / meanLength;
  if (!Number.isFinite(lambda)) return null;
  return {
    lambda,
    zeros: 1 / lambda - meanLength,
    jumps: pooled('meanJump'),
    gain: pooled('meanGain'),
    gainError: pooled('seMeanGain'),
  };
}

/** The approximate Dc share, in percent, of a fair game with this mean jump. It is the closed form of the sampled random walk. */
export function shareAtJump(jump: number): number {
  return -100 * Math.expm1(-(1 + jump) / (1 + 2 * jump));
}

/** The approximate Dc share, in percent, of a fair game that has the jumps of these thresholds. */
export function fairGameShare(rows: readonly (Counts & CycleMeans)[]): number {
  return weightedMean(
    rows.map(({ meanJump }) => shareAtJump(meanJump ?? NaN)),
    rows.map(({ nDc, nOs }) => nDc + nOs),
  );
}
