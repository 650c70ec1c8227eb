import { Z_95 } from '../../stats/distributions';
import type { Row } from '../analysis/row';
import { FEWEST_EVENTS, FEWEST_THRESHOLDS } from '../verdict/thresholds';
import { integratedCheck, type IntegratedCheck } from './integrated-check';
import { fitPowerLaws, type PowerLaws } from './power-laws';
import { MEMORYLESS } from './readings';
import { rowsIn, summarise, type Zone } from './zone';

/** A range of δ with its own fits and integrated check. It is chosen by the share, so it cannot test the share. */
export interface Plateau extends Zone {
  fits: PowerLaws;
  check: IntegratedCheck;
}

/** On a fine grid, a share that merely passes through the band would otherwise count. */
export const NARROWEST_SPAN = 1.5;

function mayBeMemoryless({ nEv, dcPct, seDcPct }: Row): boolean {
  if (nEv < FEWEST_EVENTS || dcPct === null || seDcPct === null) return false;
  return dcPct + Z_95 * seDcPct >= 100 * MEMORYLESS.low && dcPct - Z_95 * seDcPct <= 100 * MEMORYLESS.high;
}

/** The widest run of thresholds with enough events whose share could, within its 95 % interval, be memoryless. */
export function findPlateau(rows: readonly Row[]): Plateau | null {
  const span = (run: Row[]): number =>
    run.length < FEWEST_THRESHOLDS ? 0 : run[run.length - 1].delta / run[0].delta;
  const runs: Row[][] = [[]];
  for (const row of rows) {
    if (mayBeMemoryless(row)) runs[runs.length - 1].push(row);
    else runs.push([]);
  }
  // If two runs are equally wide apart from rounding, the earlier one wins, because it has more events.
  const widest = runs.reduce((best, run) => (span(run) > 1.000001 * span(best) ? run : best));
  if (span(widest) < NARROWEST_SPAN) return null;
  return { ...summarise(widest), fits: fitPowerLaws(widest), check: integratedCheck(widest) };
}

/** The rules agree if they find nothing, or if the zone can be fitted and lies mostly on the plateau. */
export function rulesAgree(rows: readonly Row[], zone: Zone | null, plateau: Plateau | null): boolean {
  if (!zone || !plateau) return !zone && !plateau;
  const shared = rowsIn(rowsIn(rows, zone), plateau).length;
  return shared >= FEWEST_THRESHOLDS && 2 * shared >= zone.nDeltas;
}
