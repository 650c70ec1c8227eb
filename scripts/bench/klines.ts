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

/** Gives the text of one day after another. Each day starts where the one before has ended. */
export function klinesFrom(firstDay: number, interval: Interval): () => Buffer {
  const spacing = SPACINGS[interval];
  let [day, startPrice, noise] = [firstDay, 30_000, 1];
  const below = (limit: number): number => (noise = (noise * 48_271) % 2_147_483_647) % limit;
  return () => {
    const sigma = 0.03 * Math.sqrt(spacing / DAY);
    const { prices } = simulateMarket({ ticks: DAY / spacing + 1, seed: day / DAY, sigma, startPrice });
    const cents = prices.map((price) => Math.round(100 * price));
    const [opens, closes] = day < MICROSECONDS_FROM ? ['', ''] : ['000', '999'];
    const lines: string[] = [];
    for (let bar = 0; bar < DAY / spacing; bar++) {
      const [time, open, close, size] = [day + bar * spacing, cents[bar], cents[bar + 1], below(1e6)];
      const [high, low, bought] = [
        Math.max(open, close) + below(3),
        Math.min(open, close) - below(3),
        below(size + 1),
      ];
      const bars = [open, high, low, close].map((price) => eightDecimals(price, 2)).join();
      const volumes = (amount: number): string[] => [
        eightDecimals(amount, 5),
        eightDecimals(amount * close, 7),
      ];
      const [volume, turnover] = volumes(size);
      lines.push(
        `${time}${opens},${bars},${volume},${time + spacing - 1}${closes},${turnover},${below(90)},${volumes(bought).join()},0\n`,
      );
    }
    [day, startPrice] = [day + DAY, prices[prices.length - 1]];
    return Buffer.from(lines.join(''), 'latin1');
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
