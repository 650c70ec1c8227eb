import type { ThresholdCounts } from '../../dcos/scan/counter';
import { testFairGame, type FairGame } from './fair-game';
import { findUsable, type Usable } from './usable';

/** What the gains say. All of it is null without the ticks, and in a result saved by method 1. */
export interface Verdict {
  /** The ticks whose price differs from the one before. */
  priceChanges: number | null;
  /** The test for trends and reversion. Null if no threshold has enough events. */
  fairGame: FairGame | null;
  /** The recommended range of δ; null when there is none. */
  usable: Usable | null;
}

export const NO_VERDICT: Verdict = { priceChanges: null, fairGame: null, usable: null };

export function verdictOf(thresholds: readonly ThresholdCounts[], priceChanges: number): Verdict {
  return {
    priceChanges,
    fairGame: testFairGame(thresholds, priceChanges),
    usable: findUsable(thresholds, priceChanges),
  };
}
