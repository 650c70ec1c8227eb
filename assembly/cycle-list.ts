// A list of closed cycles has three columns of eight bytes a cycle. src/dcos/scan/lanes.ts makes room for them.

/** The column of moves, from the cycle's start to its extreme, comes first. Then the falls from the extreme to the Dc. */
export const FALLS: usize = 8 * (2048 + 8);
/** The numbers of overshoots, as integers. */
export const OVERSHOOTS: usize = 2 * FALLS;
/** Where a list that grows downwards ends. */
export const TOP: usize = 8 * (2048 + 4);
