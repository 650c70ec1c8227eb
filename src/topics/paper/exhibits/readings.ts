// How the paper reads its four diagnostics.
import { table, type Table } from '../../../exhibit/exhibits';
import { LEVEL } from '../../../stats/distributions';
import { fixed } from '../../../support/number-format';
import { SHARES_AGREE_WITHIN } from '../integrated-check';
import { MEMORYLESS, NEAR_ONE } from '../readings';

/** Tables 2 to 5: how to read each of the paper's four diagnostics. */
export function readingTables(): { share: Table; geometric: Table; exponential: Table; integrated: Table } {
  const [low, high] = [fixed(MEMORYLESS.low), fixed(MEMORYLESS.high)];
  const of = (caption: string, pairs: string[][], note?: string): Table =>
    table(
      caption,
      pairs.map(([outcome, reading]) => ({ Outcome: outcome, Reading: reading })),
      note,
    );
  return {
    share: of('Reading the Dc share p.', [
      [`p below ${low}`, 'Persistent: moves tend to run on.'],
      [`p from ${low} to ${high}`, 'Memoryless.'],
      [`p above ${high}`, 'Anti-persistent: moves tend to turn back.'],
    ]),
    geometric: of('Reading the geometric tests of K.', [
      [`p-value above ${LEVEL}`, 'No evidence against a constant chance of reversal.'],
      [`p-value of ${LEVEL} or less`, 'Rejected: that chance varies within or between cycles.'],
    ]),
    exponential: of(
      'Reading the exponential test of the lengths.',
      [
        [`λ below ${1 - NEAR_ONE}`, 'Long overshoots.'],
        [`λ from ${1 - NEAR_ONE} to ${1 + NEAR_ONE}`, 'Scale-invariant.'],
        [`λ above ${1 + NEAR_ONE}`, 'Short overshoots.'],
        [`p-value of ${LEVEL} or less`, 'Rejected: the hazard is not constant.'],
      ],
      'The paper says “near 1”; the width is ours.',
    ),
    integrated: of(
      'Reading the integrated check, which holds when all three parts do.',
      [
        [
          'Shares agree',
          `The means of the three estimates of p lie within ${SHARES_AGREE_WITHIN} of each other, around a value from ${low} to ${high}.`,
        ],
        ['λ near 1', `The mean of λ lies within ${NEAR_ONE} of 1.`],
        [
          'λ stable',
          `Its standard deviation across thresholds, less the sampling error, is ${NEAR_ONE} or less.`,
        ],
      ],
      'The paper states these in words; the numbers are ours.',
    ),
  };
}
