import { mean, standardDeviation } from '../../stats/descriptive';
import { Z_95 } from '../../stats/distributions';
import { valuesOf, type NumericField, type Row } from '../analysis/row';
import { effectiveLambda, NEAR_ONE, readLambda, readShare } from './readings';

/** The paper's fourth diagnostic, on the means over a range of thresholds. */
export interface IntegratedCheck {
  pMean: number | null;
  pGeom: number | null;
  pPred: number | null;
  lamHat: number | null;
  /** The sample standard deviation of lamHat over the range. */
  lamStd: number | null;
  /** −ln(1 − pMean). */
  lamEff: number | null;
  /** The three shares lie within 0.02 of each other, around a value from 0.60 to 0.66. */
  sharesAgree: boolean | null;
  /** lamHat lies within 0.1 of 1. */
  lambdaNearOne: boolean | null;
  /** After the sampling error is taken out, lamStd is 0.1 or less. This needs three rates. */
  lambdaStable: boolean | null;
  /** False if any of the three fails; otherwise null if one cannot be judged. */
  holds: boolean | null;
}

export const SHARES_AGREE_WITHIN = 0.02;

export function integratedCheck(rows: readonly Row[]): IntegratedCheck {
  const meanOf = (field: NumericField): number | null => {
    const values = valuesOf(rows, field);
    return values.length > 0 ? mean(values) : null;
  };
  const [pMean, pGeom, pPred, lamHat] = (['pMean', 'pGeom', 'pPred', 'lamHat'] as const).map(meanOf);
  const lamStd = standardDeviation(valuesOf(rows, 'lamHat'));
  const variances = rows.flatMap(({ lamCiLow, lamCiHigh }) =>
    lamCiLow === null || lamCiHigh === null ? [] : ((lamCiHigh - lamCiLow) / (2 * Z_95)) ** 2,
  );
  const shares = pMean === null || pGeom === null || pPred === null ? null : [pMean, pGeom, pPred];
  const parts = {
    sharesAgree:
      shares &&
      Math.max(...shares) - Math.min(...shares) <= SHARES_AGREE_WITHIN &&
      readShare(mean(shares)) === 'memoryless',
    lambdaNearOne: lamHat === null ? null : readLambda(lamHat) === 'scale-invariant',
    lambdaStable:
      lamStd === null || variances.length < 3 ? null : lamStd ** 2 - mean(variances) <= NEAR_ONE ** 2,
  };
  const outcomes = Object.values(parts);
  const holds = outcomes.includes(false) ? false : outcomes.includes(null) ? null : true;
  return { pMean, pGeom, pPred, lamHat, lamStd, lamEff: effectiveLambda(pMean), ...parts, holds };
}
