import { asOptions, mentionedIn } from './mention';

const drafts = new WeakMap<object, string>();

/**
 * A mistake in the input or the options. Its message says what was found and how to fix it.
 * @example
 * const error = await analyze([100, 101], { threads: 0 }).catch((thrown) => thrown);
 * console.log(error instanceof InputError, error.options); // true [ 'threads' ]
 */
export class InputError extends Error {
  override name = 'InputError';

  constructor(message = '', context?: { cause?: unknown }) {
    super(asOptions(message), context);
    drafts.set(this, message);
  }

  /** The keys of the options that the message names. */
  get options(): string[] {
    return mentionedIn(draftOf(this));
  }
}

/**
 * The message with its options still marked by `mention`. Use it to quote the error in another, or to word it with
 * flags.
 */
export function draftOf(error: unknown): string {
  return drafts.get(error as object) ?? messageOf(error);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}
