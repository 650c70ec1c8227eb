// How often the verdict and the other tests are right, on simulated paths.
import { finding, table, type Finding, type Table } from '../../exhibit/exhibits';
import { sentences, spanOf } from '../../exhibit/wording';
import { present, proportionError } from '../../stats/descriptive';
import { LEVEL } from '../../stats/distributions';
import { fixed } from '../../support/number-format';
import { grouped, listed } from '../../support/words';
import { FEWEST_TO_REJECT } from '../surrogates/compute';
import type { ModelOutcome, StudyModel, VerdictStudy } from './compute';
import { SURROGATE_TICKS, type OtherTest } from './path-tests';

const MODEL_NAMES: Record<StudyModel, string> = {
  walk: 'Gaussian walk',
  garch: 'GARCH',
  stochasticVolatility: 'SV, fat tails',
  noisyWalk: 'Walk with noise',
  reverting: 'Fractional, H = 0.45',
  trending: 'Fractional, H = 0.55',
};

const TEST_NAMES: Record<OtherTest, string> = {
  gainByVolatility: 'the gain by volatility',
  gainBySpread: 'the gain by spread',
  gainByOrderFlow: 'the gain by order flow',
  gainByTradeImbalance: 'the gain by trade imbalance',
  weibull: "the Weibull shape against a walk's",
  gamma: "the Gamma shape against a walk's",
  lengthSerial: 'the serial correlation of lengths',
  expLillieforsP: 'the exponential law of lengths',
  geoChi2p: 'the geometric law by χ²',
  geoKSp: 'the geometric law by its distance',
  waitSerial: 'the serial correlation of waits',
  waitExponential: 'the exponential law of waits',
  gaussian: 'Gaussian surrogates',
  shuffled: 'shuffled surrogates',
  signs: 'surrogates with random signs',
  rounded: 'rounded surrogates',
};

const percent = (rate: number | null | undefined): string =>
  fixed(typeof rate === 'number' ? 100 * rate : null, 1);
const fairGames = ({ models }: VerdictStudy): ModelOutcome[] => models.filter(({ isFairGame }) => isFairGame);
const basis = ({ paths, ticks }: VerdictStudy): string =>
  `Simulated: ${grouped(paths)} paths of ${grouped(ticks)} ticks for each model.`;

function ratesOf(
  study: VerdictStudy,
): { test: OtherTest; rates: (ModelOutcome['otherTests'][number] | undefined)[] }[] {
  return (Object.keys(TEST_NAMES) as OtherTest[])
    .map((test) => ({
      test,
      rates: fairGames(study).map(({ otherTests }) => otherTests.find((one) => one.test === test)),
    }))
    .filter(({ rates }) => rates.some(Boolean));
}

/** The level and the power of the verdict, and how often each other test rejects a fair game. */
export function studyTables(study: VerdictStudy): { verdict: Table; otherTests: Table } {
  const verdict = study.models.map((outcome) => {
    const covers = (rate: number | null): string => (outcome.isFairGame ? percent(rate) : '');
    return {
      Model: MODEL_NAMES[outcome.model],
      Rejected: percent(outcome.rejects),
      'Every scale': percent(outcome.everyScale),
      'Has a range': percent(outcome.hasRange),
      'Share (%)': fixed(outcome.meanDcPct, 1),
      'Fair game': fixed(outcome.meanFairDcPct, 1),
      'β covers': covers(outcome.betaCovers),
      'Share covers': covers(outcome.shareCovers),
    };
  });
  const otherTests = ratesOf(study).map(({ test, rates }) => ({
    'Test of': TEST_NAMES[test],
    ...Object.fromEntries(
      fairGames(study).map(({ model }, i) => [MODEL_NAMES[model], percent(rates[i]?.rejects)]),
    ),
  }));
  return {
    verdict: table(
      'The verdict on simulated paths, in percent of them.',
      verdict,
      `${basis(study)} SV is stochastic volatility. A model that is no fair game counts as rejected only with the right sign. “Every scale” counts the paths that are said to trend or revert at all scales. Beside the mean share stands its approximation for a fair game with the same jumps. The last two columns are how often a 95 % interval covers −2, and the mean share.`,
    ),
    otherTests: table(
      'The percentage of fair games that each other test rejects at the 5 % level.',
      otherTests,
      `${basis(study)} Each is tested at the threshold that the report would take. The spread follows the recent absolute returns, and the flow each tick's return. Surrogates, ${FEWEST_TO_REJECT} of each kind, are made of the first ${grouped(SURROGATE_TICKS)} ticks, which for the rounded ones are put on a grid.`,
    ),
  };
}

/** What the study of the verdict shows. */
export function studyFinding(study: VerdictStudy): Finding {
  const [fair, unfair] = [fairGames(study), study.models.filter(({ isFairGame }) => !isFairGame)];
  const span = (outcomes: ModelOutcome[], of: (outcome: ModelOutcome) => (number | null)[]): string =>
    spanOf(
      present(outcomes.flatMap(of)).map((rate) => 100 * rate),
      1,
    );
  const holdsLevel = (rate?: { paths: number; rejects: number }): boolean =>
    !rate || rate.rejects <= LEVEL + 3 * proportionError(LEVEL, rate.paths);
  const tests = ratesOf(study);
  const names = (test: (rates: (typeof tests)[number]['rates']) => boolean): string =>
    listed(tests.filter(({ rates }) => test(rates)).map(({ test: name }) => TEST_NAMES[name]));
  const [sound, partly, never] = [
    names((rates) => rates.every(holdsLevel)),
    names((rates) => rates.some(holdsLevel) && !rates.every(holdsLevel)),
    names((rates) => !rates.some(holdsLevel)),
  ];
  const noisy = unfair.find(({ model }) => model === 'noisyWalk');
  const fractional = unfair.filter((outcome) => outcome !== noisy);
  return finding(
    sentences(
      fair.length > 0 &&
        `The fair-game test rejects ${span(fair, ({ rejects }) => [rejects])} % of the fair games.`,
      fair.some(({ hasRange }) => hasRange > 0) &&
        `Their intervals of β and of the share cover ${span(fair, ({ betaCovers, shareCovers }) => [betaCovers, shareCovers])} %.`,
      unfair.length > 0 &&
        `The test rejects ${span(unfair, ({ rejects }) => [rejects])} % of the other series, with the right sign.`,
      fractional.length > 0 &&
        `A usable range is no proof of a fair game: ${span(fractional, ({ hasRange }) => [hasRange])} % of the fractional paths have one, since few cycles hide a gain. The warning that a gain is there at every scale is given for ${span(fractional, ({ everyScale }) => [everyScale])} % of them${noisy ? `, and wrongly for ${percent(noisy.everyScale)} % of the walks with noise` : ''}.`,
    ),
    sentences(
      sound && `These tests hold their level on every fair game: ${sound}.`,
      partly && `These hold it on some, and respond on others to steps of unequal size: ${partly}.`,
      never && `These reject too often on each of them: ${never}.`,
      (partly || never) && 'Where one of those rejects, that is no evidence against a fair game.',
    ),
  );
}
