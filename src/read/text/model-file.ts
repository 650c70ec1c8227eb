// Thousands of files from one source are alike. Their layout is worked out once, and confirmed on a few rows of each.
// Any doubt only means that the file is examined in full.
import { sum } from '../../stats/descriptive';
import { InputError } from '../../support/errors';
import type { Part } from '../containers/bytes';
import { adoptLayout } from '../layout/find-layout';
import type { Layout } from '../layout/layout';
import { Sample } from '../layout/sample';
import { parseNumber } from '../numbers';
import type { Reading } from '../reading';
import { RecordCursor, type TextRecord } from './records';
import type { TextHead } from './text-head';

const CONFIRMING_ROWS = 8;
/** A model with fewer rows shows too little to speak for a longer file. */
const CONVINCING_ROWS = 100;
/** A column with more kinds of cells holds free text, such as ids. */
const MOST_KINDS = 50;
/** The first prices of a file lie within this factor of those of the file before. */
const LARGEST_DRIFT = 1.5;

/** How a column relates to the price. A missing value is NaN, and breaks no relation. */
type Relation = (values: number[], prices: number[], isModel?: boolean) => boolean;

const never =
  (isBroken: (value: number, price: number) => boolean): Relation =>
  (values, prices) =>
    !values.some((value, i) => isBroken(value, prices[i]));
const gaps = (to: number[], from: number[]): number =>
  sum(to.map((value, i) => Math.abs(value - from[i - 1]) || 0));
const isNear = never((value, price) => Math.abs(value / price - 1) > 0.05);
const RELATIONS: Relation[] = [
  isNear,
  never((value, price) => value < price),
  never((value, price) => value > price),
  // An open continues the close before it. The model must show that so clearly that a few rows cannot fail by chance.
  (values, prices, isModel) => (isModel ? 5 : 1) * gaps(values, prices) <= gaps(prices, values),
];

interface ModelColumn {
  kinds?: Set<string>;
  isConstant: boolean;
  relations: Relation[];
}

export class ModelFile {
  private readonly columns: ModelColumn[];
  private readonly length: number;
  private level: number;

  constructor(
    private readonly part: Part,
    private readonly head: TextHead,
    private readonly layout: Layout,
  ) {
    const { sample } = head;
    const prices = this.valuesOf(sample, layout.prices[0]);
    this.length = sample.rows.length;
    this.level = prices.find(Number.isFinite) ?? NaN;
    this.columns = sample.columns().map((column) => {
      const kinds = new Set(sample.rows.map((row) => this.kindOf(row[column] ?? '', column)));
      const values = this.valuesOf(sample, column);
      const isPrice = column !== layout.prices[0] && values.some(Number.isFinite) && isNear(values, prices);
      return {
        kinds: kinds.size <= MOST_KINDS ? kinds : undefined,
        isConstant: this.length >= CONVINCING_ROWS && isConstant(sample, column),
        relations: isPrice ? RELATIONS.filter((holds) => holds(values, prices, true)) : [],
      };
    });
  }

  /** The head and the layout of another file, if its first rows are like the model's. */
  confirm(part: Part, reading: Reading): { head: TextHead; layout: Layout } | undefined {
    try {
      const head = this.headOf(part);
      const layout = head && this.fits(head.sample) && adoptLayout(head.sample, this.layout, reading);
      return layout ? { head, layout } : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  private headOf({ name, format, start, length, isOfOneSymbol }: Part): TextHead | undefined {
    const { separator, preamble, sample: model } = this.head;
    if (!start || format !== 'text' || isOfOneSymbol !== this.part.isOfOneSymbol) return undefined;
    const [cursor, records] = [new RecordCursor(name, separator), [] as TextRecord[]];
    cursor.feed(start, start.length === length);
    for (let record; records.length < preamble.length + CONFIRMING_ROWS && (record = cursor.next());)
      records.push(record);
    const data = records.slice(preamble.length).filter(({ isEnded }) => isEnded);
    const isWhole = cursor.at === length;
    const isEnough = isWhole
      ? data.length > 0
      : data.length > CONFIRMING_ROWS / 2 && this.length >= CONVINCING_ROWS;
    if (!isEnough || preamble.some((cells, row) => cells.join('\n') !== records[row].cells.join('\n')))
      return undefined;
    // A vendor's file has no header. Any headings of the model are the vendor's, and are added again.
    const headings = this.layout.vendor === undefined ? model.headings : [];
    const sample = new Sample(
      name,
      [...headings],
      data.map(({ cells }) => cells),
      separator,
    );
    sample.isWhole = isWhole;
    return { sample, separator, preamble, firstDataLine: data[0].line };
  }

  private fits(sample: Sample): boolean {
    const sides = this.layout.prices.map((column) => this.valuesOf(sample, column));
    const isAtLevel = (price: number): boolean =>
      Math.abs(Math.log(price / this.level)) < Math.log(LARGEST_DRIFT);
    const fits =
      sample.rows.every((row) => row.length === this.columns.length) &&
      sides.every((side) => side.some(isAtLevel) && side.filter(Number.isFinite).every(isAtLevel)) &&
      this.columns.every(({ kinds, relations, ...model }, column) => {
        const values = relations.length > 0 ? this.valuesOf(sample, column) : [];
        return (
          (!kinds || sample.rows.every((row) => kinds.has(this.kindOf(row[column], column)))) &&
          (!model.isConstant || isConstant(sample, column)) &&
          relations.every((holds) => holds(values, sides[0]))
        );
      });
    if (fits) this.level = sides[0].find(Number.isFinite) ?? NaN;
    return fits;
  }

  private valuesOf({ rows }: Sample, column: number): number[] {
    return rows.map((row) => parseNumber(row[column] ?? '', this.layout.decimal) || NaN);
  }

  /** What is left of a cell without its digits. A time since 1970 keeps their number, which shows its unit. */
  private kindOf(cell: string, column: number): string {
    const { time, timeFormat, decimal } = this.layout;
    if (!time.includes(column) && !Number.isNaN(parseNumber(cell, decimal))) return '0';
    return cell.replace(timeFormat.unit ? /\d/g : /\d+/g, '0');
  }
}

function isConstant({ rows }: Sample, column: number): boolean {
  return rows.every((row) => row[column] === rows[0][column]);
}
