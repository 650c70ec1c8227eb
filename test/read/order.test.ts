import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import pl from 'nodejs-polars';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { inspectFiles } from '../../src/topics/inspection/compute';
import { collect, readSeries } from '../../src/read/read-series';
import { streamFiles } from '../../src/read/stream';
import { Task } from '../../src/support/task';
import { scratch, scratchFile } from '../helpers/scratch';

const T = Date.UTC(2024, 0, 15);
type Row = [second: number, price: number];
const csv = (rows: Row[]) =>
  `time,price\n${rows.map(([second, price]) => `${T + 1000 * second},${price}\n`).join('')}`;
const rising = (from: number, to: number) =>
  Array.from({ length: to - from }, (_, i): Row => [from + i, 1000 + (from + i) / 1024]);
const parquet = (times: Float64Array, prices: Float64Array) =>
  pl
    .DataFrame([pl.Series('time', times), pl.Series('price', prices)])
    .writeParquet({ compression: 'snappy' });

async function stream(files: string) {
  let passes = 0;
  const { value, source } = await streamFiles(files, {}, new Task(), (chunks) => (passes++, collect(chunks)));
  return {
    rows: Array.from(value.times, (time, i) => [(time - T) / 1000, value.prices[i]]),
    passes,
    warnings: source.warnings,
  };
}

describe('one pass is enough for', () => {
  it('daily files that touch or overlap, in any format and direction', async () => {
    const last = rising(29_990, 30_100).reverse();
    const folder = scratch({
      'a.csv': csv(rising(0, 10_001)),
      'b.csv.gz': gzipSync(csv(rising(10_000, 20_000).reverse())),
      'c.csv': csv(rising(20_000, 30_000)),
      'd.parquet': parquet(
        Float64Array.from(last, ([second]) => T + 1000 * second),
        Float64Array.from(last, ([, price]) => price),
      ),
    });
    const { rows, passes, warnings } = await stream(folder);
    expect([rows.join(), passes]).toEqual([rising(0, 30_100).join(), 1]);
    expect(warnings).toEqual([
      expect.stringMatching(/b\.csv\.gz overlaps .*a\.csv.* 1 repeated row /),
      expect.stringMatching(/d\.parquet overlaps .*c\.csv.* 10 repeated rows/),
    ]);
  });

  it('files that are cut between two ticks of one time', async () => {
    const folder = scratch({
      'a.csv': csv([
        [0, 100],
        [1, 101],
      ]),
      'b.csv': csv([
        [1, 102],
        [2, 103],
      ]),
    });
    expect(await stream(folder)).toEqual({
      rows: [
        [0, 100],
        [1, 101],
        [1, 102],
        [2, 103],
      ],
      passes: 1,
      warnings: [],
    });
  });
});

it('any files give each time from the earliest file that has it', async () => {
  const file = fc.tuple(
    fc.uniqueArray(fc.nat(40), { minLength: 1, maxLength: 12 }),
    fc.constantFrom('sorted', 'reversed', 'as drawn'),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(file, { minLength: 1, maxLength: 8, selector: ([seconds]) => Math.min(...seconds) }),
      async (drawn) => {
        // Every file ends at the same tick, so that the rule for a file's last time plays no part.
        const tables = drawn.map(([seconds, order], i) => {
          const rows = [...seconds.map((second): Row => [second, 1000 + i]), [50, 1000] as Row];
          return order === 'as drawn'
            ? rows
            : rows.sort((a, b) => (order === 'sorted' ? a[0] - b[0] : b[0] - a[0]));
        });
        const start = (rows: Row[]) => Math.min(...rows.map(([second]) => second));
        const latestFirst = tables.toSorted((a, b) => start(b) - start(a));
        const expected = [...new Map(latestFirst.flat())].sort((a, b) => a[0] - b[0]);
        const folder = scratch(Object.fromEntries(tables.map((rows, i) => [`${i}.csv`, csv(rows)])));
        expect((await stream(folder)).rows).toEqual(expected);
      },
    ),
    { numRuns: 60, seed: 1 },
  );
});

describe('more rows out of order than are sorted in memory', () => {
  // In order at first; then each time comes twice, far apart.
  const n = 1_300_000;
  const secondOf = (row: number) => (row < 1000 ? row : 1000 + (((row - 1000) * 7919) % ((n - 1000) / 2)));
  const times = new Float64Array(n).map((_, row) => T + 1000 * secondOf(row));
  const prices = times.map((time, row) => 1e6 + (time - T) / 1000 + (row >= (n + 1000) / 2 ? 0.5 : 0));
  const file = scratchFile(parquet(times, prices));
  const useTemporaryFolder = (folder: string) => {
    for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, folder);
    onTestFinished(() => void vi.unstubAllEnvs());
  };

  it('are sorted stably in a scratch file that leaves no trace', async () => {
    const temporary = scratch();
    useTemporaryFolder(temporary);
    const series = await readSeries(file);
    expect(Buffer.from(series.prices.buffer).equals(Buffer.from(prices.toSorted().buffer))).toBe(true);
    expect(series.source.warnings).toEqual([expect.stringMatching(/out of order .* sorted by time/)]);
    expect(readdirSync(temporary)).toEqual([]);
  });

  it('are refused where no scratch file can be written', async () => {
    useTemporaryFolder(join(scratch(), 'absent'));
    await expect(readSeries(file)).rejects.toThrow(/needs a scratch file.*set TMPDIR/);
  });
});

it('inspect counts every gap and jump of a long series, however many', async () => {
  // Of five steps, one is a gap and a jump, and each is a little larger than the one before.
  const n = 1_500_001;
  const [times, prices] = [new Float64Array(n).fill(T), new Float64Array(n).fill(1000)];
  for (let i = 1; i < n; i++) {
    times[i] = times[i - 1] + (i % 5 === 0 ? 20_000 + i / 5 : 1000) / 8;
    prices[i] = prices[i - 1] + (i % 2 === 0 ? 1 : -1) * (i % 5 === 0 ? 1 : 0.01);
  }
  expect(await inspectFiles(scratchFile(parquet(times, prices)))).toMatchObject({
    usualSpacingMs: 125,
    gaps: { count: 300_000, aboveMs: 1250, largest: [0, 1, 2, 3, 4].map((i) => ({ ms: (320_000 - i) / 8 })) },
    jumps: { count: 300_000 },
  });
});

it('standard input can be read twice, packed too', async () => {
  const piped = Readable.from([gzipSync(csv(rising(0, 3)))]);
  const spy = vi.spyOn(process, 'stdin', 'get').mockReturnValue(piped as never);
  onTestFinished(() => spy.mockRestore());
  for (let pass = 0; pass < 2; pass++) expect((await stream('-')).rows).toEqual(rising(0, 3));
});

it("says nothing of a file that fills another's gap, and warns of one that is woven into it", async () => {
  const warningsWith = async (rows: Row[]) => {
    const folder = scratch({ 'month.csv': csv([...rising(0, 10), ...rising(20, 30)]), 'day.csv': csv(rows) });
    return (await readSeries(folder)).source.warnings;
  };
  expect(await warningsWith(rising(10, 20))).toEqual([]);
  expect(await warningsWith([...rising(10, 20), [20.5, 1000]])).toEqual([expect.stringMatching(/overlaps/)]);
});
