// These limits are far above real files, and low enough to refuse a broken or hostile file within seconds.
import { codeOf, InputError, messageOf } from '../../support/errors';
import { byteSize } from '../../support/words';

export const LONGEST_LINE_BYTES = 1 << 20;
/** Twice the rows of a spreadsheet, which may all be saved as empty lines. */
export const MOST_BLANK_LINES = 2 ** 21;
export const DEEPEST_JSON = 100;
/** A zip in a tar in a gzip has three layers. */
export const MOST_LAYERS = 3;

const FREELY_UNPACKED_BYTES = 256e6;
const HIGHEST_PACKING_RATIO = 200;
const MOST_UNPACKED_BYTES = 200e9;

/** Real price files unpack to about 3 to 20 times their size. */
export function requireWithinLimit(name: string, unpacked: number, packed: number): void {
  const limit = Math.min(
    MOST_UNPACKED_BYTES,
    Math.max(FREELY_UNPACKED_BYTES, HIGHEST_PACKING_RATIO * packed),
  );
  if (unpacked <= limit) return;
  throw new InputError(
    `${name} unpacks to more than ${byteSize(limit)}, the limit for an archive of ${byteSize(packed)}. If it really holds prices, unpack it first.`,
  );
}

/** Turns a decoder's error into a message about the file. Input errors and system errors are returned unchanged. */
export function damaged(name: string, error: unknown, what = 'archive'): unknown {
  if (error instanceof InputError || /^E[A-Z]+$|MODULE_NOT_FOUND/.test(codeOf(error) ?? '')) return error;
  const cause = messageOf(error).split('\n')[0];
  return new InputError(`${name} is a truncated or damaged ${what} (${cause}). Download or copy it again.`);
}
