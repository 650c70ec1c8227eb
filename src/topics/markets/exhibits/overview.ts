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
import { fairGameShares } from '../../verdict/exhibits/jumps';
import {
  finerSentence,
  opposedFeeds,
  rangesSentence,
  shortSpanOf,
  testedMarkets,
  withoutRangeSentences,
  withShare,
} from './finding';
import { finerBehaviour, hasSoundRange } from './markets';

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
    rangesSentence(markets),
    finerSentence(markets),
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
  const [sound, atLimit] = [markets.filter(hasSoundRange), withShare(markets)];
  const departing = sound.filter(finerBehaviour);
  const [instrument, span] = [opposedFeeds(markets)?.[0].instrument, shortSpanOf(markets)];
  return sentences(
    atLimit.length > 0
      ? `Within its errors, the constant holds in ${whichOf(atLimit, markets)}, over a range of thresholds at which the prices cannot be told from a fair game.`
      : sound.length > 0
        ? 'In our samples the share differs from the constant even where no gain is found, as large steps can make it do.'
        : 'None of our samples has a range of thresholds at which to look for the constant.',
    departing.length > 0 &&
      `At finer thresholds we find trends or reversion in ${whichOf(departing, markets)}${instrument ? `, and for ${instrument} the feed decides which` : ''}.`,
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
