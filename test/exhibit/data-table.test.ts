import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as api from '../../src';
import { exhibitsOf } from '../../src/notebook/showable';
import { polars } from '../../src/series/polars';
import { scratch } from '../helpers/scratch';

const { findEvents, save, toPolars } = api;
const tableOf = (value: unknown) => exhibitsOf(value, 'show')[0] as api.Table;

describe('a table of data', () => {
  it('says that it has no rows, and is saved with its header', async () => {
    const none = findEvents([1, 1], 0.1);
    expect(tableOf(none)).toEqual(api.finding('No rows.'));
    expect(readFileSync((await save(none, join(scratch(), 'none.csv')))[0], 'utf8')).toMatch(
      /^type,index,time,.*\n$/,
    );
  });

  it('is saved with its microseconds', async () => {
    const series = { times: [1_700_000_000_000.001, 1_700_000_000_123.45], prices: [1.5, 2] };
    for (const data of [series, toPolars(series)]) {
      const [path] = await save(data, join(scratch(), 'fine.csv'));
      expect(readFileSync(path, 'utf8')).toBe(
        'time,price\n2023-11-14T22:13:20.000001Z,1.5\n2023-11-14T22:13:20.123450Z,2\n',
      );
    }
  });

  it('has dates, prices to their step, and the head and tail', () => {
    const times = Array.from({ length: 1000 }, (_, i) => Date.UTC(2014, 4, 1) + 60_000 * i);
    const series = { times, prices: times.map((_, i) => (1291.85 + 0.005 * i + 1291.86) / 2) };
    for (const data of [series, toPolars(series)]) {
      const { rows, note } = tableOf(data);
      expect([rows[0], rows[1], rows[5], rows[10]]).toEqual([
        ['2014-05-01 00:00', '1291.8550'],
        ['2014-05-01 00:01', '1291.8575'],
        ['…', '…'],
        ['2014-05-01 16:39', '1294.3525'],
      ]);
      expect(note).toMatch(/1,000 rows.*UTC/);
    }
    expect(api.table('All', series).rows).toHaveLength(1000);
  });

  it('shows the times of events, and leaves a duration a number', () => {
    const events = findEvents({ prices: [100, 102, 100], times: [0, 1500, 86_400_250] }, 0.01);
    expect(tableOf(events).rows[0]).toEqual(
      expect.arrayContaining(['1970-01-02 00:00:00.250', '1970-01-01 00:00:01.500']),
    );
    expect(tableOf([{ waitTime: 1500, dcTime: Date.UTC(2020, 0, 2), day: new Date(0) }]).rows).toEqual([
      ['1500', '2020-01-02', '1970-01-01'],
    ]);
  });

  it('gives a column one format, in which every number keeps three digits', () => {
    fc.assert(
      fc.property(
        fc.array(fc.double({ min: 1e-14, max: 1e14, noNaN: true }), { minLength: 1, maxLength: 6 }),
        (values) => {
          const texts = tableOf(values.map((value) => ({ value }))).rows.flat();
          expect(
            new Set(texts.map((text) => text.replace(/^\d+|(?<=e).*/g, '').replace(/\d/g, '0'))).size,
          ).toBe(1);
          texts.forEach((text, i) => expect(Math.abs(Number(text) / values[i] - 1)).toBeLessThan(0.0051));
        },
      ),
      { seed: 1 },
    );
  });

  it('is saved as CSV or LaTeX, with its text as text', async () => {
    const folder = scratch();
    const made = api.table('50 % of $', polars().DataFrame({ name: ['=a,b', 'c_d'], x: [0.5, 12.25] }));
    await Promise.all(['t.csv', 'my t.tex'].map((name) => save(made, join(folder, name))));
    expect(readFileSync(join(folder, 't.csv'), 'utf8')).toBe('name,x\n"\'=a,b",0.50\nc_d,12.25\n');
    expect(readFileSync(join(folder, 'my t.tex'), 'utf8')).toMatch(
      /50.*\\% of \\\$.*\\label\{tab:my-t\}.*c\\_/s,
    );
    await expect(save(made, join(folder, 't.png'))).rejects.toThrow(/cannot hold a table.*\.csv or \.tex/);
    expect(readdirSync(folder)).toEqual(['my t.tex', 't.csv']);
  });
});
