// Finds implausibly large price moves, and says what usually causes them.
import type { TimedSeries } from '../../series/series';
import { median } from '../../stats/descriptive';
import { mention } from '../../support/mention';
import { counted, duration, grouped, isoTime } from '../../support/words';
import type { Step } from './step-survey';

/** No smaller move is reported, however calm the series. */
const SMALLEST_RATIO = 1.08;
const ALWAYS_RATIO = 8;
/** The limit for a series with too few moves to estimate the usual move. */
const THIN_RATIO = 1.4;
const JUMP_IN_USUAL_MOVES = 25;
const SPLIT_IN_USUAL_MOVES = 10;
const SPLITS = [1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50];
const FEWEST_MOVES = 10;
const MOST_KEPT = 1000;
const MOST_SAMPLED = 1 << 12;

interface Jump extends Step {
  index: number;
  /** The absolute log return. */
  size: number;
}

const isNear = (size: number, ratio: number, tolerance: number): boolean =>
  Math.abs(size - Math.log(ratio)) < tolerance;
const splitOf = ({ size }: Jump): number | undefined => SPLITS.find((ratio) => isNear(size, ratio, 0.04));
const undoes = (a: Jump, b: Jump): boolean =>
  Math.abs(Math.log((a.to / a.from) * (b.to / b.from))) < 0.2 * a.size;

/** The index of the next price that differs from the one before by more than `ratio`, or the length if there is none. */
function nextAbove(prices: Float64Array, from: number, ratio: number): number {
  let before = prices[from - 1];
  for (let i = from; i < prices.length; i++) {
    const price = prices[i];
    if (price > before * ratio || before > price * ratio) return i;
    before = price;
  }
  return prices.length;
}

export class JumpWatch {
  private candidates: Jump[] = [];
  private hasDropped = false;
  private ratio = SMALLEST_RATIO;
  private moves: number[] = [];
  private stride = 1;
  private ticks = 0;
  private time = NaN;
  private price = NaN;

  add({ times, prices }: TimedSeries): void {
    if (prices.length === 0) return;
    for (let i = 0; i < prices.length; i = nextAbove(prices, i + 1, this.ratio)) {
      const [start, from, to] =
        i > 0 ? [times[i - 1], prices[i - 1], prices[i]] : [this.time, this.price, prices[i]];
      if (!(to > from * this.ratio || from > to * this.ratio)) continue;
      const size = Math.abs(Math.log(to / from));
      const jump = { start, end: times[i], from, to, index: this.ticks + i, size };
      if (this.candidates.push(jump) === 2 * MOST_KEPT) this.dropSmaller();
    }
    for (let i = this.stride - 1 - (this.ticks % this.stride); i < prices.length; i += this.stride) {
      const move = Math.abs(Math.log(prices[i] / (i > 0 ? prices[i - 1] : this.price)));
      if (move > 1e-13 && this.moves.push(move) === MOST_SAMPLED) {
        this.moves = this.moves.filter((_, position) => position % 3 === 0);
        this.stride *= 3;
      }
    }
    this.ticks += prices.length;
    [this.time, this.price] = [times[times.length - 1], prices[prices.length - 1]];
  }

  private dropSmaller(): void {
    this.hasDropped = true;
    this.candidates.sort((a, b) => b.size - a.size).length = MOST_KEPT;
    this.ratio = Math.exp(this.candidates[MOST_KEPT - 1].size);
    this.candidates.sort((a, b) => a.index - b.index);
  }

  /** Whether the price goes back and forth between levels so often that this is its usual move. */
  private get alternates(): boolean {
    const { candidates } = this;
    const undone = candidates.filter((jump, i) => i > 0 && undoes(jump, candidates[i - 1])).length;
    return undone >= FEWEST_MOVES && undone >= (this.hasDropped ? 0.5 : 0.8) * candidates.length;
  }

  /** In time order. */
  found(): Jump[] {
    if (this.candidates.length === 0 || this.alternates) return this.candidates;
    const isThin = this.moves.length < FEWEST_MOVES;
    const usual = isThin ? Infinity : median(this.moves);
    const always = Math.log(isThin && this.ticks >= FEWEST_MOVES ? THIN_RATIO : ALWAYS_RATIO);
    return this.candidates.filter(
      (jump) =>
        jump.size >= always ||
        jump.size > (splitOf(jump) ? SPLIT_IN_USUAL_MOVES : JUMP_IN_USUAL_MOVES) * usual,
    );
  }

  /** `starts` maps the first time of each file after the first to the file's name. */
  warning(starts: ReadonlyMap<number, string>): string | undefined {
    const jumps = this.found();
    if (jumps.length === 0) return undefined;
    const jump = jumps.reduce((a, b) => (b.size > 1.2 * a.size ? b : a));
    const { from, to, end, size } = jump;
    const factor = Math.exp(size);
    const change =
      factor < 1.4
        ? `${Number((100 * Math.abs(to / from - 1)).toPrecision(2))}%`
        : `a factor of ${grouped(Number(factor.toPrecision(3)))}`;
    const others =
      jumps.length > 1
        ? `, and ${this.hasDropped ? 'at least ' : ''}${counted(jumps.length - 1, 'time')} more`
        : '';
    const [before, after] = [from, to].map((price) => Number(price.toPrecision(10)));
    const cause = this.causeOf(jump, jumps[jumps.indexOf(jump) + 1], starts.get(end));
    return `The price jumps by ${change}, from ${before} to ${after}, at ${isoTime(end)}${others}. ${cause}`;
  }

  private causeOf(jump: Jump, next: Jump | undefined, file: string | undefined): string {
    if (this.alternates)
      return `It goes back and forth between levels, as when instruments or units are mixed: see ${mention('symbolColumn')} and ${mention('symbol')}.`;
    const isUndone = next !== undefined && undoes(jump, next);
    const cut = `or keep one side of it with ${mention('from')} or ${mention('to')}`;
    if (isNear(jump.size, 100, 0.1))
      return `That looks like a change of unit, such as pence for pounds: correct the prices, ${cut}.`;
    if (isUndone && next.index - jump.index <= 3)
      return 'It comes straight back, so that is likely a bad tick or a placeholder: remove the row.';
    const split = splitOf(jump);
    if (file)
      return `That is where ${file} begins: check that it holds the same instrument, in the same unit${split ? ', and that no split lies between' : ''}.`;
    if (split && !isUndone) {
      const shares = split === 1.5 ? [3, 2] : [split, 1];
      const terms = (jump.to < jump.from ? shares : shares.reverse()).join('-for-');
      return `That looks like a ${terms} split: use adjusted prices, ${cut}.`;
    }
    const real =
      jump.size < Math.log(2)
        ? `, unless the market really moved so far in ${duration(jump.end - jump.start)}`
        : '';
    return `That suggests a split, another instrument or unit, or a placeholder${real}: check the rows there.`;
  }
}
