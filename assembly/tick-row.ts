// The fields of a tick's row, in bytes. src/dcos/operator/tick-rows.ts writes them. A log price is followed by its price.
export const PRICE: usize = 8;
/** The clock, then the fine moves so far. */
export const CLOCK: usize = 16;
/** The order-flow imbalance so far, then the signed volume. */
export const FLOW: usize = 32;
export const VOLUME: usize = 48;
export const WIDEST_ROW: usize = 96;
