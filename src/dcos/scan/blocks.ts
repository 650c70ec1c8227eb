const MOST_BLOCKS = 128;

/** What one threshold gave in a stretch of the series. An event belongs to the stretch of its tick. */
export interface Stretch {
  nDc: number;
  nOs: number;
  /** The falls from the extreme to the Dc, summed. */
  falls: number;
  /** The sum of (the trend before each tick) × (its log return), so with the open cycles at both ends. */
  gain: number;
}

/**
 * Cuts a stream of price changes into blocks of equal size, the last one shorter. The size is the smallest power of
 * two that gives at most 128 blocks: neighbours are merged as the stream grows.
 */
export class Blocks {
  private size = 1;
  private changes = 0;
  /** Every threshold's totals from the first tick to the end of each whole block. */
  private edges: Stretch[][] = [];

  /** Knowing the `fewestChanges` to come saves the merging of small blocks. */
  constructor(
    private readonly totalsToDate: () => Stretch[],
    fewestChanges = 0,
  ) {
    while (this.size * MOST_BLOCKS < fewestChanges) this.size *= 2;
  }

  /** Makes room for more changes, and says how many fit into the current block. */
  room(): number {
    if (this.edges.length === MOST_BLOCKS) {
      this.edges = this.edges.filter((_, block) => block % 2 === 1);
      this.size *= 2;
    }
    return this.size - (this.changes % this.size);
  }

  /** To be called once that many changes have been scanned. */
  advance(changes: number): void {
    this.changes += changes;
    if (this.changes % this.size === 0) this.edges.push(this.totalsToDate());
  }

  /** Block by block, at the threshold in this position. */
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
