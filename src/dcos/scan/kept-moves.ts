import { ROUNDING } from '../threshold';
import type { ScanModule } from './cascade';

const PAGE_MOVES = 1024;

interface Shelf {
  pages: number[];
  moves: number;
}

/** Stores each threshold's moves above zero, as long as there are few enough. The pages of memory are reused. */
export class KeptMoves {
  private readonly shelves: (Shelf | undefined)[];
  private readonly freePages: number[] = [];
  private pagesLeft: number;

  /**
   * A threshold's moves are dropped once there are more than `mostEach`. When all thresholds together have more than
   * `mostInAll`, those of the threshold with the most moves are dropped.
   */
  constructor(
    private readonly wasm: ScanModule,
    thresholds: number,
    private readonly mostEach: number,
    mostInAll: number,
  ) {
    this.shelves = Array.from({ length: thresholds }, () => ({ pages: [], moves: 0 }));
    this.pagesLeft = Math.ceil(mostInAll / PAGE_MOVES);
  }

  /** Stores the moves of a list of cycles. This overwrites the moves in the list. */
  take(lane: number, list: number, count: number): void {
    const shelf = this.shelves[lane];
    if (!shelf) return;
    const moves = this.wasm.routines.dropZeroMoves(list, count, ROUNDING);
    if (shelf.moves + moves > this.mostEach) return this.giveUp(lane);
    for (let from = list / 8, end = from + moves; from < end;) {
      const filled = shelf.moves % PAGE_MOVES;
      if (filled === 0 && !this.addPage(lane, shelf)) return;
      const size = Math.min(PAGE_MOVES - filled, end - from);
      this.wasm.doubles.copyWithin(shelf.pages[shelf.pages.length - 1] / 8 + filled, from, from + size);
      shelf.moves += size;
      from += size;
    }
  }

  /** The address of each page, and the number of moves on it. Undefined if the threshold's moves were dropped. */
  pagesOf(lane: number): [address: number, count: number][] | undefined {
    const shelf = this.shelves[lane];
    return shelf?.pages.map((page, i) => [page, Math.min(PAGE_MOVES, shelf.moves - i * PAGE_MOVES)]);
  }

  /** Returns false if the moves of this threshold itself were dropped to make room. */
  private addPage(lane: number, shelf: Shelf): boolean {
    if (this.freePages.length === 0 && this.pagesLeft === 0) {
      const sizes = this.shelves.map((other) => other?.moves ?? 0);
      this.giveUp(sizes.indexOf(Math.max(...sizes)));
      if (!this.shelves[lane]) return false;
    }
    if (this.freePages.length === 0) this.pagesLeft--;
    shelf.pages.push(this.freePages.pop() ?? this.wasm.allocate(8 * PAGE_MOVES));
    return true;
  }

  private giveUp(lane: number): void {
    this.freePages.push(...(this.shelves[lane]?.pages ?? []));
    this.shelves[lane] = undefined;
  }
}
