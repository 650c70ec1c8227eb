import { statSync } from 'node:fs';
import { basename, isAbsolute, join, sep } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { InputError } from '../../support/errors';

export const STANDARD_INPUT = '-';

const NOT_PRICES =
  /\.(checksum|sha256|md5|md|pdf|png|jpe?g|svg|html?|ipynb|py|log|part|tmp|ini|db|crc)$|^(readme|licen[cs]e)\b|(manifest|meta(data)?|condition|symbology|provenance|datasets)\.json$|^[._]|^~\$/i;

/** Whether a member of a folder or an archive may hold prices. */
export function mayHoldPrices(path: string): boolean {
  return !NOT_PRICES.test(basename(path)) && !path.includes('__MACOSX');
}

/** The members of a folder or an archive that may hold prices. Beside other tables, `.json` files are taken for notes. */
export function priceFilesAmong<T>(members: T[], pathOf: (member: T) => string): T[] {
  const kept = members.filter((member) => mayHoldPrices(pathOf(member)));
  const others = kept.filter((member) => !/\.json$/i.test(pathOf(member)));
  return others.length > 0 ? others : kept;
}

export interface FoundFile {
  path: string;
  /** Named by the user, rather than found in a folder. */
  isNamed: boolean;
}

/** Expands paths, folders and globs into files, sorted by name within each. Standard input is left out. */
export function findFiles(patterns: readonly string[]): FoundFile[] {
  if (patterns.length === 0)
    throw new InputError('No file was given. Name a price file, a folder or a glob.');
  return patterns.flatMap((pattern): FoundFile[] => {
    if (pattern === STANDARD_INPUT) return [];
    const entry = statSync(pattern, { throwIfNoEntry: false });
    if (entry?.isFile()) return [{ path: pattern, isNamed: true }];
    if (entry && !entry.isDirectory()) {
      throw new InputError(
        `${pattern} is a pipe or a device, which cannot be read twice. Save it to a file, or pipe it in and give - as its name.`,
      );
    }
    const glob = pattern.replaceAll(sep, '/');
    if (!entry && !isDynamicPattern(glob)) throw new InputError(`${pattern} does not exist. Check the path.`);
    const matches = entry
      ? globSync('**', { cwd: pattern }).map((name) => join(pattern, name))
      : globSync(glob, { absolute: isAbsolute(pattern) });
    const paths = priceFilesAmong(matches, String).sort(new Intl.Collator('en', { numeric: true }).compare);
    if (paths.length === 0)
      throw new InputError(`${pattern} ${entry ? 'holds' : 'matches'} no price file. Check the path.`);
    return paths.map((path) => ({ path, isNamed: false }));
  });
}
