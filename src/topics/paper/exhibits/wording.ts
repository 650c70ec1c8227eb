// What the exhibits of the replication say of the paper's zone.
import { about, firstGroup, sentences } from '../../../exhibit/wording';
import type { Dataset } from '../../datasets/dataset';
import { shownNote } from '../../verdict/exhibits/across';

/** The paper's rule gives it a zone of three thresholds or more. */
export function hasFit({ analysis }: Dataset): boolean {
  return analysis.fits.ev !== null;
}

/** Those that the replication's sentences are about: the paper's own, if they are listed. */
export function replicated(datasets: readonly Dataset[]): Dataset[] {
  return firstGroup(datasets.filter(hasFit), ['published', 'ticks', 'simulated']);
}

export function noFitNote(datasets: readonly Dataset[]): string {
  return about(
    datasets,
    (dataset) => !hasFit(dataset),
    (names) => `The paper's rule gives no zone of three thresholds for ${names}.`,
  );
}

const SHADES = { zone: "scaling zone by the paper's rule", usable: 'usable range', plateau: 'plateau' };

export function shadingNote(datasets: readonly Dataset[], range: keyof typeof SHADES): string {
  const none = about(
    datasets,
    ({ analysis }) => !analysis[range],
    (names) => ` There is none for ${names}.`,
  );
  return sentences(`The ${SHADES[range]} is shaded.${none}`, range === 'usable' && shownNote(datasets));
}
