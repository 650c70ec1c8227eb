// How arXiv treats a file, depending on its name: https://info.arxiv.org/help/submit_tex.html
import { posix } from 'node:path';

/** If a .tex file has the same name, arXiv assumes that a file with such an ending is its output, and removes it. */
const OUTPUTS = ['.pdf', '.ps', '.dvi', '.aux', '.log', '.toc', '.lot', '.lof'];

/** Replaces the characters that arXiv refuses. Also renames hidden files and folders, which arXiv would delete. */
export function acceptedName(path: string): string {
  return path
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w+.,=/-]/gu, '_')
    .replace(/(^|\/)[.-]/g, '$1_');
}

/**
 * Gives a name in the archive for each wanted name, in the same order. A name that arXiv accepts is kept. If two files
 * want the same name, the first gets it.
 */
export function arxivNames(wanted: readonly string[]): string[] {
  const accepted = wanted.map(acceptedName);
  const texFiles = new Set(accepted.filter((name) => name.endsWith('.tex')));
  const isRemoved = (stem: string, extension: string): boolean =>
    OUTPUTS.includes(extension.toLowerCase()) && texFiles.has(`${stem}.tex`);
  const safe = accepted.map((name) => {
    const extension = posix.extname(name);
    const stem = name.slice(0, name.length - extension.length);
    return { stem: isRemoved(stem, extension) ? `${stem}-${extension.slice(1)}` : stem, extension };
  });
  const isKept = safe.map(
    ({ stem, extension }, i) => stem + extension === wanted[i] && wanted.indexOf(wanted[i]) === i,
  );
  // Some disks ignore case.
  const taken = new Set(wanted.filter((_, i) => isKept[i]).map((name) => name.toLowerCase()));
  return safe.map(({ stem, extension }, i) => {
    if (isKept[i]) return wanted[i];
    for (let count = 1; ; count++) {
      const free = count === 1 ? stem : `${stem}-${count}`;
      if (isRemoved(free, extension) || taken.has((free + extension).toLowerCase())) continue;
      taken.add((free + extension).toLowerCase());
      return free + extension;
    }
  });
}
