import { pipeline, Readable } from 'node:stream';
import { crc32, createInflateRaw } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { InputError } from '../../support/errors';
import {
  BLOCK_BYTES,
  blocksOf,
  bytesAt,
  stretchOf,
  type Member,
  type Stored,
  type StoredBytes,
} from './bytes';
import { damaged, requireWithinLimit } from './limits';

const [STORED, DEFLATED] = [0, 8];

async function openZip(stored: Stored): Promise<ZipFile> {
  const { fromRandomAccessReaderPromise, RandomAccessReader } = await import('yauzl');
  class Reader extends RandomAccessReader {
    override _readStreamForRange(start: number, end: number): Readable {
      return Readable.from(blocksOf(stretchOf(stored, start, end - start)), { objectMode: false });
    }

    override read(
      into: Buffer,
      offset: number,
      length: number,
      position: number,
      done: (error: Error | null) => void,
    ): void {
      Promise.resolve()
        .then(() => bytesAt(stored, position, length).copy(into, offset))
        .then(() => done(null), done);
    }
  }
  return fromRandomAccessReaderPromise(new Reader(), stored.length, { autoClose: false });
}

export async function zipMembers(zip: StoredBytes): Promise<Member[]> {
  const { name, size, stored } = zip;
  const entries: Entry[] = [];
  let archive: ZipFile;
  try {
    archive = await openZip(stored);
    for await (const entry of archive.eachEntry()) if (!entry.fileName.endsWith('/')) entries.push(entry);
  } catch (error) {
    throw damaged(name, error);
  }
  const unpacked = entries.reduce((total, entry) => total + entry.uncompressedSize, 0);
  requireWithinLimit(name, unpacked, size);
  return entries.map((entry) => memberOf(zip, archive, entry));
}

/** We inflate the member ourselves, because yauzl uses blocks that are too small to be fast, and checks no checksum. */
function memberOf(zip: StoredBytes, archive: ZipFile, entry: Entry): Member {
  const { compressionMethod, compressedSize, uncompressedSize } = entry;
  const [name, size] = [`${zip.name} (${entry.fileName})`, (compressedSize * zip.size) / zip.stored.length];
  return {
    path: entry.fileName,
    name,
    size,
    async *open(advance) {
      if (entry.isEncrypted()) throw new InputError(`${name} has a password. Unpack it first.`);
      if (compressionMethod !== STORED && compressionMethod !== DEFLATED)
        throw new InputError(
          `${name} is packed by a rare method, number ${compressionMethod}. Unpack it first.`,
        );
      try {
        const { fileDataStart } = await archive.readLocalFileHeaderPromise(entry, { minimal: true });
        const content = stretchOf(zip.stored, fileDataStart, compressedSize);
        const packed = Readable.from(blocksOf(content), { highWaterMark: 1 });
        const chunkSize = Math.min(BLOCK_BYTES, uncompressedSize + 64);
        const blocks: AsyncIterable<Buffer> =
          compressionMethod === STORED
            ? packed
            : pipeline(packed, createInflateRaw({ chunkSize }), () => undefined);
        let [checksum, length] = [0, 0];
        for await (const block of blocks) {
          if ((length += block.length) > uncompressedSize) throw new Error('it is longer than it says');
          checksum = crc32(block, checksum);
          advance?.((block.length * size) / uncompressedSize);
          yield block;
        }
        if (checksum !== entry.crc32) throw new Error('its checksum is wrong');
      } catch (error) {
        throw damaged(name, error);
      }
    },
  };
}
