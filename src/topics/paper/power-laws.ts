import { fitLine, type LineFit } from '../../stats/regression';
import type { Row } from '../analysis/row';

/** Least squares of log10(frequency) on log10(δ), for all events, Dc and Os. Null with fewer than three points. */
export interface PowerLaws {
  ev: LineFit | null;
  dc: LineFit | null;
  os: LineFit | null;
}

export function fitPowerLaws(rows: readonly Row[]): PowerLaws {
  const fit = (field: 'fEv' | 'fDc' | 'fOs'): LineFit | null => {
    const points = rows.filter((row) => row[field]);
    return fitLine(
      points.map(({ delta }) => Math.log10(delta)),
      points.map((row) => Math.log10(row[field] ?? NaN)),
    );
  };
  return { ev: fit('fEv'), dc: fit('fDc'), os: fit('fOs') };
}
