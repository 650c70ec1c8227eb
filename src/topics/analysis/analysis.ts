import type { Source } from '../../series/source';
import { integratedCheck, type IntegratedCheck } from '../paper/integrated-check';
import type { ZoneRule } from '../paper/options';
import { findPlateau, rulesAgree, type Plateau } from '../paper/plateau';
import { fitPowerLaws, type PowerLaws } from '../paper/power-laws';
import { findZone, rowsIn, type Zone } from '../paper/zone';
import type { Verdict } from '../verdict/compute';
import type { Row } from './row';

/** Raise this whenever the same data and options would give other numbers: it makes saved results stale. */
export const METHOD_VERSION = 2;

/** The paper's whole analysis of one series, and the verdict on it. It is plain data, and can be stored as JSON. */
export interface Analysis extends Verdict {
  kind: 'analysis';
  formatVersion: 1;
  source: Source;
  options: ZoneRule;
  /** The root mean square of the log return from one tick to the next; null without the ticks. */
  sigma: number | null;
  /** One row for each threshold, in ascending order. */
  rows: Row[];
  /** The scaling zone by the paper's rule, with the power laws and the integrated check inside it. */
  zone: Zone | null;
  fits: PowerLaws;
  check: IntegratedCheck;
  /** Where the share stays near 1 − 1/e. Quote noise does that too, so choose thresholds by `usable`. */
  plateau: Plateau | null;
  /** False when the zone and the plateau point to different thresholds. */
  rulesAgree: boolean;
}

export function analysisOf(
  rows: Row[],
  source: Source,
  sigma: number | null,
  rule: ZoneRule,
  verdict: Verdict,
): Analysis {
  const zone = findZone(rows, rule);
  const plateau = findPlateau(rows);
  const inside = rowsIn(rows, zone);
  return {
    kind: 'analysis',
    formatVersion: 1,
    source,
    options: rule,
    sigma,
    rows,
    zone,
    fits: fitPowerLaws(inside),
    check: integratedCheck(inside),
    plateau,
    rulesAgree: rulesAgree(rows, zone, plateau),
    ...verdict,
  };
}
