// A file does not name its legacy code page. The right one is the one in which the header holds a word for a price.
import { isUtf8 } from 'node:buffer';
import { detectEncoding } from '../containers/encoding';
import { priceRoleOf } from '../layout/names';

const CODE_PAGES = ['gbk', 'shift_jis', 'big5', 'windows-1251'];

/** Whether the first lines are neither UTF-8 nor UTF-16 nor UTF-32. */
export function isUnknownCodePage(head: Buffer): boolean {
  return detectEncoding(head) === 'utf-8' && !isUtf8(firstLines(head));
}

export function guessCodePage(head: Buffer): string | undefined {
  if (!isUnknownCodePage(head)) return undefined;
  return CODE_PAGES.find((encoding) =>
    new TextDecoder(encoding)
      .decode(firstLines(head))
      .split(/[\r\n\t,;|"]/)
      .some((cell) => !/[a-z]/i.test(cell) && priceRoleOf(cell) !== undefined),
  );
}

function firstLines(head: Buffer): Buffer {
  return head.subarray(0, Math.max(head.lastIndexOf('\n', 2048), head.lastIndexOf('\r', 2048), 0));
}
