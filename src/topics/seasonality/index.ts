import { eachAlone } from '../recipes';
import { resultKind } from '../result-kinds';
import { defineTopic } from '../topic';
import type { Seasonality } from './compute';
import { binsOf, seasonalityFigure, seasonalitySummary } from './exhibits';

export { seasonality, type Seasonality } from './compute';
export type { SeasonalityOptions } from './options';

const topic = defineTopic({
  result: resultKind<Seasonality>({
    kind: 'seasonality',
    madeBy: 'seasonality',
    summary: (result) => [seasonalitySummary(result)],
    rows: binsOf,
    files: (result) => ({ 'figure-seasonality': seasonalityFigure(result), seasonality: binsOf(result) }),
  }),
  figures: {
    /**
     * Volatility through the week, as a heat map.
     * @example
     * const week = await seasonality(await readSeries('ticks.csv.gz'), 0.0005);
     * await show(figures.seasonality(week));
     */
    seasonality: eachAlone('seasonality', seasonalityFigure),
  },
});

declare module '../topic' {
  interface Topics {
    seasonality: typeof topic;
  }
}
