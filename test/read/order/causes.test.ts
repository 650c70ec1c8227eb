// Files in their true order, which sorting would scramble.
import { describe, expect, it } from 'vitest';
import {
  adviceIn,
  clock,
  csv,
  day,
  market,
  parquet,
  read,
  seriesOf,
  stamp,
  type Row,
} from '../../helpers/invented';

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
/** The rows with the times that the clocks of a zone show. */
const local = (rows: Row[], timeZone: string) =>
  rows.map((row) => ({
    ...row,
    time: Date.parse(`${new Date(row.time).toLocaleString('sv', { timeZone }).replace(' ', 'T')}Z`),
  }));

describe('the hour that comes twice in autumn', () => {
  it.each([
    ['America/New_York', '2021-11-07T03:00Z', MINUTE],
    ['Europe/London', '2022-10-29T20:00Z', 5 * MINUTE],
    ['Europe/Paris', '2019-10-26T12:00Z', 15 * MINUTE],
    ['Australia/Sydney', '2023-04-01T14:30Z', 37_000],
  ])('is named, with the zone %s', async (timeZone, start, step) => {
    const rows = market({ length: 300, start: Date.parse(start), step });
    for (const order of [rows, rows.toReversed()]) {
      const content = csv('time,close', local(order, timeZone), [stamp, 'close']);
      const { warnings } = await read(content);
      expect(warnings).toEqual([expect.stringMatching(/repeat an hour at the end of summer time/)]);
      expect(adviceIn(warnings[0])).toEqual({ timeZone });
      expect(await read(content, { timeZone })).toEqual({
        ...seriesOf(rows, 'close'),
        warnings: [expect.stringMatching(/repeats; the order of the rows/)],
      });
    }
  });

  it('gets no zone as advice where a zone would change nothing', async () => {
    const rows = local(market({ start: Date.parse('2021-11-07T04:00Z'), step: MINUTE }), 'America/New_York');
    const { warnings } = await read(csv('time,close', rows, ['time', 'close']));
    expect(warnings).toEqual([expect.stringMatching(/summer time.*local times as if they were UTC/)]);
    expect(adviceIn(warnings[0])).toEqual({});
  });
});

describe('a night session that has the date of its trading day', () => {
  const sessions = (open: number, isOpen: (hour: number) => boolean) =>
    market({ length: 700, start: Date.UTC(2024, 0, 15, open), step: 6 * MINUTE }).filter(({ time }) =>
      isOpen((time % DAY) / HOUR),
    );
  const dated = (rows: Row[], from: number) =>
    rows.map((row) => ({ ...row, time: row.time + (row.time % DAY >= from * HOUR ? DAY : 0) }));

  it.each([
    [
      'ends before midnight',
      21,
      sessions(21, (hour) => (hour >= 21 && hour < 23) || (hour >= 9 && hour < 15)),
    ],
    ['runs over midnight', 21, sessions(9, (hour) => hour >= 21 || hour < 2.5 || (hour >= 9 && hour < 15))],
    ['follows after an hour', 17, sessions(17, (hour) => hour >= 17 || hour < 16)],
  ])('and %s is named, and the advice restores its times', async (_name, from, rows) => {
    const files = [
      csv('date,time,last', dated(rows, from), [day, clock, 'trade']),
      csv('', dated(rows, from), [stamp, 'trade']),
      parquet(['time', 'last'], dated(rows, from), [stamp, 'trade']),
    ];
    for (const content of files) {
      const { warnings } = await read(content);
      expect(warnings).toEqual([expect.stringMatching(/night session has the date of the next trading day/)]);
      expect(await read(content, adviceIn(warnings[0]))).toEqual(seriesOf(rows, 'trade'));
    }
  });

  it('is read by its calendar day, if the file has both', async () => {
    const rows = sessions(9, (hour) => hour >= 21 || hour < 15);
    const content = csv('TradingDay,UpdateTime,ActionDay,LastPrice', rows, [
      (_, i) => day(dated(rows, 21)[i]),
      clock,
      day,
      'trade',
    ]);
    expect(await read(content)).toEqual(seriesOf(rows, 'trade'));
  });

  it('is named in a file that has its date only in its name', async () => {
    const rows = sessions(21, (hour) => hour >= 21 || hour < 15).slice(0, 150);
    const files = { 'rb_20240116.csv': csv('time,last', rows, [clock, 'trade']) };
    const message = await read(files).then(({ warnings }) => warnings[0], String);
    expect(await read(files, adviceIn(message))).toEqual(seriesOf(rows, 'trade'));
  });

  it('must start at a time of day', () =>
    expect(read('time,price\n2024-01-15,1\n', { nightFrom: 'evening' })).rejects.toThrow(
      /`nightFrom` must be a time of day/,
    ));
});

it('a 12-hour clock without AM and PM is named', async () => {
  const rows = market({ start: Date.UTC(2024, 0, 15, 11), step: MINUTE }).map((row) => ({
    ...row,
    time: row.time - (row.time % DAY >= 13 * HOUR ? 12 * HOUR : 0),
  }));
  expect((await read(csv('time,close', rows, [stamp, 'close']))).warnings).toEqual([
    expect.stringMatching(/12-hour clock/),
  ]);
});

it('two parts that were joined in the wrong order are sorted, and no false cause is named', async () => {
  const rows = market({ step: MINUTE, start: Date.UTC(2024, 0, 15, 9) });
  expect(
    await read(csv('time,close', [...rows.slice(150), ...rows.slice(0, 150)], [stamp, 'close'])),
  ).toEqual({
    ...seriesOf(rows, 'close'),
    warnings: [expect.stringMatching(/goes back from 2024-01-15 12:19:00 to 2024-01-15 09:00:00\.$/)],
  });
});
