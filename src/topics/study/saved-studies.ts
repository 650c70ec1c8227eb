import type { Calibration } from '../calibration/compute';
import saved from './saved-studies.json';
import type { VerdictStudy } from './compute';

/**
 * Gives the results of `studyVerdict()` and `calibrateTests()` with their default options.
 * Both are simulations that take minutes, so the package ships their results.
 * @example
 * console.log(savedStudies().verdict.paths); // 1000
 */
export function savedStudies(): { verdict: VerdictStudy; calibration: Calibration } {
  return structuredClone({
    verdict: saved.verdict as VerdictStudy,
    calibration: saved.calibration as Calibration,
  });
}
