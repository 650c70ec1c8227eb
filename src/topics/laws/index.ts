import { eachAlone } from '../recipes';
import { kindOf, resultKind } from '../result-kinds';
import { defineTopic } from '../topic';
import type { ScalingLaws } from './compute';
import { lawFiles } from './exhibits/files';
import { lawsFigure, lawsTable } from './exhibits/laws';
import { trendProfileTable, volatilityFigure, volatilityTable } from './exhibits/volatility';
import { SAVED_LAWS } from './saved';

export { scalingLaws, scalingLawsOfFiles, type ScalingLaws } from './compute';
export type { LawFit } from './fits';
export type { LawOptions } from './options';
export type { IntervalLaws, ThresholdLaws } from './rows';

const topic = defineTopic({
  result: resultKind<ScalingLaws>({
    kind: 'scalingLaws',
    madeBy: 'scalingLaws or loadLaws',
    summary: (laws) => [lawsTable(laws), volatilityTable(laws), trendProfileTable(laws)],
    files: lawFiles,
    within: ({ laws }) => kindOf(laws) && (laws as ScalingLaws),
    saved: SAVED_LAWS,
  }),
  tables: {
    /**
     * The fit of each scaling law, beside the exponent of Brownian motion.
     * @example
     * await show(tables.laws(await scalingLawsOfFiles('ticks.csv.gz')));
     */
    laws: eachAlone('scalingLaws', lawsTable),
    /**
     * Annual volatility from the count of Dcs and from the bridge identity, beside realised volatility.
     * @example
     * await show(tables.volatility(await scalingLawsOfFiles('ticks.csv.gz')));
     */
    volatility: eachAlone('scalingLaws', volatilityTable),
    /**
     * Tsang's indicators of the median trend at a few thresholds, with the order flow if the series has any.
     * @example
     * await show(tables.trendProfile(await scalingLawsOfFiles('ticks.csv.gz')));
     */
    trendProfile: eachAlone('scalingLaws', trendProfileTable),
  },
  figures: {
    /**
     * All the scaling laws as small panels on log axes, each with a line of the Brownian slope.
     * @example
     * await show(figures.laws(await scalingLawsOfFiles('ticks.csv.gz')));
     */
    laws: eachAlone('scalingLaws', lawsFigure),
    /**
     * Annual volatility by threshold, beside realised volatility by interval.
     * @example
     * await show(figures.volatility(await scalingLawsOfFiles('ticks.csv.gz')));
     */
    volatility: eachAlone('scalingLaws', volatilityFigure),
  },
});

declare module '../topic' {
  interface Topics {
    laws: typeof topic;
  }
}
