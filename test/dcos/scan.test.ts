import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { analyze, DcOsOperator, simulateBrownian, simulateMarket } from '../../src';
import { thresholdsOf } from '../../src/topics/analysis/grid';
import { scanPrices, type ScanOptions } from '../../src/dcos/scan/scan';
import { Trend } from '../../src/dcos/operator/trend';
import { CountingLanes } from '../../src/dcos/scan/counting-lanes';
import { logPricesOf } from '../../src/series/logs';
import { WasmModule } from '../../src/support/wasm';
import { Task } from '../../src/support/task';
import { anyDelta, anyPrices, cut } from '../helpers/series';

function reader(prices: ArrayLike<number>, sizes = [1e9]) {
  async function* chunks() {
    for (const chunk of cut(Float64Array.from(prices), sizes)) yield { prices: chunk };
  }
  return vi.fn((consume) => consume(chunks()));
}

async function scan(prices: ArrayLike<number>, deltas: number[], sizes = [1e9], options: ScanOptions = {}) {
  return (await scanPrices(reader(prices, sizes), deltas, new Task(), options)).thresholds;
}

const near = (value: number | null, tolerance = 1e-10) =>
  value === null
    ? null
    : expect.toSatisfy(
        (ours) => ours !== null && Math.abs(ours - value) <= tolerance * Math.max(1, Math.abs(value)),
      );

/** From the plain operator's events, with a KS distance that sorts and visits every length. */
function plain(prices: ArrayLike<number>, delta: number) {
  const operator = new DcOsOperator(delta);
  const cycles = [...operator.pushChunk(prices)].filter(({ type }) => type === 'dc');
  const cycleHistogram: number[] = [];
  for (const { k } of cycles) cycleHistogram[k!] = (cycleHistogram[k!] ?? 0) + 1;
  const lengths = Float64Array.from(cycles, ({ length }) => length!)
    .filter((length) => length > 0)
    .sort();
  const n = lengths.length;
  const mean = lengths.reduce((a, b) => a + b, 0) / n;
  const gap = (length: number, i: number) =>
    Math.max((i + 1) / n - (1 - Math.exp(-length / mean)), 1 - Math.exp(-length / mean) - i / n);
  return {
    delta,
    nDc: operator.counts.nDc,
    nOs: operator.counts.nOs,
    cycleHistogram: Array.from(cycleHistogram, (count) => count ?? 0),
    nLengths: n,
    ...Object.fromEntries(Object.entries(operator.means).map(([name, value]) => [name, near(value, 1e-9)])),
    blocks: expect.any(Array),
    expKSError: n ? 0 : null,
    expKS: n
      ? expect.closeTo(
          lengths.reduce((most, length, i) => Math.max(most, gap(length, i)), 0),
          11,
        )
      : null,
  };
}

const anyGrid = fc.array(anyDelta, { minLength: 1, maxLength: 14 }).map((deltas) => thresholdsOf({ deltas }));
const anySizes = fc.array(fc.integer({ min: 1, max: 3000 }), { minLength: 1 });

describe('the fast scan', () => {
  it('equals the plain operator for any series, grid and chunks', async () => {
    await fc.assert(
      fc.asyncProperty(anyPrices, anyGrid, anySizes, async (prices, deltas, sizes) => {
        expect(await scan(prices, deltas, sizes)).toEqual(deltas.map((delta) => plain(prices, delta)));
      }),
      { numRuns: 400 },
    );
  });

  it('gives the same bits for any chunks and number of threads, over many slices', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.nat(),
        anyGrid,
        anySizes,
        fc.integer({ min: 1, max: 4 }),
        async (seed, deltas, sizes, threads) => {
          const { prices } = simulateMarket({ ticks: 25_000, seed, startPrice: 100 });
          const alone = await scan(prices, deltas);
          expect(alone).toEqual(deltas.map((delta) => plain(prices, delta)));
          const options = { threads, exactUpTo: 1, exact: true };
          expect(await scan(prices, deltas, sizes, options)).toEqual(alone);
        },
      ),
      { numRuns: 8 },
    );
  });

  it.each([
    ['long trends', Array.from({ length: 9000 }, (_, i) => 100 * 1.001 ** Math.abs((i % 1800) - 900))],
    ['lengths that are all equal', Array.from({ length: 9000 }, (_, i) => [100, 101, 102, 101][i % 4])],
    [
      'lengths far below and above the threshold',
      Array.from({ length: 600 }, (_, i) => [1, 2, 2 + 1e-11, 1, 1e-40, 1e40][i % 6]),
    ],
  ])('equals it on %s', async (_name, prices) => {
    const deltas = thresholdsOf({ grid: { min: 1e-6, max: 1, n: 9 } });
    const rounded = (await scan(prices, deltas)).map((row) => ({ ...row, meanGain: null }));
    expect(rounded).toEqual(deltas.map((delta) => ({ ...plain(prices, delta), meanGain: null })));
  });

  it('equals it too when it only counts', () => {
    fc.assert(
      fc.property(anyPrices, anyGrid, anySizes, (prices, deltas, sizes) => {
        const lanes = new CountingLanes(new WasmModule('scan'), deltas);
        for (const chunk of cut(logPricesOf({ prices: Float64Array.from(prices) }), sizes)) lanes.push(chunk);
        const expected = deltas.map((delta) => plain(prices, delta) as Record<string, unknown>);
        expect(lanes.counts()).toEqual(
          expected.map(({ delta, nDc, nOs, nLengths, meanLength }) => ({
            delta,
            nDc,
            nOs,
            nLengths,
            meanLength,
          })),
        );
      }),
    );
  });

  it('holds meanLength = 1 + meanJump + meanGain, as the plain operator does', async () => {
    await fc.assert(
      fc.asyncProperty(anyPrices, anyDelta, async (prices, delta) => {
        const operator = new DcOsOperator(delta);
        operator.pushChunk(prices);
        for (const { meanLength, meanJump, meanGain } of [operator.means, ...(await scan(prices, [delta]))]) {
          if (operator.counts.nDc === 0) expect([meanLength, meanJump, meanGain]).toEqual([null, null, null]);
          else expect(Math.abs(1 + meanJump! + meanGain! - meanLength!)).toBeLessThan(1e-10);
        }
      }),
      { numRuns: 200 },
    );
  });

  it('gives each block its own events, and the gain of the trend over its ticks', async () => {
    await fc.assert(
      fc.asyncProperty(anyPrices, anyDelta, anySizes, async (prices, delta, sizes) => {
        const logs = prices.filter((price, i) => price !== prices[i - 1]).map(Math.log);
        const size = 2 ** Math.max(0, Math.ceil(Math.log2((logs.length - 1) / 128) || 0));
        const trend = new Trend(delta);
        const blocks: { nDc: number; nOs: number; gain: number }[] = [];
        logs.forEach((x, i) => {
          const [direction, step] = [trend.direction, trend.step(x)];
          if (i === 0) return;
          const block = (blocks[Math.floor((i - 1) / size)] ??= { nDc: 0, nOs: 0, gain: 0 });
          block.nDc += Number(step === 'dc');
          block.nOs += Number(step === 'os');
          block.gain += direction * (x - logs[i - 1]);
        });
        expect((await scan(prices, [delta], sizes))[0].blocks).toMatchObject(
          blocks.map((block) => ({ ...block, gain: near(block.gain) })),
        );
      }),
    );
  });

  describe('with more lengths than it keeps', () => {
    const { prices } = simulateMarket({ ticks: 150_000, startPrice: 100 });
    const deltas = thresholdsOf({ grid: { min: 2e-5, max: 2e-3, n: 6 } });
    const run = async (options: ScanOptions, read = reader(prices)) => {
      const { thresholds } = await scanPrices(read, deltas, new Task(), { threads: 1, ...options });
      return { thresholds, passes: read.mock.calls.length };
    };

    it('reads once, and states a bound on the distance that holds', async () => {
      const { thresholds, passes } = await run({ exactUpTo: 3000 });
      expect(passes).toBe(1);
      expect(thresholds.map(({ expKSError }) => expKSError! > 0)).toEqual(
        thresholds.map(({ nLengths }) => nLengths > 3000),
      );
      for (const [i, { expKS, expKSError }] of (await run({})).thresholds.entries()) {
        expect(expKSError).toBe(0);
        expect(thresholds[i].expKSError).toBeLessThanOrEqual(2e-4);
        expect(expKS! - thresholds[i].expKS!).toBeGreaterThanOrEqual(0);
        expect(expKS! - thresholds[i].expKS!).toBeLessThanOrEqual(thresholds[i].expKSError! + 1e-15);
      }
      expect((await run({ exactUpTo: 3000, threads: 3 }, reader(prices, [777]))).thresholds).toEqual(
        thresholds,
      );
    });

    it.each([
      ['when asked', { exactUpTo: 3000, exact: true }],
      ['when the lengths of all thresholds together are too many', { mostKept: 5000 }],
    ])('scans a copy for the exact distance %s, or reads a long series again', async (_name, options) => {
      const { thresholds } = await run({});
      expect(await run({ ...options, threads: 2 })).toEqual({ thresholds, passes: 1 });
      expect(await run({ ...options, mostCopied: 10_000 })).toEqual({ thresholds, passes: 2 });
    });

    it('is exact wherever the distance is too small to reject clearly', async () => {
      const walk = simulateBrownian({ ticks: 400_000 }).prices;
      const [{ nLengths, expKSError }] = await scan(walk, [3e-3], undefined, { exactUpTo: 100 });
      expect([nLengths > 100, expKSError]).toEqual([true, 0]);
    });

    it('notices prices that change between the readings', async () => {
      const read = reader(prices).mockImplementationOnce(reader(prices.subarray(5)));
      await expect(run({ exactUpTo: 3000, exact: true, mostCopied: 0 }, read)).rejects.toThrow(
        /changed between two readings/,
      );
    });
  });

  it('reports progress, and stops its threads when cancelled', async () => {
    const series = simulateBrownian({ ticks: 2_000_000 });
    const threads = () => (process.report.getReport() as { workers: unknown[] }).workers.length;
    for (const stage of ['scanning', 'testing']) {
      const controller = new AbortController();
      const onProgress = ({ label, fraction }: { label: string; fraction: number }) => {
        if (label === stage && fraction > 0.8) controller.abort(new Error('enough'));
      };
      await expect(analyze(series, { threads: 2, signal: controller.signal, onProgress })).rejects.toThrow(
        'enough',
      );
      expect(threads()).toBe(0);
    }
  });
});
