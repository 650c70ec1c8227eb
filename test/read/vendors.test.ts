import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { analyzeFiles } from '../../src/topics/analysis/compute';
import { inspectFiles } from '../../src/topics/inspection/compute';
import { FIXTURES } from '../helpers/cli';
import { optionsOf } from '../helpers/flags';
import { readText } from '../helpers/scratch';

const casesIn = (folder: string) =>
  Object.entries(JSON.parse(readText(FIXTURES, folder, 'expected.json'))).map(([file, expected]) => [
    `${folder}/${file}`,
    expected,
  ]);
const cases = Object.fromEntries(['vendors', 'misread'].flatMap(casesIn));

// These may be refused, but are read. The values are as Python and pyarrow read them.
Object.assign(cases, {
  'vendors/akshare-gbk.csv': {
    ticks: 96,
    start: '2024-04-16T00:00:00.000Z',
    end: '2024-08-27T00:00:00.000Z',
    firstPrice: 12.39,
    lastPrice: 12.7,
  },
  'vendors/wide-numbers.parquet': {
    ticks: 96,
    start: '2024-04-16T10:00:00.886Z',
    end: '2024-04-16T10:00:44.227Z',
    firstPrice: 250.96,
    lastPrice: 250.83,
  },
});

describe.each(Object.keys(cases))('%s', (file) => {
  const { args, warn, refuse, why, orRefuse, priceScale, firstPrice, lastPrice, ...span } = cases[file];
  const [path, options] = [join(FIXTURES, file), optionsOf(args)];

  if (refuse) {
    it('is refused', () => expect(inspectFiles(path, options)).rejects.toThrow(new RegExp(refuse, 'i')));
  } else if (warn) {
    it('gets its warning, in an analysis too', async () => {
      const { source, rows } = await analyzeFiles(path, { ...options, deltas: [0.01] });
      const expected = [warn, ...(rows[0].nDc === 0 ? ['no directional change'] : [])];
      expect(source.warnings).toEqual(
        expected.map((pattern) => expect.stringMatching(new RegExp(pattern, 'i'))),
      );
    });
  } else {
    it('is read', async () => {
      const near = (price: number) => expect.toSatisfy((ours) => Math.abs(ours / price - 1) < 1e-12);
      const source = await inspectFiles(path, options);
      expect(source).toMatchObject({ ...span, firstPrice: near(firstPrice), lastPrice: near(lastPrice) });
      expect(
        source.warnings.filter(
          (warning) => !/missing price|placeholder for it|layout is HistData's/.test(warning),
        ),
      ).toEqual([]);
    });
  }
});
