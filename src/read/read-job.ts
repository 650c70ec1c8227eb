import type { Layout } from './layout/layout';

/** A longer text is read as a stream, so that its ticks need not all be in memory. */
export const LONGEST_TEXT = 24 << 20;

/** A table of text as plain data, from which another thread can read it. */
export interface ReadJob {
  path: string;
  name: string;
  head: { separator: string; preamble: string[][]; firstDataLine: number };
  rows: string[][];
  layout: Omit<Layout, 'timeFormat'>;
  timeFormat: Omit<Layout['timeFormat'], 'zone' | 'trueZone'>;
  zone: string;
}

export interface Portable {
  /** The length of the text, or an estimate of it. */
  length: number;
  job(): ReadJob;
}
