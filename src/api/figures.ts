// Every built-in figure, taking plain results as well as datasets, and a title, a size and colours.
import type { Dataset } from '../topics/datasets/dataset';
import type { ScalingLaws } from '../topics/laws/compute';
import type { PeriodAnalysis } from '../topics/periods/compute';
import type { PriceInput } from '../read/input';
import type { Figure } from '../exhibit/exhibits';
import { compareFigure } from '../topics/analysis/exhibits/compare';
import { periodsFigure } from '../topics/periods/exhibits';
import { priceFigure, type PriceOptions } from '../topics/events/exhibits/price';
import * as report from '../exhibit/figures';
import type { DatasetLaws } from '../workspace/data/dataset-laws';
import type { OptionKinds } from './check-options';
import { withOptions } from './guard';
import { LOOK, PRICE, SHADING } from './options';
import { toDatasets, type FigureInput, type Maker } from './plain-results';
import { restyled, type FigureOptions } from '../exhibit/charts/restyle';

/** The figures of a researcher's own work. Those of the report are in its index. */
interface Own {
  /**
   * A series of any length against time, thinned so that its extremes survive, with its upward and downward Dcs.
   * In JupyterLab it has a slider for δ, and a strip on which to drag a window of time.
   */
  price(prices: PriceInput, options?: PriceOptions & FigureOptions): Figure;
  /** The Dc share and the gain of several results against δ, with 95 % intervals side by side: `compare({ gold, euro })`. */
  compare(results: FigureInput, options?: FigureOptions): Figure;
  /** The result of `analyzeBy`: the Dcs, the share, the rate and the gain of each period, with 95 % intervals. */
  by(result: PeriodAnalysis, options?: FigureOptions): Figure;
}

/** A mapped type loses the help of the report's figures, so it stands here. */
interface Help {
  /** The mean gain of a cycle against δ, with its 95 % band and the usable range. Takes datasets or results of `analyze`. */
  gain: unknown;
  /** The hazard of the times between Dcs, against the exponential law's and Brownian motion's. Takes datasets or results of `waitingTimes`. */
  hazards: unknown;
  /** The Dc share against the mean jump where no gain is found, with the curve of a fair game. Takes datasets or results of `analyze`. */
  jumps: unknown;
  /** The results of `scalingLaws`, or one of `loadLaws`, as small panels on log axes, each with a line of the Brownian slope. */
  laws: unknown;
  /** Q–Q plots of the overshoot lengths against the fitted exponential law. Takes datasets or results of `fitLengths`. */
  lengthQuantiles: unknown;
  /** The Dc share of every market against δ in units of its daily volatility. Takes datasets or results of `analyze`. */
  markets: unknown;
  /** A short price path by tick, with its Dcs, overshoots and extremes: `operator(prices, delta, title)`. A long one is drawn as by `price`. */
  operator: unknown;
  /** Histograms of the overshoots in a cycle, against the fitted geometric law. Takes datasets or results of `analyze`. */
  overshootCounts: unknown;
  /** The share and λ under the curves of a sampled random walk. Takes datasets or results of `analyze`. */
  randomWalk: unknown;
  /** The three parts of 1/λ − 1, stacked, against δ. Takes datasets or results of `analyze`. */
  rateParts: unknown;
  /** Figure 2: the three estimates of the Dc share against δ. Takes datasets or results of `analyze`. */
  renewal: unknown;
  /** λ and the gain in rolling windows, against time, volatility and the spread. Takes datasets or results of `rollingLambda`. */
  rolling: unknown;
  /** Figure 1: the event frequencies and the Dc share against δ, with the paper's zone or another range shaded. Takes datasets or results of `analyze`. */
  scaling: unknown;
  /** The result of `seasonality`: volatility through the week as a heat map. */
  seasonality: unknown;
  /** The share, less its mean under random signs, in the bands of the surrogates. Takes datasets or results of `surrogateBands`. */
  surrogates: unknown;
  /** Annual volatility from Dcs and from the bridge identity, beside realised volatility. Takes the result of `scalingLaws`, or one of `loadLaws`. */
  volatility: unknown;
}

type Report = typeof report;

type Public<Draw> = Draw extends (input: infer Input, options?: infer Options) => Figure
  ? (
      results: readonly Dataset[] extends Input
        ? FigureInput
        : Input extends ScalingLaws
          ? Input | DatasetLaws
          : Input,
      options?: Options & FigureOptions,
    ) => Figure
  : Draw extends (...args: infer Args) => Figure
    ? (...args: [...Args, FigureOptions?]) => Figure
    : never;

/** The figures that take something other than datasets. */
type Other = {
  [Name in keyof Report]: readonly Dataset[] extends Parameters<Report[Name]>[0] ? never : Name;
}[keyof Report];

/** Fails to compile if one is left out. */
const TAKES_NO_DATASETS: Record<Other | 'price' | 'by', true> = {
  by: true,
  laws: true,
  operator: true,
  price: true,
  seasonality: true,
  volatility: true,
};

/** Whose result a figure draws, so that another is refused by name. A figure that is not listed is given any. */
const DRAWS: Partial<Record<keyof Report | keyof Own, Maker>> = {
  compare: 'analyze',
  gain: 'analyze',
  hazards: 'waitingTimes',
  lengthQuantiles: 'fitLengths',
  overshootCounts: 'analyze',
  randomWalk: 'analyze',
  rateParts: 'analyze',
  renewal: 'analyze',
  rolling: 'rollingLambda',
  scaling: 'analyze',
  surrogates: 'surrogateBands',
};

const OWN_OPTIONS: Record<string, OptionKinds> = { price: PRICE, scaling: SHADING };

type Draw = (...args: unknown[]) => Figure;

function published(name: string, draw: Draw): Draw {
  // The options follow the arguments that have no default.
  const [label, position] = [`figures.${name}`, draw.length];
  const call: Draw = (input, ...rest) => {
    const data =
      name in TAKES_NO_DATASETS
        ? ((input as Partial<DatasetLaws> | undefined)?.laws ?? input)
        : toDatasets(input, label, DRAWS[name as keyof Report]);
    return restyled(draw(data, ...rest.slice(0, position)), rest[position - 1] as FigureOptions);
  };
  const checked = withOptions(label, call, position, { ...OWN_OPTIONS[name], ...LOOK });
  // `results.map(figures.gain)` passes an index and the array.
  return (...args) =>
    checked(...(Array.isArray(args[2]) && args[2][args[1] as number] === args[0] ? [args[0]] : args));
}

/** The built-in figures. Each takes `{ title, width, height, colours, caption }` last. */
export const figures = Object.fromEntries(
  Object.entries({ ...report, price: priceFigure, compare: compareFigure, by: periodsFigure }).map(
    ([name, draw]) => [name, published(name, draw as Draw)],
  ),
) as unknown as Own & { [Name in keyof Report]: Public<Report[Name]> } & Pick<
    Help,
    keyof Help & keyof Report
  >;
