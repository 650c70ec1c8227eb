// The abstract and the conclusion.
import { finding, NO_DATA, type Finding } from '../../../exhibit/exhibits';
import { about, labelsOf, marketsOf, sentences, spanOf, whichOf } from '../../../exhibit/wording';
import { fixed } from '../../../support/number-format';
import { grouped } from '../../../support/words';
import { auditPaper } from '../../audit/compute';
import { cellsFromCounts } from '../../audit/exhibits';
import type { Dataset } from '../../datasets/dataset';
import { hasFit } from '../../paper/exhibits/wording';
import { zoneSharesOf } from '../../paper/exhibits/zones';
import { RENEWAL_SHARE } from '../../paper/readings';
import { behavioursOf } from '../../verdict/exhibits/across';
import { fairGameShares } from '../../verdict/exhibits/jumps';
import {
  differing,
  gainSentences,
  opposedFeeds,
  rangesSentences,
  shortSpanOf,
  testedMarkets,
  withoutRangeSentences,
  withRange,
} from './finding';

function publishedSentence(datasets: readonly Dataset[]): string {
  return about(
    datasets,
    (dataset) => dataset.origin === 'published' && hasFit(dataset),
    (_names, group) =>
      `In Houweling's cryptocurrency data, the share in the scaling zone is ${spanOf(zoneSharesOf(group), 2)} %.`,
  );
}

function marketSentences(datasets: readonly Dataset[]): string {
  const markets = testedMarkets(datasets);
  const [instrument, span] = [opposedFeeds(markets)?.[0].instrument, shortSpanOf(markets)];
  return sentences(
    markets.length > 1 && `We test ${labelsOf(markets)}${span && `, over ${span} each`}.`,
    rangesSentences(markets),
    gainSentences(markets),
    withoutRangeSentences(markets),
    instrument &&
      `Two feeds of ${instrument} disagree at some thresholds, so there the share describes the feed and not the market.`,
    about(
      marketsOf(datasets),
      ({ analysis }) => !analysis.fairGame,
      (names) => `The gain could not be tested for ${names}.`,
    ),
  );
}

/** The results of the datasets, in a paragraph. */
export function overviewFinding(datasets: readonly Dataset[]): Finding {
  return finding(sentences(publishedSentence(datasets), marketSentences(datasets)) || NO_DATA);
}

/** The abstract of the replication. */
export function abstractFinding(datasets: readonly Dataset[]): Finding {
  const { all, agreeing } = cellsFromCounts(auditPaper());
  return finding(
    sentences(
      `Houweling (2025) reports that directional changes make up about 1 − 1/e, or ${fixed(100 * RENEWAL_SHARE)} %, of all events in intrinsic time, wherever event counts follow a power law.`,
      `His results reproduce from his published counts, in ${grouped(agreeing)} of ${grouped(all)} supplementary cells.`,
      publishedSentence(datasets),
      `The constant is not particular to markets: it is the limit of any fair game with small steps, and simulated fair games with larger steps have ${fairGameShares()} %.`,
      'An exact identity splits a departure from it into what large steps cause and what trends or reversion cause, and gives a test for the latter.',
      marketSentences(datasets),
    ),
  );
}

function answerOn(markets: readonly Dataset[]): string {
  if (markets[0]?.origin !== 'ticks')
    return 'Whether it holds in other markets takes their ticks, and this report has none that could be tested.';
  const [shown, unshown, behaviours] = [
    withRange(markets, true),
    withRange(markets, false),
    behavioursOf(markets),
  ];
  const apart = differing(shown, 'dcPct', 100 * RENEWAL_SHARE);
  const atLimit = shown.filter((dataset) => !apart.includes(dataset));
  const departing = markets.filter((dataset) => behaviours.get(dataset));
  const [instrument, span] = [opposedFeeds(markets)?.[0].instrument, shortSpanOf(markets)];
  return sentences(
    shown.length === 0 &&
      'None of our samples is shown to be a fair game over a range of thresholds, so none shows that the constant holds.',
    atLimit.length > 0 &&
      `Within its errors, the constant holds in ${whichOf(atLimit, markets)}, over a range of thresholds that is shown to be fair.`,
    apart.length > 0 &&
      `In ${whichOf(apart, markets)} the share differs from the constant in a range that is shown to be fair, as large steps can make it do.`,
    unshown.length > 0 &&
      `In ${whichOf(unshown, markets)} there is a range in which no gain is found, but its cycles are too few to rule one out.`,
    departing.length > 0 &&
      `We find trends or reversion at some thresholds in ${whichOf(departing, markets)}${instrument ? `, and for ${instrument} the feed decides which` : ''}.`,
    withoutRangeSentences(markets),
    span &&
      `Samples of ${span} leave open what holds over years, and at the thresholds that only years can fill.`,
  );
}

/** The conclusion of the replication. */
export function conclusionFinding(datasets: readonly Dataset[]): Finding {
  return finding(
    "The paper's numbers reproduce, but its constant is a property of fair games and not of markets in particular. A share near 1 − 1/e is what prices give if their signs cannot be foreseen and their steps are small beside the threshold. A share of 61 % needs nothing more than larger steps.",
    answerOn(testedMarkets(datasets)),
    'So thresholds are better chosen by the gain than by the share, which quote noise and large steps can push either way. What is particular to a market, or to its feed, is where the gain departs from zero.',
  );
}
