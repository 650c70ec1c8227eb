import type { Table } from '../../../exhibit/exhibits';
import { interval, rangeOf, sentences } from '../../../exhibit/wording';
import { fixed, signed } from '../../../support/number-format';
import { counted } from '../../../support/words';
import { HOW_TO_UPGRADE } from '../../datasets/exhibits/left-out';
import { RENEWAL_SHARE } from '../../paper/readings';
import { rowsIn } from '../../paper/zone';
import {
  differenceOf,
  DIFFERENCES,
  fairGameP,
  headlinesOf,
  isRejected,
  openRows,
  readingsOf,
  STRIP_KEY,
  stripOf,
  whyNoRange,
} from '../../verdict/exhibits/wording';
import { fairGameShare, rateParts } from '../../verdict/rate-parts';
import { decidingRow } from '../../verdict/readings';
import {
  FEWEST_CYCLES,
  FEWEST_EVENTS,
  FOUND_BEYOND,
  isBusy,
  isResolved,
  rangeOver,
} from '../../verdict/thresholds';
import type { Analysis } from '../analysis';
import type { Row } from '../row';

const legendOf = ({ options }: Analysis): string =>
  'δ is the move that counts as a turn, or directional change (Dc). A cycle runs from one Dc to the next. Its gain is what following ' +
  'the trend earns in it before costs. A fair game, such as a random walk, has no gain. A threshold reads fair if its mean gain, ' +
  `give or take ${FOUND_BEYOND} standard errors, lies within ${options.margin} δ of zero. Each ± is a 95 % interval.`;

function describeSource({
  source: { ticks, start, end, files },
  priceChanges,
  dailyVolatility,
}: Analysis): string[][] {
  const changes = priceChanges === null ? '' : `, ${counted(priceChanges, 'price change')}`;
  return [
    ['Series', `${counted(ticks, 'tick')}${changes}${start && end ? `, ${start} to ${end}` : ''}`],
    ['Price', files[0]?.priceColumn ?? ''],
    [
      'Volatility',
      dailyVolatility === null ? '' : `${Number((100 * dailyVolatility).toPrecision(2))} % per calendar day`,
    ],
  ];
}

function describeTest(analysis: Analysis): string {
  const { fairGame } = analysis;
  if (!fairGame)
    return `too few events to test: no threshold has ${FEWEST_EVENTS} events and ${FEWEST_CYCLES} cycles`;
  const p = fairGameP(fairGame)
    .replace(/^≤/, '≤ ')
    .replace(/^(?=\d)/, '= ');
  const outcome = isRejected(fairGame.p)
    ? `finds ${fairGame.t > 0 ? 'a trend' : 'reversion'} somewhere in`
    : 'finds no gain in';
  const difference = differenceOf(analysis);
  return sentences(
    `${outcome} δ = ${rangeOf(fairGame)} (t = ${fixed(fairGame.t, 1)}, p ${p}).`,
    difference && DIFFERENCES[difference],
  );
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

function factsOf(analysis: Analysis): string[][] {
  const { rows, usable, fairGame, priceChanges } = analysis;
  const readings = [
    ...(fairGame
      ? [
          ['Readings', stripOf(analysis)],
          ['', STRIP_KEY],
          ['', readingsOf(analysis)],
        ]
      : []),
    ['Fair-game test', describeTest(analysis)],
  ];
  if (!usable) {
    const resolved = rows.filter((row) => isResolved(row, priceChanges ?? 0));
    const best = resolved.length > 0 ? resolved : rows.filter(isBusy).slice(-1);
    return [
      ...readings,
      ['Usable range', openRows(analysis).length > 0 ? `none: ${whyNoRange(analysis)}` : ''],
      ['λ', best.length > 0 ? describeRate(best, ` at δ = ${rangeOf(rangeOver(best))}`) : ''],
    ];
  }
  const inside = rowsIn(rows, usable);
  const doubt = decidingRow(rows, usable)?.reading;
  return [
    ...readings,
    [
      'Usable range',
      sentences(
        `δ = ${rangeOf(usable)}, where cycles span many steps and no gain is found.`,
        !usable.shown &&
          (doubt
            ? `The series ${doubt} below it, and that may go on through it, unseen.`
            : 'No threshold up to there is decided.'),
        'The next three rows are over this range.',
      ),
    ],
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
  const verdict =
    priceChanges !== null
      ? headlinesOf(analysis).join('\n')
      : sigma === null
        ? 'none, since it needs tick data.'
        : `none, since this result was saved by an earlier version. ${HOW_TO_UPGRADE}`;
  const paper = zone
    ? `δ = ${rangeOf(zone)} (${counted(zone.nDeltas, 'threshold')}), with a share of ${fixed(zone.meanDcPct, 1)} %, for comparison`
    : 'none';
  const facts = [
    ...describeSource(analysis),
    ...(priceChanges === null ? [] : factsOf(analysis)),
    ["Paper's zone", paper],
  ];
  return {
    kind: 'table',
    caption: `Verdict: ${verdict}`,
    columns: [
      { title: '', type: 'text' },
      { title: '', type: 'text' },
    ],
    rows: facts.filter(([, fact]) => fact !== ''),
    ...(analysis.fairGame && { note: legendOf(analysis) }),
    isProse: true,
  };
}
