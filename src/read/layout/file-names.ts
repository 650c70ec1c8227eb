// What a file's name and folders say about its rows.
import { midnightOf } from '../time/dates';
import { isSymbolName } from './names';
import { VENDORS } from './vendors';

const stepsOf = (name: string): string[] => name.split(/[\\/]| \(/).map((step) => step.replace(/\)+$/, ''));

/** The symbol in a folder name such as `symbol=EURUSD`, or in a vendor's file name. */
export function symbolInName(name: string): string | undefined {
  for (const step of stepsOf(name).slice(0, -1).reverse()) {
    const [, key, value] = /^([^=]+)=(.+)$/.exec(step) ?? [];
    // The value of a partition is escaped like a part of a URL.
    if (key && isSymbolName(key))
      return new URLSearchParams(`_=${value.replace(/[+&]/g, encodeURIComponent)}`).get('_') ?? value;
  }
  return VENDORS.map(({ fileName }) => fileName?.exec(name)?.groups?.symbol).find(Boolean);
}

/** The day in the name of the file, or else of its archive or folder. Undefined if the name holds several days. */
export function dayInName(name: string): number | undefined {
  const steps = stepsOf(name);
  // A folder's date counts only if the folder is a partition. Otherwise it may be the day of the download.
  const telling = steps.filter(
    (step, i) => i === steps.length - 1 || /^(trade_?)?(date|day|dt)=|\.(zip|tar|tgz|xlsx)\b/i.test(step),
  );
  for (const step of telling.reverse()) {
    const found = [...step.matchAll(/(?<!\d)((?:19|20)\d\d)([-_.]?)(\d\d)\2(\d\d)(?!\d)/g)];
    const days = new Set(
      found.map(([, year, , month, day]) => midnightOf(`${year}-${month}-${day}`)).filter(Number.isFinite),
    );
    if (days.size > 0) return days.size === 1 ? [...days][0] : undefined;
  }
  return undefined;
}

/** The contract in a vendor's file name, such as the month in which a future expires. */
export function contractInName(name: string): string | undefined {
  return VENDORS.map(({ fileName }) => fileName?.exec(name)?.groups?.contract).find(Boolean);
}

/** Whether the file's own name has this word, between marks or at its ends. */
export function hasWordInName(name: string, word: string): boolean {
  const spaced = (text: string): string =>
    ` ${text
      .toLowerCase()
      .replace(/[^\p{L}\d]+/gu, ' ')
      .trim()} `;
  return spaced(
    stepsOf(name)
      .at(-1)
      ?.replace(/\.[a-z]+$/i, '') ?? '',
  ).includes(spaced(word));
}
