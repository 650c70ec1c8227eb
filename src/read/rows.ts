import { mention } from '../support/mention';
import { isoTime, quoted } from '../support/words';
import { shapeOfLayout, symbolOf, type Layout } from './layout/layout';
import { sideOf } from './layout/side-column';
import { isMissing, isNumber, parseNumber } from './numbers';
import type { Reading } from './reading';
import { TickBuffer, type RawTicks } from './tick-buffer';
import { Clock } from './time/clock';
import { latestTime } from './time/dates';
import { LARGEST_TIME } from './time/epochs';
import { EARLIEST_COUNT, END_OF_SMALL_COUNTS, whyImpossible } from './time/plausibility';

type Row = [time: number, bid: number, ask: number, sizes: readonly number[]];

/** Turns rows of cells into ticks, with every check. Faster readers hand it the rows that they are unsure of. */
export class RowReader {
  readonly ticks: TickBuffer;
  readonly clock: Clock;
  /** Times from `earliest` to `latest` are plausible without further checks. */
  readonly earliest: number;
  readonly latest: number;
  /** The last row of the series' instrument. */
  lastAdmitted: readonly string[] | undefined;
  /** A bid or an ask whose other side may follow at the same time. */
  private unpaired: Row | undefined;

  /** `place` names a row for a message, as in "ticks.csv, line 7". */
  constructor(
    readonly layout: Layout,
    readonly reading: Reading,
    readonly place: (row: number) => string,
  ) {
    const { limits, zone } = layout.timeFormat;
    this.ticks = new TickBuffer(shapeOfLayout(layout));
    this.clock = new Clock(layout.timeFormat, () =>
      reading.warn(
        `Some times lie in the hour that ${zone.name} repeats; the order of the rows decided which is meant.`,
      ),
    );
    this.earliest = limits?.isModern ? END_OF_SMALL_COUNTS : EARLIEST_COUNT;
    this.latest = limits ? latestTime() : LARGEST_TIME;
  }

  read(cells: readonly string[], row: number): void {
    const { layout, reading } = this;
    const symbol = symbolOf(cells, layout.symbol);
    // Another instrument's rows are skipped before their time is read, because the clock remembers the last time.
    const isOurs = (): boolean => !symbol || reading.admits(symbol, () => this.place(row));
    if (reading.settings.symbol !== undefined && !isOurs()) return;
    const [date, timeOfDay] = layout.time.map((column) => cells[column] ?? '');
    const time = date === undefined ? row : this.clock.read(date, timeOfDay);
    if (Number.isNaN(time)) {
      const written = quoted(timeOfDay === undefined ? date : `${date} ${timeOfDay}`);
      const problem = `the time ${written} ${this.clock.problem ?? 'cannot be read'}`;
      return reading.reject(
        this.place(row),
        problem,
        `Correct it, give ${this.clock.problem ? mention('timeZone') : mention('dateFormat')}`,
      );
    }
    if (!isOurs()) return;
    if (symbol) this.lastAdmitted = cells;
    const side = layout.side === undefined ? undefined : sideOf(cells[layout.side] ?? '');
    if (layout.side !== undefined && !side) return reading.unsided.add(() => this.place(row));
    const columns = [...layout.prices, ...layout.sizes];
    const values = columns.map((column) => parseNumber(cells[column] ?? '', layout.decimal));
    const garbled = columns.findIndex(
      (column, i) => Number.isNaN(values[i]) && !isMissing(cells[column] ?? ''),
    );
    if (garbled >= 0) {
      const text = cells[columns[garbled]];
      const hint = isNumber(text)
        ? ` with the decimal mark "${layout.decimal}" (see ${mention('decimal')})`
        : '';
      return reading.reject(
        this.place(row),
        `the ${garbled < layout.prices.length ? 'price' : 'size'} ${quoted(text)} is not a number${hint}`,
      );
    }
    const [bid, ask = bid] = values.splice(0, layout.prices.length);
    this.accept(row, time, side === 'ask' ? NaN : bid, side === 'bid' ? NaN : ask, values);
  }

  /** Takes a row whose cells are numbers already; NaN is a missing price. */
  accept(
    row: number,
    time: number,
    writtenBid: number,
    writtenAsk: number,
    sizes: readonly number[] = [],
  ): void {
    const { layout, reading } = this;
    if (!(time >= this.earliest && time <= this.latest)) {
      const { limits } = layout.timeFormat;
      const why = limits && whyImpossible(time, limits.isNumeric, limits.isModern, this.latest);
      if (!(Math.abs(time) < LARGEST_TIME))
        return reading.reject(this.place(row), 'the time is missing or impossible');
      if (why) return reading.reject(this.place(row), `the time ${isoTime(time)} lies ${why}`);
    }
    const bid = this.isPlaceholder(writtenBid) ? NaN : writtenBid;
    const ask = this.isPlaceholder(writtenAsk) ? NaN : writtenAsk;
    if (Number.isNaN(bid) && Number.isNaN(ask)) return reading.missing.add(() => this.place(row));
    if (!Object.is(bid, writtenBid) || !Object.is(ask, writtenAsk))
      reading.unquoted.add(() => this.place(row));
    const bad = bid <= 0 || bid === Infinity ? bid : ask <= 0 || ask === Infinity ? ask : undefined;
    if (bad !== undefined)
      reading.reject(this.place(row), `the price is ${bad}, but must be a number above zero`);
    else if (layout.side === undefined) this.ticks.push(time, bid, ask, sizes);
    else this.pair([time, bid, ask, sizes]);
  }

  /** The rows that are left at the end of the table. */
  finish(): RawTicks {
    if (this.unpaired) this.ticks.push(...this.unpaired);
    return this.ticks.drain();
  }

  private isPlaceholder(price: number): boolean {
    return price === 0
      ? this.layout.zeroIsBlank
      : Math.abs(price) >= this.layout.noPrice && Number.isFinite(price);
  }

  private pair(row: Row): void {
    const held = this.unpaired;
    const isOtherSide = held?.[0] === row[0] && Number.isNaN(held[1]) !== Number.isNaN(row[1]);
    this.unpaired = isOtherSide ? undefined : row;
    if (isOtherSide) {
      const [bid, ask] = Number.isNaN(row[1]) ? [held, row] : [row, held];
      this.ticks.push(row[0], bid[1], ask[2], [bid[3][0], ask[3][1]]);
    } else if (held) this.ticks.push(...held);
  }
}
