// How often the verdict is right, on whole simulated price paths.
import { Counter } from '../../dcos/scan/counter';
import { logPricesOf } from '../../series/logs';
import type { TimedSeries } from '../../series/series';
import {
  simulateBrownian,
  simulateFractional,
  simulateGarch,
  simulateNoisyWalk,
  simulateStochasticVolatility,
} from '../../series/simulate';
import type { BrownianOptions } from '../../series/simulation-options';
import { mean, present } from '../../stats/descriptive';
import { LEVEL, Z_95 } from '../../stats/distributions';
import { optionCheck } from '../../support/check-options';
import { listOf, oneOf, SWITCH, wholeNumber, type Values } from '../../support/options';
import { Task, TASK, type TaskOptions } from '../../support/task';
import { thresholdsOf } from '../analysis/grid';
import { rowsIn } from '../paper/zone';
import { verdictOf } from '../verdict/compute';
import { DEFAULT_MARGIN } from '../verdict/options';
import { fairGameShare } from '../verdict/rate-parts';
import { readingEverywhere, withVerdictReadings } from '../verdict/readings';
import { foundGain, isBusy } from '../verdict/thresholds';
import { otherPValues, type OtherTest } from './path-tests';

/** `sign` is that of the true gain: 0 in a fair game. */
const MODELS = {
  walk: { sign: 0, simulate: simulateBrownian },
  garch: { sign: 0, simulate: simulateGarch },
  stochasticVolatility: { sign: 0, simulate: simulateStochasticVolatility },
  noisyWalk: { sign: -1, simulate: simulateNoisyWalk },
  reverting: { sign: -1, simulate: (options) => simulateFractional({ ...options, hurst: 0.45 }) },
  trending: { sign: 1, simulate: (options) => simulateFractional({ ...options, hurst: 0.55 }) },
} satisfies Record<StudyModel, { sign: number; simulate: (options: BrownianOptions) => TimedSeries }>;

/** Three fair games; a walk with quote noise of one step; and fractional Brownian motion with H = 0.45 and 0.55. */
export type StudyModel = 'walk' | 'garch' | 'stochasticVolatility' | 'noisyWalk' | 'reverting' | 'trending';

const ALL_MODELS = Object.keys(MODELS) as StudyModel[];
const MOST_PATHS = 100_000;

const OPTIONS = {
  /** The number of paths of each model. Default 1,000. */
  paths: wholeNumber(1, MOST_PATHS),
  /** The length of each path. Default 100,000. */
  ticks: wholeNumber(2, 10_000_000),
  /** The same seed gives the same result. Default 1. */
  seed: wholeNumber(0, 2 ** 32),
  /** The models to simulate. Default: all six. */
  models: listOf(oneOf(...ALL_MODELS)),
  /** False leaves out the report's other p-values, which take most of the time. */
  otherTests: SWITCH,
};
export interface VerdictStudyOptions extends Values<typeof OPTIONS>, TaskOptions {}
const checkOptions = optionCheck('studyVerdict', { ...OPTIONS, ...TASK });

/** The outcome for one model. Each rate is a fraction of the paths, from 0 to 1. */
export interface ModelOutcome {
  model: StudyModel;
  isFairGame: boolean;
  /** How often `fairGame` rejects at 5 %. If the model is not a fair game, only rejections with the right sign count. */
  rejects: number;
  /** Every busy threshold reads `trends`, or every one reads `reverts`. */
  everyScale: number;
  hasRange: number;
  /** The range is shown to be fair. */
  shown: number;
  /** The band of the gain covers zero at every busy threshold. */
  bandCovers: number;
  /** The fields from here on are over the paths with a usable range, and are null if there is none. */
  meanDcPct: number | null;
  /** The mean of what the summary gives as a fair game's share, which is an approximation. */
  meanFairDcPct: number | null;
  /** The 95 % intervals: of β around −2, and of the share around its mean over the paths. */
  betaCovers: number | null;
  shareCovers: number | null;
  /** For the fair games: how often each of the report's other tests rejects at 5 %, of the `paths` that it could judge. */
  otherTests: { test: OtherTest; paths: number; rejects: number }[];
}

export interface VerdictStudy {
  kind: 'verdictStudy';
  paths: number;
  ticks: number;
  seed: number;
  models: ModelOutcome[];
}

/**
 * Measures, on simulated price paths, how often the verdict is right: the level and the power of `fairGame`, and the coverage of `usable`.
 * @example
 * await show(await studyVerdict({ paths: 10, models: ['walk', 'trending'], otherTests: false }));
 */
export async function studyVerdict(options: VerdictStudyOptions = {}): Promise<VerdictStudy> {
  checkOptions(options);
  const { paths = 1000, ticks = 100_000, seed = 1, models = ALL_MODELS, otherTests = true } = options;
  const task = new Task(options);
  const outcomes: ModelOutcome[] = [];
  for (const model of models) {
    const judged: Judged[] = [];
    for (let path = 0; path < paths; path++) {
      task.report('simulating', (outcomes.length + path / paths) / models.length);
      await task.checkpoint();
      const ownSeed = (seed * ALL_MODELS.length + ALL_MODELS.indexOf(model)) * MOST_PATHS + path;
      judged.push(await judge(model, { ticks, seed: ownSeed }, otherTests, task));
    }
    outcomes.push(outcomeOf(model, judged));
  }
  return { kind: 'verdictStudy', paths, ticks, seed, models: outcomes };
}

interface Judged {
  rejects: boolean;
  everyScale: boolean;
  shown: boolean;
  bandCovers: boolean;
  range: { dcPct: number; shareMargin: number; fairShare: number; betaCovers: boolean } | null;
  others: Partial<Record<OtherTest, number | null>>;
}

async function judge(
  model: StudyModel,
  path: { ticks: number; seed: number },
  withOthers: boolean,
  task: Task,
): Promise<Judged> {
  const { sign, simulate } = MODELS[model];
  const series = simulate(path);
  const counter = new Counter(thresholdsOf({}), { fewestChanges: path.ticks - 1 });
  counter.push(logPricesOf(series));
  const counts = counter.counts();
  const { rows, fairGame, usable } = withVerdictReadings(
    { rows: counts, ...verdictOf(counts, path.ticks - 1) },
    DEFAULT_MARGIN,
  );
  return {
    rejects: fairGame !== null && fairGame.p <= LEVEL && sign * fairGame.t >= 0,
    everyScale: readingEverywhere(rows) !== null,
    shown: usable?.shown ?? false,
    bandCovers: !rows.filter(isBusy).some(foundGain),
    range: usable && {
      dcPct: usable.dcPct,
      shareMargin: Z_95 * (usable.seDcPct ?? 0),
      fairShare: fairGameShare(rowsIn(rows, usable)),
      betaCovers: Math.abs(usable.beta + 2) <= Z_95 * (usable.seBeta ?? 0),
    },
    others: withOthers && sign === 0 ? await otherPValues(series, rows, usable, path.seed, task) : {},
  };
}

function outcomeOf(model: StudyModel, judged: Judged[]): ModelOutcome {
  const rate = <T>(items: readonly T[], test: (item: T) => boolean): number =>
    items.filter(test).length / items.length;
  const ranges = present(judged.map(({ range }) => range));
  const meanDcPct = mean(ranges.map(({ dcPct }) => dcPct));
  const overRanges = (test: (range: (typeof ranges)[number]) => boolean): number | null =>
    ranges.length > 0 ? rate(ranges, test) : null;
  const tests = [...new Set(judged.flatMap(({ others }) => Object.keys(others) as OtherTest[]))];
  return {
    model,
    isFairGame: MODELS[model].sign === 0,
    rejects: rate(judged, ({ rejects }) => rejects),
    everyScale: rate(judged, ({ everyScale }) => everyScale),
    hasRange: ranges.length / judged.length,
    shown: rate(judged, ({ shown }) => shown),
    bandCovers: rate(judged, ({ bandCovers }) => bandCovers),
    meanDcPct: ranges.length > 0 ? Number(meanDcPct.toFixed(4)) : null,
    meanFairDcPct:
      ranges.length > 0 ? Number(mean(ranges.map(({ fairShare }) => fairShare)).toFixed(4)) : null,
    betaCovers: overRanges(({ betaCovers }) => betaCovers),
    shareCovers: overRanges(({ dcPct, shareMargin }) => Math.abs(dcPct - meanDcPct) <= shareMargin),
    otherTests: tests.flatMap((test) => {
      const values = present(judged.map(({ others }) => others[test]));
      return values.length > 0
        ? { test, paths: values.length, rejects: rate(values, (p) => p <= LEVEL) }
        : [];
    }),
  };
}
