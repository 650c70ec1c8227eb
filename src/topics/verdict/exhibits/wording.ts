// The verdict in words, for the summary and the report alike. Each sentence is said only where the numbers bear it out.
import { rangeOf, sentences } from '../../../exhibit/wording';
import { LEVEL } from '../../../stats/distributions';
import { fixed, threshold } from '../../../support/number-format';
import { counted, grouped, listed } from '../../../support/words';
import type { Analysis } from '../../analysis/analysis';
import { PAPER_GRID } from '../../analysis/grid';
import type { Row } from '../../analysis/row';
import { SIGN_FLIPS, type FairGame } from '../fair-game';
import { persistenceOf } from '../persistence';
import {
  CHANGES_FOR_A_RANGE,
  CHANGES_PER_CYCLE,
  FEWEST_CYCLES,
  FEWEST_EVENTS,
  FEWEST_THRESHOLDS,
  foundGain,
  isBusy,
  isResolved,
  rangeOver,
  runsOf,
} from '../thresholds';

const verbOf = (sign: number): string => (sign > 0 ? 'trends' : 'reverts');

export function isRejected(fairGame: FairGame | null): boolean {
  return fairGame !== null && fairGame.p <= LEVEL;
}

/** The least p-value that the draws can give is a bound. */
export function fairGameP({ p }: FairGame): string {
  return p <= 1 / (1 + SIGN_FLIPS) ? `≤${p}` : p < 0.1 ? String(Number(p.toPrecision(2))) : fixed(p);
}

/** "reverts at δ = 1e-5 to 4e-4 and trends at δ = 0.01"; empty where no gain is found. */
export function gainsIn(rows: readonly Row[]): string {
  const runs = runsOf(rows, (row) => isBusy(row) && foundGain(row));
  const signs = [...new Set(runs.map(([first]) => foundGain(first)))];
  return signs
    .map((sign) => {
      const own = runs.filter(([first]) => foundGain(first) === sign);
      const ranges = own.map((run) => rangeOf(rangeOver(run)));
      return `${verbOf(sign)} at ${own.length > 2 ? `${own.flat().length} thresholds from δ = ${rangeOf(rangeOver(own.flat()))}` : `δ = ${listed(ranges)}`}`;
    })
    .join(', and ');
}

/** What is wrong with taking the series for a fair game; empty if nothing was found. `subject` starts the sentence. */
export function departureOf(analysis: Analysis, subject = 'The series'): string {
  const { rows, fairGame } = analysis;
  if (!fairGame) return '';
  const [persistence, gains, verb] = [persistenceOf(rows, analysis), gainsIn(rows), verbOf(fairGame.t)];
  if (persistence === 'found') return `${subject} ${verb} at every scale tested, δ = ${rangeOf(fairGame)}.`;
  if (persistence === 'likely')
    return `${subject} ${verb}, and seems to at every scale: its gain does not fade over δ = ${rangeOf(fairGame)}.`;
  if (!isRejected(fairGame)) return '';
  return gains.includes(verb)
    ? `${subject} ${gains}.`
    : `${subject} ${verb} somewhere in δ = ${rangeOf(fairGame)}, by the test, though no single threshold shows it clearly.`;
}

/** Why there is no usable range. */
export function whyNoRange({ rows, priceChanges }: Analysis): string {
  const changes = priceChanges ?? 0;
  const resolved = rows.filter((row) => isResolved(row, changes)).length;
  if (resolved >= FEWEST_THRESHOLDS)
    return 'no three neighbouring thresholds have cycles enough and are free of trend and reversion';
  if (changes < CHANGES_FOR_A_RANGE)
    return `the series is too short for a range, which takes about ${grouped(CHANGES_FOR_A_RANGE)} price changes; it has ${grouped(changes)}`;
  const [first, last] = [rows[0].delta, rows[rows.length - 1].delta];
  const coversDefault = first <= PAPER_GRID.min && last >= PAPER_GRID.max && rows.length >= PAPER_GRID.n;
  const most = grouped(Math.floor(changes / CHANGES_PER_CYCLE));
  const found = resolved === 0 ? 'none has' : `only ${resolved} ${resolved === 1 ? 'has' : 'have'}`;
  const advice = coversDefault
    ? resolved === 0
      ? ''
      : '; a finer grid may help'
    : '; try a wider or finer grid';
  return `a range takes three thresholds with ${FEWEST_EVENTS} events or more and ${FEWEST_CYCLES} to ${most} cycles, and ${found} that${advice}`;
}

/** The verdict on a series with ticks. Trends and reversion come first. */
export function headlineOf(analysis: Analysis): string {
  const { rows, usable, fairGame } = analysis;
  if (!usable) {
    const runsOneWay = !fairGame && rows.some(({ nEv }) => nEv >= FEWEST_EVENTS);
    return sentences(
      departureOf(analysis),
      runsOneWay && `The series runs one way for long stretches, and turns too seldom to be tested.`,
      `No δ can be recommended: ${whyNoRange(analysis)}.`,
    );
  }
  const range = `δ from ${rangeOf(usable)} (${percent(usable.minDelta)} to ${percent(usable.maxDelta)} %)`;
  const departure = departureOf(analysis);
  if (persistenceOf(rows, analysis))
    return `${departure} For ${range} no single threshold shows that, but their few cycles can hide it: use them with care.`;
  const isDoubtful = departure !== '' && !gainsIn(rows).includes(verbOf(fairGame?.t ?? 0));
  return sentences(
    departure,
    `Use ${range}${isDoubtful ? ', with care' : ', where no trend or reversion was found'}.`,
  );
}

function percent(delta: number): string {
  return String(Number((100 * delta).toPrecision(2)));
}

/** What the thresholds on one side of the usable range show. */
export function beyondRange({ rows, usable, priceChanges }: Analysis, side: 'below' | 'above'): string {
  if (!usable) return '';
  const beyond = rows.filter(({ delta }) =>
    side === 'below' ? delta < usable.minDelta : delta > usable.maxDelta,
  );
  if (beyond.length === 0) return 'not analysed: the grid ends here';
  const gains = gainsIn(beyond);
  if (side === 'below') {
    if (gains) return `the series ${gains}`;
    return beyond.some((row) => isBusy(row) && !isResolved(row, priceChanges ?? 0))
      ? `too coarse to tell: a cycle spans fewer than ${CHANGES_PER_CYCLE} price changes, so single steps shape the counts`
      : 'too few events to tell';
  }
  const scarce = beyond.find((row) => !isBusy(row));
  return [
    gains && `the series ${gains}`,
    scarce &&
      `too few events to tell from δ = ${threshold(scarce.delta)} on, which has ${counted(scarce.nDc, 'cycle')} and ${counted(scarce.nEv, 'event')}`,
  ]
    .filter(Boolean)
    .join('; ');
}
