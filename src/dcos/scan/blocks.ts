const MOST_BLOCKS = 128;

/** The totals of one threshold in a stretch of the series. An event belongs to the stretch that holds its tick. */
export interface Stretch {
  nDc: number;
  nOs: number;
  /** The falls from the extreme to the Dc, summed. */
  falls: number;
  /** The sum of (the trend before each tick) × (its log return). It includes the open cycles at both ends. */
  gain: number;
}

/**
 * Cuts a stream of price changes into blocks of equal size, the last one shorter. The size is the smallest power of
 * two that gives at most 128 blocks: neighbours are merged as the stream grows.
 */
export class Blocks {
  private size = 1;
  private changes = 0;
  /** The totals of every threshold from the first tick to the end of each complete block. */
  private edges: Stretch[][] = [];

  /**
   * `fewestChanges` is a lower bound on the length of the stream. With it, the blocks start larger and need fewer
   * merges.
   */
  constructor(
    private readonly totalsToDate: () => Stretch[],
    fewestChanges = 0,
  ) {
    while (this.size * MOST_BLOCKS < fewestChanges) this.size *= 2;
  }

  /** Merges blocks if there are too many, and returns how many more changes fit into the current block. */
  room(): number {
    if (this.edges.length === MOST_BLOCKS) {
      this.edges = this.edges.filter((_, block) => block % 2 === 1);
      this.size *= 2;
    }
    return this.size - (this.changes % this.size);
  }

  /** Call this after `changes` more price changes have been scanned. */
  advance(changes: number): void {
    this.changes += changes;
    if (this.changes % this.size === 0) this.edges.push(this.totalsToDate());
  }

  /** The totals of each block at one threshold. `whole` holds its totals over the whole series. */
  of(lane: number, whole: Stretch): Stretch[] {
    const ends = this.edges.map((edge) => edge[lane]);
    if (this.changes % this.size !== 0) ends.push(whole);
    return ends.map((end, block) => {
      const start = ends[block - 1] ?? { nDc: 0, nOs: 0, falls: 0, gain: 0 };
      return {
        nDc: end.nDc - start.nDc,
        nOs: end.nOs - start.nOs,
        falls: end.falls - start.falls,
        gain: end.gain - start.gain,
      };
    });
  }
}
