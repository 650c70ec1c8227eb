import type { PublishedId } from '../../series/published';
import type { Analysis } from '../analysis/analysis';
import type { Diagnostics } from '../diagnostics/compute';

/** A dataset of the paper, with all that was computed from it. */
export interface Dataset {
  /** Safe in file names and LaTeX labels. */
  id: string;
  name: string;
  /** `ticks`: computed from price files. `published`: from the paper's tables. `simulated`: no market data. */
  origin: 'ticks' | 'published' | 'simulated';
  description: string;
  /** Datasets that name the same instrument are compared as its feeds. */
  instrument?: string;
  /** Whose prices these are, where they are not the author's own: a source and its licence. */
  credit?: string;
  /** The paper's dataset that this is, or that it reruns from other prices. */
  paperDataset: PublishedId | null;
  analysis: Analysis;
  /** Null without the ticks. */
  diagnostics: Diagnostics | null;
}
