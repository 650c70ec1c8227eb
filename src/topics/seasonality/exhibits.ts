import { figureOf } from '../../exhibit/charts/panels';
import { STYLE } from '../../exhibit/charts/style';
import { figure, table, type Figure, type Table } from '../../exhibit/exhibits';
import { sentences } from '../../exhibit/wording';
import { sum, weightedMean } from '../../stats/descriptive';
import { fixed, threshold } from '../../support/number-format';
import { HOUR, WEEKDAYS } from '../../support/time';
import { counted, duration, grouped, isoTime } from '../../support/words';
import type { Seasonality } from './compute';

/** A record for each bin of the week; `from` and `to` are hours in UTC. */
export function binsOf({ binSeconds, nDc, exposure, volatilityDc }: Seasonality): {
  day: string;
  from: number;
  to: number;
  nDc: number;
  exposure: number;
  volatilityDc: number | null;
}[] {
  const perDay = nDc.length / WEEKDAYS.length;
  return nDc.map((count, bin) => ({
    day: WEEKDAYS[Math.floor(bin / perDay)],
    from: ((bin % perDay) * binSeconds) / 3600,
    to: (((bin % perDay) + 1) * binSeconds) / 3600,
    nDc: count,
    exposure: exposure[bin],
    volatilityDc: volatilityDc[bin],
  }));
}

/** Volatility through the week as a heat map. */
export function seasonalityFigure(seasonality: Seasonality): Figure {
  const values = binsOf(seasonality).filter(({ volatilityDc }) => volatilityDc !== null);
  const total = sum(seasonality.nDc);
  const caption = sentences(
    `Volatility through the week, from ${counted(total, 'directional change')} at δ = ${threshold(seasonality.delta)}, in bins of ${duration(1000 * seasonality.binSeconds)}.`,
    total > 0
      ? `At the mean count of a bin, chance alone moves it by about ${fixed(100 * Math.sqrt(values.length / (6 * total)), 0)} % of its value. A closed market counts as calm.`
      : '',
    values.length < seasonality.nDc.length ? 'Blank bins lie outside the series.' : '',
  );
  if (values.length === 0) return figureOf(caption, []);
  return figure(caption, {
    $schema: 'https://vega.github.io/schema/vega-lite/v5.json',
    ...STYLE,
    width: 440,
    height: 175,
    data: { values },
    mark: 'rect',
    encoding: {
      x: {
        field: 'from',
        type: 'quantitative',
        scale: { domain: [0, 24], nice: false },
        axis: { title: 'hour (UTC)', values: [0, 3, 6, 9, 12, 15, 18, 21, 24], grid: false },
      },
      x2: { field: 'to' },
      y: { field: 'day', type: 'ordinal', scale: { domain: WEEKDAYS }, title: null },
      color: {
        field: 'volatilityDc',
        type: 'quantitative',
        scale: { scheme: 'viridis', zero: true },
        legend: {
          title: ['volatility', 'for a year'],
          orient: 'right',
          format: '.0%',
          titleFontWeight: 'normal',
        },
      },
      tooltip: [
        { field: 'day' },
        { field: 'from', type: 'quantitative', title: 'hour', format: '.2~f' },
        { field: 'nDc', type: 'quantitative' },
        { field: 'volatilityDc', type: 'quantitative', format: '.1%' },
      ],
    },
  });
}

/** The Dcs of each day of the week, and the bin in which they were most frequent. */
export function seasonalitySummary(seasonality: Seasonality): Table {
  const bins = binsOf(seasonality).filter(({ exposure }) => exposure > 0);
  const records = WEEKDAYS.flatMap((weekday) => {
    const own = bins.filter(({ day }) => day === weekday);
    const [busiest] = own.toSorted((a, b) => (b.volatilityDc ?? 0) - (a.volatilityDc ?? 0));
    if (!busiest) return [];
    const volatility = Math.sqrt(
      weightedMean(
        own.map(({ volatilityDc }) => (volatilityDc ?? 0) ** 2),
        own.map(({ exposure }) => exposure),
      ),
    );
    return {
      Day: weekday,
      Dcs: grouped(sum(own.map(({ nDc }) => nDc))),
      Volatility: fixed(100 * volatility, 1),
      'Busiest bin': busiest.nDc > 0 ? isoTime(Math.round(busiest.from * HOUR)).slice(11, 16) : '',
      'Its volatility': fixed(100 * (busiest.volatilityDc ?? 0), 1),
    };
  });
  return table(
    `Volatility through the week at δ = ${threshold(seasonality.delta)}, in percent for a year.`,
    records,
    `Bins last ${duration(1000 * seasonality.binSeconds)}, and times are in UTC. A closed market counts as calm.`,
  );
}
