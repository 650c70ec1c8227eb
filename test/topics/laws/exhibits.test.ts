import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import {
  figures,
  findEvents,
  findings,
  readSeries,
  scalingLaws,
  seasonality,
  simulateBrownian,
  tables,
  trends,
} from '../../../src';
import { writeEventFile } from '../../../src/cli/event-file';
import { toSvg } from '../../../src/exhibit/formats/svg';
import { exhibitsOf } from '../../../src/notebook/showable';
import { ticksOfFiles } from '../../../src/read/ticks';
import { polars } from '../../../src/series/polars';
import { diagnose } from '../../../src/topics/diagnostics/compute';
import { subjectOf } from '../../../src/topics/subjects';
import { cli, ok, ROOT } from '../../helpers/cli';
import { differences } from '../../helpers/plain-laws';
import { readText, scratch, scratchFile } from '../../helpers/scratch';

const TINY = join(ROOT, 'test', 'fixtures', 'laws', 'tiny.csv');
const reference = JSON.parse(readText(TINY.replace('.csv', '.laws.json')));
const GRIDS = ['--deltas', '0.01,0.02,0.05', '--intervals', '2,5,3600'];
const walk = simulateBrownian({ ticks: 30_000 });

it('laws --json gives the reference, under its fixed keys', async () => {
  const laws = JSON.parse((await ok(cli(['laws', TINY, ...GRIDS, '--json']))).stdout);
  expect(Object.keys(laws)).toEqual(['kind', 'formatVersion', 'source', 'thresholds', 'intervals', 'fits']);
  const { thresholds, intervals, fits } = reference;
  expect(differences(laws, { formatVersion: 1, thresholds, intervals, fits })).toEqual([]);
});

it('laws takes conventions, prints its summary, and writes its files', async () => {
  const out = join(scratch(), 'out');
  const flags = ['--quotes', '--scale', 'log', '--start', 'down', '--seasonality', '0.01', '--out', out];
  const { stdout } = await ok(cli(['laws', TINY, ...GRIDS, ...flags]));
  expect(stdout).toContain('18 ticks over 2.01 h (log thresholds, a first trend down, bid and ask)');
  expect(stdout).toContain('the spread adds to each threshold');
  const written = polars().readCSV(readText(out, 'thresholds.csv'));
  expect(written.getColumn('nOs').toArray()).toEqual(reference.variants.quotesLogDown.nOs);
  expect(readdirSync(out)).toEqual(
    expect.arrayContaining([
      'intervals.csv',
      'fits.csv',
      'seasonality.csv',
      'table-laws.tex',
      'figure-seasonality.pdf',
    ]),
  );
});

it.each([
  [['laws', '--bin-seconds', '600'], 'bins of --seasonality'],
  [['events', '--delta', '0.01', '--max-pause', '5'], 'Add --trends'],
])('refuses a flag that would do nothing: %j', async (args, message) => {
  expect(await cli([...args, TINY])).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});

it('events --trends writes the rows of trends(), as CSV and as Parquet', async () => {
  const { stdout, stderr } = await ok(cli(['events', TINY, '--delta', '0.01', '--trends']));
  expect(stderr).toContain('5 trends, from 6 directional changes and 4 overshoots in 18 ticks');
  expect(differences(polars().readCSV(stdout).toRecords(), reference.trends)).toEqual([]);
  const path = join(scratch(), 'trends.parquet');
  await writeEventFile([TINY], path, { delta: 0.01, trends: true, quotes: true, format: 'parquet' });
  const frame = trends(await readSeries(TINY, { sizes: true }), 0.01, { quotes: true });
  expect(polars().readParquet(path).toRecords()).toEqual(frame.toRecords());
});

it('finds the quotes, sizes and volumes of a polars frame', async () => {
  const { thresholds } = await scalingLaws(polars().readCSV(readText(TINY)), { deltas: [0.01, 0.02, 0.05] });
  expect(differences(thresholds, reference.thresholds)).toEqual([]);
});

it('keeps sizes and volumes with their quotes, in files out of order or without volumes', async () => {
  const [header, ...rows] = readText(TINY).trim().split('\n');
  const read = (...files: string[][]) =>
    readSeries(
      files.map((lines) => scratchFile(`${lines.join('\n')}\n`)),
      { sizes: true },
    );
  const { source, volumes, takerBuyVolumes, ...quotes } = await read([header, ...rows]);
  const unsorted = await read([header, rows[1], rows[0], ...rows.slice(2)]);
  expect(unsorted).toMatchObject({ ...quotes, volumes, takerBuyVolumes });
  const later = [header, ...rows.slice(5)].map((line) => line.split(',').slice(0, 5).join());
  const mixed = await read([header, ...rows.slice(0, 5)], later);
  expect(mixed).toMatchObject(quotes);
  expect(mixed.volumes).toBeUndefined();
});

it('gives events on quotes at the prices in the file', async () => {
  const quotes = [
    [1291.677, 1292.033],
    [1295.652, 1296.043],
    [1290.001, 1290.377],
    [1297.119, 1297.3],
  ];
  const file = scratchFile(
    ['time,bid,ask', ...quotes.map((quote, i) => `${1.7e12 + i},${quote}`), ''].join('\n'),
  );
  for (const sizes of [false, true]) {
    const events = [...findEvents(await readSeries(file, { sizes }), 0.001, { quotes: true })];
    expect(events.map(({ extremePrice, price }) => [extremePrice, price])).toEqual([
      [1295.652, 1290.377],
      [1290.377, 1297.119],
    ]);
  }
});

it('sets each exponent beside the Brownian one, and marks the thresholds that are too fine', async () => {
  const laws = await scalingLaws(walk, { deltas: [1e-4, 2e-4, 4e-4, 0.0012, 0.0016, 0.002] });
  const summary = tables.laws(laws);
  expect(exhibitsOf(laws, 'show')[0]).toEqual(summary);
  const [, , all, resolved, brownian] = summary.rows.find((row) => row[1] === 'dcPerYear')!.map(Number);
  expect([all, brownian]).toEqual([Number(laws.fits.dcPerYear!.exponent.toFixed(3)), -2]);
  expect(Math.abs(resolved + 2)).toBeLessThan(Math.abs(all + 2));
  expect(summary.note).toContain('3 of 6 thresholds, up to δ = 4e-4');
  expect(tables.volatility(laws).rows.map(([delta]) => delta.includes('too fine'))).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
  const [page, ...more] = figures.laws(laws).specs;
  expect(more).toEqual([]);
  expect((await toSvg(page)).match(/>(0a|0b|1|2|3|4|5|6, 9|7, 10|8, 11|12|Os) [A-Zv]/g)).toHaveLength(12);
  expect(await toSvg(figures.volatility(laws).specs[0])).toContain('>bridge<');
  expect(await toSvg(figures.seasonality(await seasonality(walk, 0.001)).specs[0])).toContain('>Sat<');
});

it('fits the laws of windows again without those that hold few ticks', async () => {
  const { prices } = simulateBrownian({ ticks: 20_000, seed: 1 });
  const hourly = await scalingLaws(
    { prices, times: prices.map((_, i) => 3_600_000 * i) },
    { deltas: [0.01], intervals: Array.from({ length: 245 }, (_, j) => 20 * Math.exp(0.05 * j)) },
  );
  const { rows, note } = tables.laws(hourly);
  const [all, resolved] = rows[0].slice(2, 4).map(Number);
  expect(all).toBeGreaterThan(0.6);
  expect(resolved).toBeCloseTo(0.5, 1);
  expect(note).toMatch(/Too short for the data's spacing: 150 of 245 intervals/);
});

it.each([
  ['minutes', 60_000, 100_000],
  ['days', 86_400_000, 5000],
])(
  'chooses intervals that bars of %s resolve, so that a walk has the exponent ½',
  async (_name, spacing, ticks) => {
    const { prices } = simulateBrownian({ ticks, seed: 1 });
    const laws = await scalingLaws({ prices, times: prices.map((_, i) => spacing * i) }, { deltas: [0.01] });
    expect((1000 * laws.intervals[0].seconds) / spacing).toBeCloseTo(10.25, 0);
    expect(laws.fits.meanReturn!.exponent).toBeCloseTo(0.5, 1);
    expect(laws.fits.meanReturn!.n).toBeGreaterThan(70);
    expect(tables.laws(laws).note).not.toContain('Too short');
  },
);

it('laws --seasonality prints the week', async () => {
  const { stdout } = await ok(cli(['laws', TINY, '--seasonality', '0.01']));
  expect(stdout).toContain('Volatility through the week at δ = 0.01');
});

it('draws only what a series has', async () => {
  const [bare, empty] = await Promise.all([scalingLaws(walk.prices), scalingLaws([])]);
  expect(figures.laws(bare).specs).toMatchObject([{ concat: { length: 4 } }]);
  expect(tables.laws(bare).note).toContain('or needs times');
  const figuresOfNothing = [
    figures.volatility(bare),
    figures.laws(empty),
    figures.seasonality(await seasonality([], 0.01)),
  ];
  expect(figuresOfNothing.flatMap(({ specs }) => specs)).toEqual([]);
});

it("compares a file's gain by its trade imbalance, unless a volume is garbled", async () => {
  const rows = Array.from(walk.prices, (price, i) => `${walk.times[i]},${price},10,${(7 * i) % 11}`);
  const diagnosed = async () => {
    const file = scratchFile(['time,close,volume,taker_buy_volume', ...rows, ''].join('\n'));
    const { analysis, diagnostics } = await diagnose(ticksOfFiles(file, {}), { deltas: [3e-4] });
    return { ...subjectOf(analysis, analysis), analysis, diagnostics };
  };
  const whole = await diagnosed();
  expect(tables.rolling([whole]).rows.map((row) => row[2])).toEqual(['volatility', 'trade imbalance']);
  expect(findings.rolling([whole]).paragraphs[0]).toContain('trade imbalance');
  rows[20_000] += 'x';
  const { analysis, diagnostics } = await diagnosed();
  expect(diagnostics.rolling).toEqual({ ...whole.diagnostics.rolling, gainByTradeImbalance: null });
  expect(analysis.source.warnings).toEqual([expect.stringContaining('not compared by order flow')]);
});
