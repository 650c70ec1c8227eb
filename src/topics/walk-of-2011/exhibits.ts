import { table, type Table } from '../../exhibit/exhibits';
import { fixed } from '../../support/number-format';
import { grouped } from '../../support/words';
import { significant } from '../laws/exhibits/laws';
import { LAWS } from '../laws/fits';
import type { WalkOf2011 } from './compute';

/** Our fits on the Gaussian walk of 2011 beside the printed ones, which we have second-hand. */
export function walkOf2011Table({ walks, laws }: WalkOf2011): Table {
  const records = laws.map(({ field, exponent, constant }) => ({
    Law: LAWS[field].law,
    Quantity: field,
    'E, printed': fixed(exponent.printed, 3),
    'E, ours': fixed(exponent.mean, 3),
    ...(walks > 1 && { 'E, s.d.': fixed(exponent.deviation, 3) }),
    'C, printed': significant(constant.printed),
    'C, ours': significant(constant.mean),
    ...(walks > 1 && { 'C, s.d.': String(Number(constant.deviation?.toPrecision(2))) }),
  }));
  return table(
    'The Gaussian walk of Glattfelder, Dupuis and Olsen (2011): the printed fits, second-hand, beside ours on simulated walks.',
    records,
    `The printed values are second-hand, from a public replication (QuantCodeAutomata), and were not checked against the paper. Ours are ${walks > 1 ? `the mean and the standard deviation over ${grouped(walks)} walks` : 'from one walk'} of a million steps, with percent thresholds and a first trend up. Every row is fitted, and counts and coastlines are totals and not per year: that is our reading of the printed values.`,
  );
}
