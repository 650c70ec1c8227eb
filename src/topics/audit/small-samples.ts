import type { PublishedId } from '../../series/published';
import { geometricTestsAsPublished } from '../../stats/geometric-as-published';
import { fixed } from '../../support/number-format';
import type { Analysis } from '../analysis/analysis';

/** A printed geoKSp of so few cycles that every sample behind it can be tried. */
export interface SmallSample {
  dataset: PublishedId;
  delta: number;
  printed: number;
  /** Among the samples of K that fit the printed nDc and pGeom, the one whose p-value is nearest to the printed one. */
  ks: number[];
  candidates: number;
  /** The published test's p-value for that sample. */
  p: number;
}

const MOST_CYCLES = 4;

/** The ways to write `total` as `parts` whole numbers in ascending order, none above `largest`. */
function partitions(total: number, parts: number, largest = total): number[][] {
  if (parts === 0) return total === 0 ? [[]] : [];
  return Array.from({ length: Math.min(total, largest) + 1 }, (_, last) =>
    partitions(total - last, parts - 1, last).map((others) => [...others, last]),
  ).flat();
}

export function auditSmallSamples(dataset: PublishedId, { rows }: Analysis): SmallSample[] {
  return rows.flatMap(({ delta, nDc, nOs, pGeom, asPublished: { geoKSp: printed } }) => {
    if (printed === null || nDc > MOST_CYCLES) return [];
    // Some of the overshoots may belong to the unfinished cycle.
    const totals = Array.from({ length: nOs + 1 }, (_, total) => total).filter(
      (total) => fixed(nDc / (nDc + total)) === fixed(pGeom),
    );
    const tried = totals
      .flatMap((total) => partitions(total, nDc))
      .map((ks) => {
        const histogram = Array.from(
          { length: Math.max(...ks) + 1 },
          (_, k) => ks.filter((value) => value === k).length,
        );
        return { ks, p: geometricTestsAsPublished(histogram).geoKSp ?? NaN };
      });
    const [nearest] = tried.sort((a, b) => Math.abs(a.p - printed) - Math.abs(b.p - printed));
    return nearest ? [{ dataset, delta, printed, candidates: tried.length, ...nearest }] : [];
  });
}
