// Simulated bars, written as Binance's archive writes them: zips of twelve columns of text.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateRawSync } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';
import { simulateMarket } from '../../src/series/simulate';
import { DAY } from '../../src/support/time';
import { isoTime } from '../../src/support/words';

export const SPACINGS = { '1s': 1000, '1m': 60_000 };
export type Interval = keyof typeof SPACINGS;

const MICROSECONDS_FROM = Date.UTC(2025, 0, 1);
const eightDecimals = (count: number, places: number): string =>
  `${Math.floor(count / 10 ** places)}.${String(count % 10 ** places)
    .padStart(places, '0')
    .padEnd(8, '0')}`;

const DECIMALS = Array.from({ length: 100 }, (_, cents) => eightDecimals(cents, 2).slice(2));

/** Gives the text of one day after another. Each day starts where the one before has ended. */
export function klinesFrom(firstDay: number, interval: Interval): () => Buffer {
  const spacing = SPACINGS[interval];
  let [day, startPrice, noise] = [firstDay, 30_000, 1];
  const below = (limit: number): number => (noise = (noise * 48_271) % 2_147_483_647) % limit;
  // Far more of these than a zip's window holds, so that they pack no better than fresh ones.
  const trades = Array.from({ length: 1 << 16 }, () => {
    const size = below(1e6);
    const [volume, bought] = [size, below(size + 1)].map((amount) => [
      eightDecimals(amount, 5),
      eightDecimals(amount * (3e6 + below(1e4)), 7),
    ]);
    return [volume[0], `${volume[1]},${below(90)},${bought.join()},0\n`];
  });
  return () => {
    const sigma = 0.03 * Math.sqrt(spacing / DAY);
    const { prices } = simulateMarket({ ticks: DAY / spacing + 1, seed: day / DAY, sigma, startPrice });
    const written = (cents: number): string => `${Math.floor(cents / 100)}.${DECIMALS[cents % 100]}`;
    const [opens, closes] = day < MICROSECONDS_FROM ? ['000', '999'] : ['000000', '999999'];
    let text = '';
    for (let bar = 0; bar < DAY / spacing; bar++) {
      const [second, [volume, rest]] = [(day + bar * spacing) / 1000, trades[below(trades.length)]];
      const [open, close] = [Math.round(100 * prices[bar]), Math.round(100 * prices[bar + 1])];
      const [high, low] = [Math.max(open, close) + below(3), Math.min(open, close) - below(3)];
      text += `${second}${opens},${written(open)},${written(high)},${written(low)},${written(close)},${volume},${second + spacing / 1000 - 1}${closes},${rest}`;
    }
    [day, startPrice] = [day + DAY, prices[prices.length - 1]];
    return Buffer.from(text, 'latin1');
  };
}

/** fflate only wraps the text, because zlib packs it several times as fast. */
export function zipOf(name: string, text: Buffer, level = 6): Buffer {
  const pieces: Uint8Array[] = [];
  const zip = new Zip((_error, piece) => pieces.push(piece));
  const member: ZipInputFile = {
    filename: `${name}.csv`,
    size: text.length,
    crc: crc32(text),
    compression: 8,
  };
  zip.add(member);
  member.ondata?.(null, deflateRawSync(text, { level }), true);
  zip.end();
  return Buffer.concat(pieces);
}

export function writeDailyZips(folder: string, interval: Interval, firstDay: number, days: number): void {
  const nextDay = klinesFrom(firstDay, interval);
  mkdirSync(folder);
  for (let day = 0; day < days; day++) {
    const name = `SIMUSDT-${interval}-${isoTime(firstDay + day * DAY).slice(0, 10)}`;
    writeFileSync(join(folder, `${name}.zip`), zipOf(name, nextDay()));
  }
}
