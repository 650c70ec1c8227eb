import { listed, quoted } from './words';

const MOST_LISTED = 20;

/** The number of edits that turn one word into the other. Swapping two adjacent letters counts as one edit. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        isSwap ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

/** The name of which `word` is a misspelling. If there is none, the names that contain `word`. */
export function nearest(word: string, names: readonly string[]): string[] {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_ ]/g, '');
  const given = plain(word);
  const candidates = names
    .map((name) => ({ name, wanted: plain(name), distance: editDistance(given, plain(name)) }))
    .sort((a, b) => a.distance - b.distance);
  const misspelt = candidates.find(
    ({ wanted, distance }) => distance <= Math.min(given.length, wanted.length) / 3,
  );
  const containing = candidates.filter(({ wanted }) => given.length >= 3 && wanted.includes(given));
  return (misspelt ? [misspelt] : containing).map(({ name }) => name);
}

/** A sentence that suggests the nearest names. If none is near, it lists the names after `opening`. */
export function offer(word: string, names: readonly string[], opening: string): string {
  const meant = nearest(word, names).slice(0, 3);
  if (meant.length > 0) return `Did you mean ${meant.map(quoted).join(' or ')}?`;
  const more = names.length > MOST_LISTED ? [`${names.length - MOST_LISTED} more`] : [];
  return `${opening} ${listed([...names.slice(0, MOST_LISTED).map(quoted), ...more])}.`;
}
