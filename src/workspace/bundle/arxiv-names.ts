// What arXiv does with a file by its name: https://info.arxiv.org/help/submit_tex.html
import { posix } from 'node:path';

/** arXiv takes such a file for the output of a .tex file of the same name, and removes it. */
const OUTPUTS = ['.pdf', '.ps', '.dvi', '.aux', '.log', '.toc', '.lot', '.lof'];

/** Without the characters that arXiv refuses, and with no part hidden, which it would delete. */
export function acceptedName(path: string): string {
  return path
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w+.,=/-]/gu, '_')
    .replace(/(^|\/)[.-]/g, '$1_');
}

/** A name in the archive for each wanted name, in their order. One that arXiv accepts is kept; the first claim wins. */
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
