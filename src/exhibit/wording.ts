import type { Analysis } from '../topics/analysis/analysis';
import type { Dataset } from '../topics/datasets/dataset';
import { FEWEST_EVENTS, type Range } from '../topics/verdict/thresholds';
import { present } from '../stats/descriptive';
import { Z_95 } from '../stats/distributions';
import { fixed, threshold } from '../support/number-format';
import { grouped, listed } from '../support/words';
import { table, type Table } from './exhibits';

/** The datasets of a paper, or one analysis on its own. */
export type Results = Analysis | readonly Dataset[];

export function datasetsOf(results: Results): readonly Dataset[] {
  if (!('rows' in results)) return results;
  const [first, ...others] = results.source.files;
  const name = first
    ? first.name.replace(/^.*[\\/]/, '') + (others.length > 0 ? ' and others' : '')
    : 'Series';
  return [
    {
      id: 'series',
      name,
      origin: 'ticks',
      description: '',
      paperDataset: null,
      analysis: results,
      diagnostics: null,
    },
  ];
}

/** The name, with a reminder wherever the numbers are not computed from real ticks. */
export function labelOf({ name, origin }: Dataset): string {
  return origin === 'ticks' ? name : `${name} (${origin})`;
}

const MOST_NAMED = 5;
const NUMERALS = 'no one two three four five six seven eight nine ten eleven twelve'.split(' ');

/** "four", "40". */
export function numeral(count: number): string {
  return NUMERALS[count] ?? grouped(count);
}

/** The names for a sentence, with a reminder of those that are not computed from real ticks. A long list is cut short. */
export function labelsOf(datasets: readonly Dataset[]): string {
  const groups = (['ticks', 'published', 'simulated'] as const).flatMap((origin) => {
    const all = datasets.filter((dataset) => dataset.origin === origin).map(({ name }) => name);
    const names = all.length > MOST_NAMED ? [...all.slice(0, 3), `${numeral(all.length - 3)} others`] : all;
    if (origin === 'ticks' || names.length === 0) return names;
    return origin === 'published' ? `the paper's ${listed(names)}` : `the simulated ${listed(names)} series`;
  });
  return listed(groups);
}

const NOUNS = { ticks: 'samples', published: 'published datasets', simulated: 'simulated series' };

/** Some of a group of one origin: "Gold", "all four samples", "all samples but Gold", "12 of the 40 samples". */
export function whichOf(some: readonly Dataset[], all: readonly Dataset[]): string {
  const [rest, noun] = [all.filter((dataset) => !some.includes(dataset)), NOUNS[all[0].origin]];
  if (rest.length === 0 && all.length > 1)
    return `${all.length === 2 ? 'both' : `all ${numeral(all.length)}`} ${noun}`;
  if (some.length <= 3) return labelsOf(some);
  if (rest.length <= 2) return `all ${noun} but ${listed(rest.map(({ name }) => name))}`;
  return `${numeral(some.length)} of the ${numeral(all.length)} ${noun}`;
}

/** The datasets of the first of these origins that has any. One sentence never mixes simulated and real prices. */
export function firstGroup(datasets: readonly Dataset[], origins: readonly Dataset['origin'][]): Dataset[] {
  const groups = origins.map((origin) => datasets.filter((dataset) => dataset.origin === origin));
  return groups.find((group) => group.length > 0) ?? [];
}

/** Those with real ticks or, if there are none, the simulated ones. */
export function marketsOf(datasets: readonly Dataset[]): Dataset[] {
  return firstGroup(datasets, ['ticks', 'simulated']);
}

/** A table without the columns that are blank throughout. */
export function filledTable(caption: string, records: readonly object[], note?: string): Table {
  const { columns, rows, ...rest } = table(caption, records, note);
  const isFilled = (_: unknown, column: number): boolean => rows.some((row) => row[column] !== '');
  return { ...rest, columns: columns.filter(isFilled), rows: rows.map((row) => row.filter(isFilled)) };
}

export function rangeOf({ minDelta, maxDelta }: Range): string {
  return minDelta === maxDelta ? threshold(minDelta) : `${threshold(minDelta)} to ${threshold(maxDelta)}`;
}

/** "0.95 ± 0.03", or the value alone when it has no spread. */
export function plusMinus(
  value: number | null | undefined,
  spread: number | null | undefined,
  digits: number,
): string {
  return [fixed(value, digits), fixed(spread, digits)].filter((part) => part !== '').join(' ± ');
}

/** A value with the half-width of its 95 % interval. */
export function interval(
  value: number | null | undefined,
  error: number | null | undefined,
  digits: number,
): string {
  return plusMinus(value, typeof error === 'number' ? Z_95 * error : null, digits).replace(
    /^-(?=[0.]+( |$))/,
    '',
  );
}

/** "a to b" over some values, or one value when they all print alike. */
export function spanOf(values: readonly number[], digits: number): string {
  return [...new Set([Math.min(...values), Math.max(...values)].map((value) => fixed(value, digits)))].join(
    ' to ',
  );
}

export function yesOrNo(outcome: boolean | null): string {
  return outcome === null ? 'unknown' : outcome ? 'yes' : 'no';
}

export function sentences(...parts: (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** A sentence about the datasets that pass `test`, or nothing if none does. */
export function about(
  datasets: readonly Dataset[],
  test: (dataset: Dataset) => unknown,
  say: (names: string, passed: Dataset[]) => string,
): string {
  const passed = datasets.filter(test);
  return passed.length > 0 ? say(labelsOf(passed), passed) : '';
}

const OLDER = 'as saved by an earlier version';
export const HOW_TO_UPGRADE = 'Put the ticks back and run “intrinsic-time compute” to get the rest.';

/** What a table or figure needs of a dataset: the published counts will do, or it needs the ticks, or what method 2 added, or surrogates. */
export type Needs = 'counts' | 'ticks' | 'gains' | 'surrogates';

/** Says which datasets a table or figure lacks, and why. */
export function leftOut(
  datasets: readonly Dataset[],
  shown: (dataset: Dataset) => unknown,
  needs: Needs = 'ticks',
  opening = 'Left out',
): string {
  const reasonOf = ({ origin, analysis, diagnostics }: Dataset): string => {
    if (needs !== 'counts' && origin === 'published') return 'with no tick data';
    const isBusy = analysis.rows.some(({ nEv }) => nEv >= FEWEST_EVENTS);
    if (needs === 'surrogates' && isBusy && !diagnostics?.surrogates) return 'with no surrogates asked for';
    const isOlder = needs === 'gains' && typeof analysis.priceChanges !== 'number';
    return isOlder ? OLDER : 'for too few usable events';
  };
  const missing = datasets.filter((dataset) => !shown(dataset));
  return sentences(
    ...[...new Set(missing.map(reasonOf))].map((reason) =>
      about(
        missing,
        (dataset) => reasonOf(dataset) === reason,
        (names) => sentences(`${opening} ${reason}: ${names}.`, reason === OLDER && HOW_TO_UPGRADE),
      ),
    ),
  );
}

/** The credit that each source of prices asks for. */
export function creditsOf(datasets: readonly Dataset[]): string {
  const creditOf = ({ origin, description, credit }: Dataset): string | undefined =>
    credit ??
    (origin === 'ticks' && description.includes('Binance') ? 'Binance Vision (CC BY-NC-SA 4.0)' : undefined);
  return sentences(
    ...[...new Set(present(datasets.map(creditOf)))].map((credit) =>
      about(
        datasets,
        (dataset) => creditOf(dataset) === credit,
        (names, group) =>
          `Source of ${group.length > 1 && group.length === datasets.length ? 'the prices' : names}: ${credit}.`,
      ),
    ),
  );
}

/** Says what published numbers rest on, if there are any among the datasets. */
export function publishedNote(datasets: readonly Dataset[], carried?: string): string {
  if (!datasets.some(({ origin }) => origin === 'published')) return '';
  return `Published datasets: recomputed from the printed counts${carried ? `, but for ${carried}, carried as printed` : ''}.`;
}
