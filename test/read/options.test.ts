import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { toSeries } from '../../src/read/input';
import { readSeries } from '../../src/read/read-series';
import { writtenOptions } from '../../src/read/settings';
import { scratchFile } from '../helpers/scratch';

const T = Date.UTC(2024, 0, 15);
const refusal = (message: RegExp) =>
  expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) });

describe('reading options', () => {
  it('take Dates, also from another realm, and column numbers', async () => {
    const file = scratchFile(`a,b,c\n${[0, 1, 2, 3].map((i) => `9,${i + 1},${T + i}\n`).join('')}`);
    const range = { from: new Date(T + 1), to: runInNewContext(`new Date(${T + 2})`) };
    const { prices } = await readSeries(file, { timeColumn: 3, priceColumn: 2, ...range });
    expect([...prices]).toEqual([2, 3]);
  });

  it.each([
    [{ from: T }, /`from` of readSeries must be a valid Date.*but is 1705276800000/],
    [{ to: new Date(NaN) }, /`to` of readSeries must be a valid Date.*Invalid Date/],
    [{ priceColumn: 0 }, /`priceColumn` of readSeries must be a column's name, or its number from 1/],
    [{ timeColumn: ['date', 'time'] }, /`timeColumn` of readSeries must be/],
    [{ skipBadRows: 'no' }, /`skipBadRows` of readSeries must be true or false/],
    [{ resample: 5 }, /`resample` of readSeries must be text, but is 5/],
    [{ timeZone: null }, /`timeZone` of readSeries must be text, but is null/],
    [null, /options of readSeries must be an object/],
  ])('refuse %o', async (options, message) => {
    await expect(readSeries('none.csv', options as never)).rejects.toThrow(refusal(message));
  });

  it('are stored as text, without the options of others', () => {
    const options = { priceColumn: 2, from: new Date(T), side: undefined, replace: true };
    const stored = writtenOptions(options);
    expect(stored).toStrictEqual({ priceColumn: '2', from: '2024-01-15T00:00:00.000Z' });
    expect(writtenOptions(stored)).toEqual(stored);
  });
});

describe('prices in memory', () => {
  it('are no Buffer', () => {
    expect(() => toSeries(Buffer.from('1,2,3'))).toThrow(refusal(/got a Buffer.*readSeries/));
  });

  it.each([null, undefined, '', false])('have no time %o', (time) => {
    const times = [time, T] as number[];
    expect(() => toSeries({ prices: [1, 2], times })).toThrow(refusal(/time at index 0/));
  });

  it('may have Dates as times', () => {
    expect([...toSeries({ prices: [1], times: [new Date(T)] as never }).times!]).toEqual([T]);
  });
});
