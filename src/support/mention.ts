// A command calls an option --time-zone, and the module calls it `timeZone`. A message is therefore first written as a
// draft that holds the option's key. The key stands between two Unicode noncharacters, which ordinary text never has.
const MENTION = /\ufdd0(\w+)(?: ([^\ufdd1]*))?\ufdd1/g;

/** Turns a draft into the text that a user reads. */
export type Wording = (draft: string) => string;

/** An option, and perhaps a value for it, in the draft of an error or a warning. */
export function mention(key: string, value?: string): string {
  return `\ufdd0${value === undefined ? key : `${key} ${value}`}\ufdd1`;
}

export function mentionedIn(draft: string): string[] {
  return [...new Set([...draft.matchAll(MENTION)].map(([, key]) => key))];
}

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export const asFlags: Wording = (draft) =>
  draft.replace(MENTION, (_, key: string, value?: string) =>
    value ? `${flagOf(key)} ${value}` : flagOf(key),
  );

export const asOptions: Wording = (draft) =>
  draft.replace(MENTION, (_, key: string, value?: string) =>
    value ? `\`${key}: '${value}'\`` : `\`${key}\``,
  );
