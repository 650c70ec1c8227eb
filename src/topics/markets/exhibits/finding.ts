// What the markets show, in words. Each sentence is said only where the numbers bear it out.
import { finding, NO_DATA, type Finding } from '../../../exhibit/exhibits';
import { labelOf, marketsOf, sentences, spanOf, whichOf } from '../../../exhibit/wording';
import { present } from '../../../stats/descriptive';
import { Z_95 } from '../../../stats/distributions';
import { fixed, threshold } from '../../../support/number-format';
import { grouped, listed } from '../../../support/words';
import type { Dataset } from '../../datasets/dataset';
import { wholeDaysOf } from '../../datasets/exhibits/table';
import { RENEWAL_SHARE } from '../../paper/readings';
import { PAPER_RULE } from '../../paper/zone';
import { persistenceOf } from '../../verdict/persistence';
import { CHANGES_FOR_A_RANGE, foundGain, isResolved } from '../../verdict/thresholds';
import type { Usable } from '../../verdict/usable';
import { finerBehaviour, finerRows, hasSoundRange } from './markets';

/** A sample shorter than this has seen few states of its market. */
const SHORT_SAMPLE_DAYS = 90;

/** The markets that could be tested. */
export function testedMarkets(datasets: readonly Dataset[]): Dataset[] {
  return marketsOf(datasets).filter(({ analysis }) => analysis.fairGame);
}

const rangesOf = (group: readonly Dataset[]): Usable[] =>
  present(group.map(({ analysis }) => analysis.usable));

function covers(value: number, error: number | null, target: number): boolean {
  return Math.abs(value - target) <= Z_95 * (error ?? 0);
}

/** Those of the markets with a sound range whose interval of the share covers `share`, in percent. */
export function withShare(markets: readonly Dataset[], share = 100 * RENEWAL_SHARE): Dataset[] {
  return markets
    .filter(hasSoundRange)
    .filter(({ analysis: { usable } }) => usable && covers(usable.dcPct, usable.seDcPct, share));
}

/** Which markets have a range without a gain, how far it reaches, and the share and the exponent in it. */
export function rangesSentence(markets: readonly Dataset[]): string {
  const sound = markets.filter(hasSoundRange);
  if (sound.length === 0) return '';
  const span = (of: (range: Usable) => number, digits: number): string =>
    spanOf(rangesOf(sound).map(of), digits);
  return `In ${whichOf(sound, markets)} there is a range of thresholds in which no trend or reversion is found. It spans a factor of ${span(({ minDelta, maxDelta }) => maxDelta / minDelta, 1)} in δ, with a share of ${span(({ dcPct }) => dcPct, 1)} % and an exponent of ${span(({ beta }) => beta, 2)}.`;
}

function precisionSentences(markets: readonly Dataset[]): string {
  const sound = markets.filter(hasSoundRange);
  if (sound.length === 0) return '';
  const brownian = sound.filter(
    ({ analysis: { usable } }) => usable && covers(usable.beta, usable.seBeta, -2),
  );
  const coverage = (value: string, some: Dataset[]): string => {
    const missed = sound.filter((dataset) => !some.includes(dataset));
    if (some.length === 0) return `${sound.length > 1 ? 'never covers' : 'does not cover'} ${value}`;
    if (missed.length === 0)
      return `covers ${value}${sound.length > 1 ? ` for ${whichOf(some, sound)}` : ''}`;
    return missed.length <= some.length
      ? `covers ${value} except for ${whichOf(missed, sound)}`
      : `covers ${value} only for ${whichOf(some, sound)}`;
  };
  const margins = present(rangesOf(sound).map(({ seDcPct }) => seDcPct)).map((error) => Z_95 * error);
  const { target } = PAPER_RULE;
  return sentences(
    'The range is chosen by the gain, and a series without a gain must have about that share, so the finding is how far the range reaches.',
    `The interval of the share ${coverage('1 − 1/e', withShare(markets))}, and ${coverage(`Houweling's ${target} %`, withShare(markets, target))}.`,
    `That of the exponent ${coverage('-2', brownian)}.`,
    margins.length > 0 &&
      Math.min(...margins) > 1 &&
      `With a margin of ${spanOf(margins, 1)} points on the share, a departure of one point would likely go unseen.`,
  );
}

const PLURALS = {
  reverts: 'revert',
  trends: 'trend',
  'does both': 'do both',
  'seems to revert': 'seem to revert',
  'seems to trend': 'seem to trend',
};
type Verb = keyof typeof PLURALS;

/** "A and B revert, while C trends", of those of `some` that have a verb. */
function whoDoesWhat(
  some: readonly Dataset[],
  markets: readonly Dataset[],
  verbOf: (dataset: Dataset) => Verb | '',
): string {
  return Object.entries(PLURALS)
    .flatMap(([one, many]) => {
      const group = some.filter((dataset) => verbOf(dataset) === one);
      return group.length > 0 ? `${whichOf(group, markets)} ${group.length > 1 ? many : one}` : [];
    })
    .join(', while ');
}

/** Which markets trend and which revert below their range. */
export function finerSentence(markets: readonly Dataset[]): string {
  const sound = markets.filter(hasSoundRange);
  const clauses = whoDoesWhat(sound, markets, finerBehaviour);
  if (!clauses) return '';
  const shares = present(
    sound
      .flatMap(finerRows)
      .filter(foundGain)
      .map(({ dcPct }) => dcPct),
  );
  return `At finer thresholds ${clauses}; there the share is ${shares.length > 1 ? 'anywhere from ' : ''}${spanOf(shares, 0)} %.`;
}

function behaviourAtEveryScale({ analysis }: Dataset): Verb | '' {
  const [persistence, trends] = [persistenceOf(analysis.rows, analysis), (analysis.fairGame?.t ?? 0) > 0];
  if (persistence === 'likely') return trends ? 'seems to trend' : 'seems to revert';
  return persistence === 'found' ? (trends ? 'trends' : 'reverts') : '';
}

/** Why the other markets have no sound range. Being too short for one is no evidence against a fair game. */
export function withoutRangeSentences(markets: readonly Dataset[]): string {
  const rest = markets.filter((dataset) => !hasSoundRange(dataset));
  // A short series is tested at fine thresholds alone, so "every scale" would say too much.
  const short = rest.filter(
    ({ analysis }) => !analysis.usable && (analysis.priceChanges ?? 0) < CHANGES_FOR_A_RANGE,
  );
  const long = rest.filter((dataset) => !short.includes(dataset));
  const patchy = long.filter((dataset) => !behaviourAtEveryScale(dataset));
  const throughout = whoDoesWhat(long, markets, behaviourAtEveryScale);
  const somewhere = whoDoesWhat([...short, ...patchy], markets, finerBehaviour);
  return sentences(
    throughout && `At every scale tested, ${throughout}.`,
    short.length > 0 &&
      `A range takes about ${grouped(CHANGES_FOR_A_RANGE)} price changes, and ${whichOf(short, markets)} ${short.length > 1 ? 'have' : 'has'} fewer.`,
    patchy.length > 0 &&
      `For ${whichOf(patchy, markets)}, no range is found that is free of trends and reversion and has cycles enough.`,
    somewhere && `At some thresholds ${somewhere}.`,
  );
}

/** The largest gain or loss that single steps do not shape. */
function strongestSentence(markets: readonly Dataset[]): string {
  const [strongest] = markets
    .flatMap((dataset) =>
      finerRows(dataset)
        .filter((row) => isResolved(row, dataset.analysis.priceChanges ?? 0) && foundGain(row))
        .map(({ delta, meanGain }) => ({ dataset, delta, gain: meanGain ?? 0 })),
    )
    .sort((a, b) => Math.abs(b.gain) - Math.abs(a.gain));
  if (!strongest) return '';
  const { dataset, delta, gain } = strongest;
  return `Among the resolved thresholds the effect is strongest in ${labelOf(dataset)} at δ = ${threshold(delta)}, where following the trend ${gain > 0 ? 'gains' : 'loses'} ${fixed(Math.abs(gain))} of a threshold per cycle, before costs.`;
}

/** The share of the time of either that both cover. */
function overlapOf(pair: readonly Dataset[]): number {
  const [starts, ends] = (['start', 'end'] as const).map((side) =>
    pair.map(({ analysis }) => Date.parse(analysis.source[side] ?? '')),
  );
  return (Math.min(...ends) - Math.max(...starts)) / (Math.max(...ends) - Math.min(...starts));
}

/** Two feeds of one instrument over the same days, of which one trends at a threshold where the other reverts. */
export function opposedFeeds(
  markets: readonly Dataset[],
): [trending: Dataset, reverting: Dataset] | undefined {
  const deltasWith = (sign: number, dataset: Dataset): number[] =>
    finerRows(dataset)
      .filter((row) => foundGain(row) === sign)
      .map(({ delta }) => delta);
  return markets
    .flatMap((one) =>
      markets
        .filter(({ instrument }) => instrument && instrument === one.instrument)
        .map((other): [Dataset, Dataset] => [one, other]),
    )
    .find(
      (pair) =>
        overlapOf(pair) > 0.9 &&
        deltasWith(1, pair[0]).some((delta) => deltasWith(-1, pair[1]).includes(delta)),
    );
}

function feedsSentence(markets: readonly Dataset[]): string {
  const pair = opposedFeeds(markets);
  return pair
    ? `${listed(pair.map(labelOf))} quote one instrument on the same days, yet the first trends at thresholds where the second reverts. There the share describes the feed, and not the market.`
    : '';
}

/** "5 to 15 days", if every sample is short. */
export function shortSpanOf(markets: readonly Dataset[]): string {
  const days = present(markets.map(wholeDaysOf));
  if (days.length === 0 || Math.max(...days) > SHORT_SAMPLE_DAYS) return '';
  return Math.max(...days) === 1 ? 'a day or less' : `${spanOf(days, 0)} days`;
}

function limitsSentence(markets: readonly Dataset[]): string {
  const [span, ranges] = [shortSpanOf(markets), rangesOf(markets)];
  if (!span) return '';
  const reach =
    ranges.length > 0
      ? `at thresholds above ${threshold(Math.max(...ranges.map(({ maxDelta }) => maxDelta)))}, `
      : '';
  return `The ${markets.length > 1 ? 'samples span' : 'sample spans'} ${span}, and not years. That cannot show what holds ${reach}in a crisis or in other years, and too few cycles can hide a gain at the upper end of a range.`;
}

/** What the datasets with ticks show: how far their usable ranges reach, what lies below, and what they cannot show. */
export function marketsFinding(datasets: readonly Dataset[]): Finding {
  const markets = testedMarkets(datasets);
  if (markets.length === 0) return finding(NO_DATA);
  return finding(
    sentences(rangesSentence(markets), precisionSentences(markets)),
    sentences(
      finerSentence(markets),
      withoutRangeSentences(markets),
      strongestSentence(markets),
      feedsSentence(markets),
    ),
    limitsSentence(markets),
  );
}
