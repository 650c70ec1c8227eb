// Unwraps packed files, archives and workbooks, by content, down to the tables inside.
import { InputError } from '../../support/errors';
import {
  asStored,
  bytesOfFile,
  bytesOfStandardInput,
  startOf,
  type Bytes,
  type Member,
  type Part,
  type StoredBytes,
  type Workroom,
} from './bytes';
import { unpacked, type Codec } from './codecs';
import { priceFilesAmong, STANDARD_INPUT } from './find-files';
import { MOST_LAYERS, requireWithinLimit } from './limits';
import { refuseOtherFormat } from './other-formats';
import { tarMembers } from './tar';
import { sheetsOf } from './workbook';
import { zipMembers } from './zip';

const HEAD_BYTES = 512;

// Each is a pattern for the first bytes, in hexadecimal.
const CODECS: [RegExp, Codec][] = [
  [/^1f8b/, 'gzip'],
  [/^(28b52ffd|5.2a4d18)/, 'zstd'],
  [/^fd377a585a00/, 'xz'],
  [/^425a683.(3141|1772)/, 'bzip2'],
];
const ARCHIVES: [RegExp, (archive: StoredBytes) => Member[] | Promise<Member[]>][] = [
  [/^504b0[35]0[46]/, zipMembers],
  [/^.{514}7573746172(00|20)/, tarMembers],
];
const FRAMES: [RegExp, Part['format']][] = [
  [/^50415231/, 'parquet'],
  [/^(4152524f5731|ffffffff)/, 'arrow'],
  // Before Arrow 0.15, a stream began with the length of its schema, followed by a pointer into that schema.
  [/^.[048c]..0.00(0[48c]|1[048])000000/, 'arrow'],
];

export async function findParts(path: string, room: Workroom): Promise<Part[]> {
  const file = path === STANDARD_INPUT ? await bytesOfStandardInput(room.task) : bytesOfFile(path);
  const roomBefore = room.scratch.size;

  async function unwrap(bytes: Bytes, layers: number): Promise<Part[]> {
    const { name } = bytes;
    // Each layer has its own limit. This one applies to all layers together.
    requireWithinLimit(file.name, room.scratch.size - roomBefore, file.size);
    const start = await startOf(bytes);
    const head = start.toString('hex', 0, HEAD_BYTES);
    const match = <T>(signatures: [RegExp, T][]): T | undefined =>
      signatures.find(([signature]) => signature.test(head))?.[1];
    refuseOtherFormat(name, head);
    const format = match(FRAMES);
    const [codec, membersOf] = [match(CODECS), match(ARCHIVES)];

    if ((codec ?? membersOf) && layers === MOST_LAYERS)
      throw new InputError(
        `${name} is packed more than ${MOST_LAYERS} times over. Unpack the outer layers first.`,
      );
    if (codec) return unwrap(await unpacked(codec, bytes, room), layers + 1);
    if (!membersOf)
      return [format ? { ...(await asStored(bytes, room)), format } : { ...bytes, format: 'text', start }];

    const members = await membersOf(await asStored(bytes, room));
    const has = (member: string): boolean => members.some(({ path }) => path.toLowerCase() === member);
    if (has('xl/workbook.xml')) return sheetsOf(name, members);
    if (has('[content_types].xml') || has('content.xml'))
      throw new InputError(`${name} is a document, or a spreadsheet other than .xlsx. Save it as CSV.`);
    const parts: Part[] = [];
    for (const member of priceFilesAmong(members, ({ path }) => path))
      parts.push(...(await unwrap(member, layers + 1)));
    if (parts.length === 0) throw new InputError(`${name} holds no price file. Check the archive.`);
    return parts;
  }
  const parts = await unwrap(file, 0);
  const onDisk = { path, isDirect: room.scratch.size === roomBefore, parts: parts.length };
  return path === STANDARD_INPUT ? parts : parts.map((part) => ({ ...part, file: onDisk }));
}
