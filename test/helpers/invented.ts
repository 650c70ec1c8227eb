// Invented markets, and ways to write them to a file.
import pl from 'nodejs-polars';
import type { ReadOptions } from '../../src/read/options';
import { readSeries } from '../../src/read/read-series';
import { Random } from '../../src/stats/random';
import { scratch, scratchFile } from './scratch';

export const START = Date.UTC(2024, 0, 15, 14, 30);

export interface MarketSettings {
  length?: number;
  level?: number;
  /** The number of decimals of a price. */
  digits?: number;
  seed?: number;
  start?: number;
  /** Milliseconds from row to row. */
  step?: number;
}

/** Each row has a bar, a quote, a trade, and the other numbers that files put beside a price. */
export function market({
  length = 200,
  level = 150,
  digits = 2,
  seed = 1,
  start = START,
  step = 1000,
}: MarketSettings = {}) {
  const random = new Random(seed);
  const below = (limit: number) => Math.floor(limit * random.uniform());
  const priceOf = (ticks: number) => Number((ticks / 10 ** digits).toFixed(digits));
  let [ticks, id, total] = [Math.round(level * 10 ** digits), 5e6 + below(1e9), 0];
  return Array.from({ length }, (_, i) => {
    const open = ticks + below(3) - 1;
    const path = [0, 1, 2, 3].map(() => (ticks += below(9) - 4));
    const [bid, ask] = [ticks - 1 - below(2), ticks + 1 + below(2)];
    const size = 1 + below(900);
    return {
      time: start + i * step,
      open: priceOf(open),
      high: priceOf(Math.max(open, ...path)),
      low: priceOf(Math.min(open, ...path)),
      close: priceOf(ticks),
      bid: priceOf(bid),
      ask: priceOf(ask),
      mid: (priceOf(bid) + priceOf(ask)) / 2,
      trade: priceOf(below(2) ? bid : ask),
      size,
      amount: ((below(2) ? 1 : -1) * size) / 1000,
      id: (id += 1 + below(20)),
      total: (total += size),
      side: 1 + below(2),
      code: [12, 14, 37, 41][below(4)],
    };
  });
}

export type Row = ReturnType<typeof market>[number];
export type Cell = keyof Row | ((row: Row, i: number) => unknown);

const cellsOf = (rows: Row[], cells: Cell[]) =>
  rows.map((row, i) => cells.map((cell) => (typeof cell === 'string' ? row[cell] : cell(row, i))));

/** An empty header is left out. */
export function csv(header: string, rows: Row[], cells: Cell[]) {
  return [...(header ? [header] : []), ...cellsOf(rows, cells).map(String), ''].join('\n');
}

export function parquet(names: string[], rows: Row[], cells: Cell[]) {
  const table = cellsOf(rows, cells);
  return pl
    .DataFrame(
      names.map((name, i) =>
        pl.Series(
          name,
          table.map((row) => row[i]),
        ),
      ),
    )
    .writeParquet();
}

/** The ways to save a table without a header. */
export const SAVES = {
  commas: (rows: Row[], cells: Cell[]) => csv('', rows, cells),
  'semicolons and decimal commas': (rows: Row[], cells: Cell[]) =>
    csv('', rows, cells).replaceAll(',', ';').replaceAll('.', ','),
  tabs: (rows: Row[], cells: Cell[]) => csv('', rows, cells).replaceAll(',', '\t'),
  JSON: (rows: Row[], cells: Cell[]) => JSON.stringify(cellsOf(rows, cells)),
};

/** Parts of a time in UTC, by their places in 2024-01-15T14:30:00.000Z. */
export const written = (from: number, to: number) => (row: Row) =>
  new Date(row.time).toISOString().slice(from, to).replace('T', ' ');
export const [day, clock, stamp] = [written(0, 10), written(11, 19), written(0, 19)];

/** Reads one file's content, or a folder of files by their names. */
export async function read(
  content: string | Uint8Array | Record<string, string | Uint8Array>,
  options?: ReadOptions,
) {
  const isOneFile = typeof content === 'string' || content instanceof Uint8Array;
  const { times, prices, source } = await readSeries(
    isOneFile ? scratchFile(content) : scratch(content),
    options,
  );
  return { times: [...times], prices: [...prices], warnings: source.warnings };
}

/** What `read` gives for these rows if it takes this price and has nothing to warn of. */
export function seriesOf(rows: Row[], price: keyof Row) {
  return { times: rows.map(({ time }) => time), prices: rows.map((row) => row[price]), warnings: [] };
}

/** The options that a message proposes with a value. */
export function adviceIn(message: string): ReadOptions {
  return Object.fromEntries(
    [...message.matchAll(/`(\w+): '([^']*)'`/g)].map(([, key, value]) => [key, value]),
  );
}
