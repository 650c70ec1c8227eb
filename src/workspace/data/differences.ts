/**
 * Functions such as Math.pow differ in the last bit between machines and versions of Node. Fits and small p-values
 * magnify that difference.
 */
const RELATIVE_TOLERANCE = 1e-7;
/** For values that differ from zero only by rounding. */
const ABSOLUTE_TOLERANCE = 1e-13;

function areClose(a: number, b: number): boolean {
  if (Number.isInteger(a) && Number.isInteger(b)) return a === b;
  return Math.abs(a - b) <= ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.max(Math.abs(a), Math.abs(b));
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

const shown = (value: unknown): string => (isObject(value) ? 'present' : (JSON.stringify(value) ?? 'absent'));

/** Lists where a saved JSON value and its recomputation differ by more than rounding. Counts must be equal. */
export function differences(saved: unknown, fresh: unknown, path = ''): string[] {
  if (isObject(saved) && isObject(fresh)) {
    return Object.keys({ ...saved, ...fresh }).flatMap((key) =>
      differences(saved[key], fresh[key], path ? `${path}.${key}` : key),
    );
  }
  const agree =
    typeof saved === 'number' && typeof fresh === 'number' ? areClose(saved, fresh) : saved === fresh;
  return agree ? [] : [`${path} was ${shown(saved)} and is now ${shown(fresh)}`];
}
