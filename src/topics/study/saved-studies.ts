import type { Calibration } from '../calibration/compute';
import saved from './saved-studies.json';
import type { VerdictStudy } from './compute';

/**
 * What `studyVerdict()` and `calibrateTests()` give with their default options. Both are simulated, and take minutes,
 * so the package ships their results; scripts/studies.ts recomputes them.
 */
export function savedStudies(): { verdict: VerdictStudy; calibration: Calibration } {
  return structuredClone({ verdict: saved.verdict as VerdictStudy, calibration: saved.calibration });
}
