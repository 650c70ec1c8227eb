import { CONVENTIONS, conventionsOf, meanEtaOf } from '../../dcos/conventions';
import { DcOsOperator } from '../../dcos/operator/operator';
import { toSeriesWithQuotes } from '../../dcos/operator/quotes';
import type { PriceInput } from '../../read/input';
import { ticksOfPrices, type Ticks } from '../../read/ticks';
import { optionCheck } from '../../support/check-options';
import { InputError } from '../../support/errors';
import { Task, TASK } from '../../support/task';
import { DAY } from '../../support/time';
import { YEAR_SECONDS } from '../laws/rows';
import { BINS, type SeasonalityOptions } from './options';

/** The lists have an entry for each bin of the week, from Monday 00:00 UTC. */
export interface Seasonality {
  kind: 'seasonality';
  delta: number;
  binSeconds: number;
  nDc: number[];
  /** The seconds between the first and the last tick that fall in the bin. */
  exposure: number[];
  /** η·√(Dcs per year of exposure); null without exposure. */
  volatilityDc: (number | null)[];
}

const WEEK = 7 * DAY;
const A_MONDAY = Date.UTC(1970, 0, 5);

const checkOptions = optionCheck('seasonality', { ...BINS, ...CONVENTIONS, ...TASK });

/**
 * Measures volatility through the week, from the directional changes at `delta` (Petrov, Golub and Olsen 2019). The prices need times.
 * @example
 * await show(await seasonality(await readSeries('ticks.csv.gz'), 0.0005));
 */
export async function seasonality(
  prices: PriceInput,
  delta: number,
  options: SeasonalityOptions = {},
): Promise<Seasonality> {
  checkOptions(options);
  return seasonalityOfTicks(ticksOfPrices(prices, toSeriesWithQuotes(prices, options)), delta, options);
}

/** @internal */
export async function seasonalityOfTicks(
  ticks: Ticks,
  delta: number,
  options: SeasonalityOptions,
): Promise<Seasonality> {
  const [eta, { binSeconds = 3600 }] = [meanEtaOf(delta, options), options];
  const [task, length] = [new Task(options), 1000 * binSeconds];
  const { value: nDc, source } = await ticks(
    task,
    async (chunks) => {
      const operator = new DcOsOperator(delta, conventionsOf(options));
      const counts = new Array<number>(WEEK / length).fill(0);
      for await (const chunk of chunks) {
        if (!chunk.times)
          throw new InputError('Seasonality needs the time of each price. Give { prices, times }.');
        for (const { type, time } of operator.pushChunk(chunk))
          if (type === 'dc') counts[Math.floor(weekAndRest(time ?? NaN)[1] / length)]++;
        await task.checkpoint();
      }
      return counts;
    },
    options.quotes,
  );
  const [first, last] = [source.start, source.end].map((time) => weekAndRest(time ? Date.parse(time) : 0));
  const exposure = nDc.map((_, bin) => {
    const until = ([weeks, rest]: number[]): number =>
      weeks * length + Math.min(length, Math.max(0, rest - bin * length));
    return (until(last) - until(first)) / 1000;
  });
  const volatilityDc = exposure.map((seconds, bin) =>
    seconds > 0 ? eta * Math.sqrt((nDc[bin] * YEAR_SECONDS) / seconds) : null,
  );
  return { kind: 'seasonality', delta, binSeconds, nDc, exposure, volatilityDc };
}

/** Whole weeks since a Monday, and the milliseconds left over. */
function weekAndRest(time: number): [number, number] {
  const since = Math.floor(time) - A_MONDAY;
  const weeks = Math.floor(since / WEEK);
  return [weeks, since - weeks * WEEK];
}
