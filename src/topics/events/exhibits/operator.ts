import { findEvents } from '../../../dcos/operator/operator';
import { figureOf } from '../../../exhibit/charts/panels';
import { LOOK, restyled, type FigureOptions } from '../../../exhibit/charts/restyle';
import { COLOURS } from '../../../exhibit/charts/style';
import type { Figure } from '../../../exhibit/exhibits';
import { toSeries, type PriceInput } from '../../../read/input';
import { optionCheck } from '../../../support/check-options';
import { priceFigure } from './price';

const MOST_TICKS_DRAWN = 20_000;

const checkOptions = optionCheck('figures.operator', LOOK);

export function operatorFigure(
  input: PriceInput,
  delta: number,
  title: string,
  options: FigureOptions = {},
): Figure {
  checkOptions(options);
  const series = toSeries(input);
  // It thins a long path, and refuses one that is too short.
  if (series.prices.length < 2 || series.prices.length > MOST_TICKS_DRAWN)
    return restyled(priceFigure(series, { delta, title }), options);
  const events = [...findEvents(series, delta)];
  const points = (type: 'dc' | 'os'): { x: number; y: number }[] =>
    events.filter((event) => event.type === type).map(({ index, price }) => ({ x: index, y: price }));
  const figure = figureOf(
    `The operator at δ = ${delta}. Each directional change confirms the extreme before it.`,
    [
      {
        title,
        x: { title: 'tick' },
        y: { title: 'price' },
        size: { width: 560, height: 190 },
        markSize: 70,
        traces: [
          [
            { name: 'price', colour: COLOURS.grey, line: 'solid' },
            Array.from(series.prices, (y, x) => ({ x, y })),
          ],
          [
            { name: 'confirmed extreme', colour: COLOURS.black, shape: 'circle', line: 'dashed' },
            events.map(({ extremeIndex, extremePrice }) => ({ x: extremeIndex, y: extremePrice })),
          ],
          [{ name: 'directional change', colour: COLOURS.vermilion, shape: 'square' }, points('dc')],
          [{ name: 'overshoot', colour: COLOURS.blue, shape: 'triangle-up' }, points('os')],
        ],
      },
    ],
  );
  return restyled(figure, options);
}
