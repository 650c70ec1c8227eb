// Parquet and Arrow as four writers save them. test/fixtures/make_frames.py wrote the files, and says what they hold.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allBetween, integersToDoubles, isAscending } from '../../src/read/columns';
import { FIXTURES } from '../helpers/cli';
import { readTicks as read, withDamage } from '../helpers/reading';

const FOLDER = join(FIXTURES, 'frames');
const FILES = readdirSync(FOLDER);
const TICKS = {
  times: Array.from({ length: 12 }, (_, i) => Date.UTC(2024, 0, 15, 14, 30 + i)),
  prices: Array.from({ length: 12 }, (_, i) => 100 + i / 4),
};

it.each(FILES)('%s reads with no option', async (file) => {
  expect(await read(join(FOLDER, file))).toEqual(TICKS);
});

describe.each(FILES.filter((file) => file.includes('types')))('%s', (file) => {
  const path = join(FOLDER, file);

  it('gives the same ticks from each type of time and price', async () => {
    const source = readFileSync(path, 'latin1');
    const script = readFileSync(join(FOLDER, '..', 'make_frames.py'), 'utf8');
    const units = ['s', 'ms', 'us', 'ns'].flatMap((unit) =>
      ['time_', 'clock_', 'clock_duration_'].map((kind) => kind + unit),
    );
    const names = [...new Set([...script.match(/\b(time|price|clock)_[a-z]+\d*\b/g)!, ...units])];
    const present = names.filter((name) => new RegExp(`${name}[^a-z_\\d]`).test(source));
    expect(present.length).toBeGreaterThan(4);
    for (const name of present) {
      const options = name.startsWith('price')
        ? { priceColumn: name }
        : { timeColumn: name.startsWith('clock') ? `day+${name}` : name };
      expect(await read(path, options), name).toEqual(TICKS);
    }
  });
});

it.each([
  [
    'pyarrow-types.parquet',
    { priceColumn: 'fixed_binary' },
    /"fixed_binary" \(of type binary, which cannot be read\)/,
  ],
  ['pyarrow-types.arrow', { priceColumn: 'fixed_binary' }, /of type fixed size binary/],
  ['pandas-types.parquet', { timeColumn: 'period' }, /of type pandas.period/],
  ['duckdb-v1-types.parquet', { priceColumn: 'uuid' }, /of type uuid/],
  ['polars-types.parquet', { priceColumn: 'list' }, /of type list/],
])('%s names the type of a column that it needs and cannot read', async (file, options, message) => {
  await expect(read(join(FOLDER, file), options)).rejects.toThrow(message);
});

it('a file that is cut short or has a byte changed is read or refused, and crashes nothing', async () => {
  const small = FILES.filter((file) => !file.includes('types'));
  await withDamage(
    small.map((file) => join(FOLDER, file)),
    400,
    ({ prices }, path, isCut) => {
      // A stream may end after any batch, and without checksums a changed value cannot be noticed.
      if (isCut) expect(prices).toEqual(TICKS.prices.slice(0, path.endsWith('arrows') ? prices.length : 12));
    },
  );
});

it('asks of whole columns what a plain loop would', () => {
  const column = fc.tuple(
    fc.constantFrom(0, 1, 2, 2047, 2048, 2049, 2050, 4097),
    fc.nat(4100),
    fc.constantFrom(-1, 0, 9999, NaN),
  );
  fc.assert(
    fc.property(column, fc.constantFrom(0, 2047, 2048, undefined), ([length, anywhere, odd], edge) => {
      const values = Float64Array.from({ length }, (_, i) => i + 1);
      values[edge ?? anywhere] = odd;
      expect(allBetween(values, 0, 5000)).toBe(values.every((value) => value > 0 && value < 5000));
      expect(isAscending(values)).toBe(values.every((value, i) => !(value < values[i - 1])));
    }),
    { numRuns: 400 },
  );
  const integers = new Float64Array(
    BigInt64Array.of(-1n, 2n ** 53n, 1_700_000_000_000_001_999n, -(10n ** 17n) - 1n).buffer,
  );
  integersToDoubles(integers);
  expect([...integers]).toEqual([-1, 2 ** 53, Number(1_700_000_000_000_001_000n), -1e17 - 1000]);
});
