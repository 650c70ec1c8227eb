import { ROUNDING } from '../threshold';
import type { ScanModule } from './cascade';

const PAGE_MOVES = 1024;

interface Shelf {
  pages: number[];
  moves: number;
}

/** Keeps the moves above zero of each threshold for as long as they are few, in pages that are used again. */
export class KeptMoves {
  private readonly shelves: (Shelf | undefined)[];
  private readonly freePages: number[] = [];
  private pagesLeft: number;

  /** A threshold is given up once it has more than `mostEach` moves; and the fullest one, past `mostInAll`. */
  constructor(
    private readonly wasm: ScanModule,
    thresholds: number,
    private readonly mostEach: number,
    mostInAll: number,
  ) {
    this.shelves = Array.from({ length: thresholds }, () => ({ pages: [], moves: 0 }));
    this.pagesLeft = Math.ceil(mostInAll / PAGE_MOVES);
  }

  /** Overwrites the list's moves. */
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

  /** The address and the number of the moves on each page; undefined for a threshold that was given up. */
  pagesOf(lane: number): [address: number, count: number][] | undefined {
    const shelf = this.shelves[lane];
    return shelf?.pages.map((page, i) => [page, Math.min(PAGE_MOVES, shelf.moves - i * PAGE_MOVES)]);
  }

  /** False if this very threshold had to make room. */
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
