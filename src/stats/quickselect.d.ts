declare module 'quickselect' {
  /** Reorders `values` in linear time, so that the value at `rank` is the one that sorting would put there. */
  export default function quickselect(values: Float64Array, rank: number): void;
}
