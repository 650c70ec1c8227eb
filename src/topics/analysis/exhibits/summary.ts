import type { Table } from '../../../exhibit/exhibits';
import { interval, rangeOf } from '../../../exhibit/wording';
import { fixed, signed, threshold } from '../../../support/number-format';
import { counted } from '../../../support/words';
import { HOW_TO_UPGRADE } from '../../datasets/exhibits/left-out';
import { RENEWAL_SHARE } from '../../paper/readings';
import { rowsIn } from '../../paper/zone';
import { beyondRange, fairGameP, gainsIn, headlineOf, isRejected } from '../../verdict/exhibits/wording';
import { fairGameShare, rateParts } from '../../verdict/rate-parts';
import { FEWEST_CYCLES, FEWEST_EVENTS, isBusy, isResolved, rangeOver } from '../../verdict/thresholds';
import type { Analysis } from '../analysis';
import type { Row } from '../row';

const LEGEND =
  'δ is the move that counts as a turn, or directional change (Dc); a cycle runs from one Dc to the next. The gain is what following ' +
  'the trend earns in a cycle before costs, in units of δ. A fair game, such as a random walk, has none. Each ± is a 95 % interval.';

function describeSource({ source: { ticks, start, end, files }, priceChanges }: Analysis): string {
  const changes = priceChanges === null ? '' : `, ${counted(priceChanges, 'price change')}`;
  const span = start && end ? `, ${start} to ${end}` : '';
  return `${counted(ticks, 'tick')}${changes}${span}${files.length > 0 ? `\nPrice: ${files[0].priceColumn}` : ''}`;
}

function describeTest({ fairGame }: Analysis): string {
  if (!fairGame)
    return `too few events to test: no threshold has ${FEWEST_EVENTS}, with ${FEWEST_CYCLES} cycles`;
  const p = fairGameP(fairGame)
    .replace(/^≤/, '≤ ')
    .replace(/^(?=\d)/, '= ');
  return `${isRejected(fairGame) ? 'rejected' : 'not rejected'} over δ = ${rangeOf(fairGame)} (t = ${fixed(fairGame.t, 1)}, p ${p})`;
}

/** At the ends, since the few cycles of a large threshold can hide a large gain. */
function describeGain(rows: readonly Row[]): string {
  return [...new Set([...rows.slice(0, 1), ...rows.slice(-1)])]
    .map(
      ({ delta, meanGain, seMeanGain }) => `${interval(meanGain, seMeanGain, 2)} at δ = ${threshold(delta)}`,
    )
    .join('; ');
}

function describeRate(rows: readonly Row[], place: string): string {
  const parts = rateParts(rows);
  if (!parts) return '';
  const { lambda, zeros, jumps, gain, gainError } = parts;
  return (
    `${fixed(lambda)}${place}, where Brownian motion has 1; it is 1 over the mean overshoot. Of 1/λ − 1 = ${signed(1 / lambda - 1)}, ` +
    `zero lengths give ${signed(zeros)}, jumps past δ ${signed(jumps)}, and the gain ${interval(gain, gainError, 2).replace(/^[-\d.]+/, signed(gain))}`
  );
}

function factsOf(analysis: Analysis): [string, string][] {
  const { rows, usable, fairGame, priceChanges } = analysis;
  if (!usable) {
    const resolved = rows.filter((row) => isResolved(row, priceChanges ?? 0));
    const best = resolved.length > 0 ? resolved : rows.filter(isBusy).slice(-1);
    const gains = gainsIn(rows);
    return [
      ['Fair game', describeTest(analysis)],
      [
        'By threshold',
        gains && !headlineOf(analysis).includes(gains.replace(/^\w+ at /, '')) ? `the series ${gains}` : '',
      ],
      ['Gain', describeGain(rowsIn(rows, fairGame))],
      ['λ', best.length > 0 ? describeRate(best, ` at δ = ${rangeOf(rangeOver(best))}`) : ''],
    ];
  }
  const inside = rowsIn(rows, usable);
  return [
    ['Fair game', describeTest(analysis)],
    ['Below the range', beyondRange(analysis, 'below')],
    ['Above the range', beyondRange(analysis, 'above')],
    ['Gain in it', describeGain(inside)],
    [
      'Dc share',
      `${interval(usable.dcPct, usable.seDcPct, 1)} % of the events; a fair game with these steps has about ${fixed(fairGameShare(inside), 1)} %, and with very fine ones ${fixed(100 * RENEWAL_SHARE, 1)} %`,
    ],
    [
      'Exponent β',
      `${interval(usable.beta, usable.seBeta, 2)} for the count of Dcs against δ, allowing for jumps; a fair game has -2`,
    ],
    ['λ', describeRate(inside, '')],
  ];
}

/** The verdict, for a reader who has not read the paper. */
export function analysisSummary(analysis: Analysis): Table {
  const { zone, sigma, priceChanges } = analysis;
  // A result that a program stored itself may lack the field.
  const hasVerdict = typeof priceChanges === 'number';
  const verdict = hasVerdict
    ? headlineOf(analysis)
    : sigma === null
      ? 'none, since it needs tick data.'
      : `none, since this result was saved by an earlier version. ${HOW_TO_UPGRADE}`;
  const paper = zone
    ? `δ = ${rangeOf(zone)} (${counted(zone.nDeltas, 'threshold')}), with a share of ${fixed(zone.meanDcPct, 1)} %, for comparison`
    : 'none';
  return {
    kind: 'table',
    caption: `${describeSource({ ...analysis, priceChanges: priceChanges ?? null })}\n\nVerdict: ${verdict}`,
    columns: [
      { title: '', type: 'text' },
      { title: '', type: 'text' },
    ],
    rows: [...(hasVerdict ? factsOf(analysis) : []), ["Paper's zone", paper]].filter(
      ([, fact]) => fact !== '',
    ),
    ...(analysis.fairGame && { note: LEGEND }),
    isProse: true,
  };
}
