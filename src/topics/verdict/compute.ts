import type { ThresholdCounts } from '../../dcos/scan/counter';
import { testFairGame, type FairGame } from './fair-game';
import { findUsable, type Usable } from './usable';

/** What the gains say. All of it is null without the ticks, and in a result saved by method 1. */
export interface Verdict<Found = Usable> {
  /** The ticks whose price differs from the one before. */
  priceChanges: number | null;
  /** The test for trends and reversion. Null if no threshold has enough events. */
  fairGame: FairGame | null;
  /** The range of δ in which no gain is found. Null if there is none. */
  usable: Found | null;
}

export type UnreadVerdict = Verdict<Omit<Usable, 'shown'>>;

export const NO_VERDICT: Verdict = { priceChanges: null, fairGame: null, usable: null };

export function verdictOf(thresholds: readonly ThresholdCounts[], priceChanges: number): UnreadVerdict {
  return {
    priceChanges,
    fairGame: testFairGame(thresholds, priceChanges),
    usable: findUsable(thresholds, priceChanges),
  };
}
