import { isUtf8 } from 'node:buffer';
import { InputError } from '../../support/errors';
import { quoted } from '../../support/words';

const MARKS: [string, string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** Uses the byte-order mark, or else the positions of the zero bytes. Text with neither is taken as UTF-8. */
export function detectEncoding(head: Buffer): string {
  const start = head.toString('hex', 0, 4);
  const marked = MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  const bytes = head.subarray(0, 1024);
  const zeros = [0, 1].map((parity) => bytes.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  const [even, odd] = zeros.map((count) => count > bytes.length / 4);
  return even === odd ? 'utf-8' : odd ? 'utf-16le' : 'utf-16be';
}

/** Converts text to UTF-8. */
export async function* asUtf8(
  blocks: AsyncIterable<Buffer> | Buffer[],
  encoding: string,
): AsyncGenerator<Buffer> {
  if (encoding === 'utf-8') return yield* blocks;
  const decode = decoderFor(encoding);
  for await (const block of blocks) yield Buffer.from(decode(block));
}

function decoderFor(encoding: string): (block: Buffer) => string {
  if (/^utf-32[lb]e$/.test(encoding)) return utf32Decoder(encoding.endsWith('le'));
  try {
    const decoder = new TextDecoder(encoding);
    return (block) => decoder.decode(block, { stream: true });
  } catch {
    throw new InputError(
      `The encoding ${quoted(encoding)} is unknown. Give one like utf-8, utf-16le or windows-1252.`,
    );
  }
}

function utf32Decoder(littleEndian: boolean): (block: Buffer) => string {
  let rest: Buffer = Buffer.alloc(0);
  return (block) => {
    const bytes = Buffer.concat([rest, block]);
    const whole = bytes.length - (bytes.length % 4);
    rest = bytes.subarray(whole);
    let text = '';
    for (let at = 0; at < whole; at += 4) {
      const point = littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
      text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
    }
    return text;
  };
}

/**
 * Text that is not UTF-8 is taken as Windows-1252. Digits are the same in every such code page,
 * so a wrong guess can garble a name or a currency sign, but not a number.
 */
export function decodeText(bytes: Buffer): string {
  return isUtf8(bytes)
    ? bytes.toString('utf8')
    : bytes.toString('latin1').replaceAll('\x80', '€').replaceAll('\x92', '’');
}
