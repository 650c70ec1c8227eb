// A file of quotes may hold each exchange's own quote. As one series, they jump back and forth between the exchanges.
import { mean, sum } from '../../stats/descriptive';
import { mention } from '../../support/mention';
import type { Task } from '../../support/task';
import { firstFew, quoted } from '../../support/words';
import { ticksOfRows, type Tick } from '../layout/instruments';
import { freeColumns, symbolOf } from '../layout/layout';
import { isSideName, isVenueOrExpiryName } from '../layout/names';
import { commonest } from '../layout/sample';
import { isSideMark } from '../layout/side-column';
import { isNumber } from '../numbers';
import type { Reading } from '../reading';
import { spreadOf, type Table } from '../table';

const FEWEST_RETURNS = 10;
const MOST_VENUES = 30;

/** Files of one source are alike, so a few are enough to search. */
const MOST_SEARCHED = 5;

/** Takes `symbol` as "N" or "IBM.N" for the venue N, unless it is the symbol of an instrument. */
export async function chooseVenue(table: Table, { settings, task }: Reading): Promise<void> {
  const { sample, layout } = table;
  const wanted = settings.symbol?.toLowerCase();
  if (wanted === undefined || settings.symbolColumn !== undefined) return;
  const holdsWanted = (columns: number[]): boolean => symbolsIn(sample.rows, columns).has(wanted);
  if (holdsWanted(layout.symbol)) return;
  const venues = venueCandidates(table);
  const own = layout.symbol.filter((column) => !venues.includes(column));
  const columns = venues.flatMap((venue) => [[venue], [...own, venue]]).find(holdsWanted);
  // T is both a venue and a share, whose rows may come later in the file.
  if (columns && (columns.length > 1 || (await hasOneSymbol(table, own, task)))) layout.symbol = columns;
}

export async function warnOfVenues(tables: readonly Table[], reading: Reading): Promise<void> {
  for (const table of tables.slice(0, MOST_SEARCHED)) {
    const venues = venueCandidates(table).filter((column) => !table.layout.symbol.includes(column));
    const ticks = venues.length > 0 ? ticksOfRows(table.sample.rows, table.layout) : [];
    const venue = venues.find((column) => jumpsBetween(column, ticks, table));
    if (venue !== undefined) return reading.warn(await describeVenues(table, venue, reading));
  }
}

async function describeVenues(table: Table, venue: number, { settings, task }: Reading): Promise<string> {
  const { sample, layout } = table;
  const name = commonest(sample.cells(venue));
  const columns = [...layout.symbol, venue].map((column) => sample.key(column)).join('+');
  const symbol = settings.symbol ?? symbolOf(sample.rows[0], layout.symbol);
  const advice =
    settings.symbolColumn === undefined && (await hasOneSymbol(table, layout.symbol, task))
      ? mention('symbol', typed(name))
      : `${mention('symbolColumn', columns)} and ${mention('symbol', typed(`${symbol}.${name}`))}`;
  const names = firstFew([...new Set(sample.cells(venue))].sort().map(quoted), 6);
  return `The rows come from several venues or contracts, which ${sample.label(venue)} tells apart: ${names}. Each has its own prices, so as one series they jump back and forth, and give far too many directional changes. Choose one, as with ${advice}.`;
}

/** The value as it must be typed in a shell. */
const typed = (value: string): string => (/^[\w./:-]+$/.test(value) ? value : quoted(value));

const symbolsIn = (rows: string[][], columns: number[]): Set<string> =>
  new Set(rows.map((row) => symbolOf(row, columns).toLowerCase()));

/** The columns with few values, which are either text or named like a venue or an expiry. */
function venueCandidates({ sample, layout }: Table): number[] {
  return freeColumns(sample, { ...layout, symbol: [] }).filter((column) => {
    const values = [...new Set(sample.cells(column))];
    if (values.length < 2 || values.length > MOST_VENUES || sample.isNamed(column, isSideName)) return false;
    return (
      sample.isNamed(column, isVenueOrExpiryName) || !(values.every(isSideMark) || values.every(isNumber))
    );
  });
}

async function hasOneSymbol(table: Table, columns: number[], task: Task): Promise<boolean> {
  if (columns.length === 0) return true;
  return symbolsIn([...table.sample.rows, ...(await spreadOf(table, columns, task))], columns).size === 1;
}

/**
 * When the rows return to a venue, compares the price with the row before and with that venue's last price.
 * In a single series, the row before is the nearer one, because it is more recent.
 */
function jumpsBetween(venue: number, ticks: Tick[], { sample, layout }: Table): boolean {
  const [fromOwn, fromOther]: number[][] = [[], []];
  const last = new Map<string, Tick>();
  for (const tick of ticks) {
    const symbol = symbolOf(tick.cells, layout.symbol);
    const key = `${symbol}\n${tick.cells[venue]}`;
    const [own, before] = [last.get(key), last.get(symbol)];
    if (own && before && own !== before) {
      fromOwn.push(Math.abs(tick.logPrice - own.logPrice));
      fromOther.push(Math.abs(tick.logPrice - before.logPrice));
    }
    last.set(key, tick).set(symbol, tick);
  }
  // A sign test at three standard deviations keeps a few large moves from deciding.
  const signs = fromOwn.map((distance, i) => Math.sign(fromOther[i] - distance)).filter(Boolean);
  if (signs.length < FEWEST_RETURNS || sum(signs) < 3 * Math.sqrt(signs.length)) return false;
  if (layout.prices.length === 2) return mean(fromOther) > mean(fromOwn);
  if (sample.isNamed(venue, isVenueOrExpiryName)) return mean(fromOther) > 1.5 * mean(fromOwn);
  // Without a known name, the column may mark the side of a trade, whose price bounces by about one step.
  return mean(fromOther) > 4 * mean(fromOwn.filter(Boolean));
}
