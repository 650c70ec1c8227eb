// Decodes one column of a row group, a page at a time. Nearly all ticks are stored as plain eight-byte values or as
// dictionary indices, so those two are decoded here into reused memory. hyparquet decodes the other encodings.
import { brotliDecompressSync, crc32, gunzipSync } from 'node:zlib';
import type * as Parquet from 'hyparquet' with { 'resolution-mode': 'import' };
import type { FrameColumn } from '../column-type';
import { bytesAt, type Stored } from '../containers/bytes';
import { zstdDecoder } from '../containers/zstd';
import type { Cells } from './frame';
import { cellsOfValues, finishWords } from './parquet-types';
import { unpackSnappy } from './snappy';

type Unpack = (packed: Uint8Array, length: number) => Uint8Array;

/** Writers aim at one megabyte, and DuckDB at a hundred at most. */
const LARGEST_PAGE_BYTES = 1 << 30;
const MOST_PAGE_VALUES = 1 << 27;

const CODECS: Partial<Record<Parquet.CompressionCodec, () => Promise<Unpack>>> = {
  UNCOMPRESSED: async () => (packed) => packed,
  SNAPPY: async () => unpackSnappy,
  ZSTD: () => zstdDecoder().then((zstd) => (packed, length) => zstd.decode(packed, length)),
  GZIP: async () => (packed, length) => gunzipSync(packed, { maxOutputLength: length }),
  BROTLI: async () => (packed, length) => brotliDecompressSync(packed, { maxOutputLength: length }),
  async LZ4() {
    const { decompressLz4, decompressLz4Raw } = await import('hyparquet-compressors');
    // Hadoop writes the length of a block in front of it. fastparquet uses the same name for a bare block.
    return (packed, length) => {
      try {
        return decompressLz4(packed, length);
      } catch {
        return decompressLz4Raw(packed, length);
      }
    };
  },
  LZ4_RAW: async () => (await import('hyparquet-compressors')).decompressLz4Raw,
};
const codecs = new Map<Parquet.CompressionCodec, Unpack | undefined>();

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- it is that of the modules
async function importDecoders() {
  return {
    ...(await import('hyparquet/src/column.js')),
    ...(await import('hyparquet/src/datapage.js')),
    ...(await import('hyparquet/src/encoding.js')),
  };
}

let decoders: Awaited<ReturnType<typeof importDecoders>>;

/** Call before any page is read. */
export async function loadDecoders(needed: Iterable<Parquet.CompressionCodec>): Promise<void> {
  decoders ??= await importDecoders();
  for (const codec of needed) if (!codecs.has(codec)) codecs.set(codec, await CODECS[codec]?.());
}

const readerOf = (bytes: Uint8Array, offset = 0): { view: DataView; offset: number } => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  offset,
});

/** Memory that grows to the largest size asked for. */
class Room {
  private buffer = new ArrayBuffer(0);

  of(bytes: number): ArrayBuffer {
    if (bytes > this.buffer.byteLength) this.buffer = new ArrayBuffer(Math.ceil(1.25 * bytes));
    return this.buffer;
  }
}

export class PageReader {
  private readonly rooms = {
    packed: new Room(),
    levels: new Room(),
    indices: new Room(),
    values: new Room(),
  };

  constructor(
    private readonly stored: Stored,
    private readonly element: Parquet.SchemaElement,
    private readonly column: FrameColumn,
  ) {}

  /** Yields the cells of each page. They are valid only until the next page is read. */
  *pages(chunk: Parquet.ColumnMetaData): Generator<Cells> {
    let position = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
    let dictionary: Cells = [];
    for (let left = Number(chunk.num_values); left > 0;) {
      const [header, bytes, length] = this.pageAt(position);
      position += length;
      const { dictionary_page_header: words, data_page_header: first, data_page_header_v2: second } = header;
      const unpacked = (): Uint8Array => unpack(chunk, bytes, header.uncompressed_page_size);
      if (words) dictionary = this.values(unpacked(), 'PLAIN', words.num_values, dictionary).slice();
      const page = first ?? second;
      if (!page) continue;
      if (!(page.num_values >= 0 && page.num_values <= Math.min(left, MOST_PAGE_VALUES)))
        throw new Error('a page has more values than its column');
      left -= page.num_values;
      // The values follow the levels, which mark the nulls. In version 2 of the format, the levels are not compressed.
      let [levels, body] = [bytes, bytes];
      if (second) {
        const skipped = second.definition_levels_byte_length + second.repetition_levels_byte_length;
        levels = bytes.subarray(0, skipped);
        body = bytes.subarray(skipped);
        if (second.is_compressed) body = unpack(chunk, body, header.uncompressed_page_size - skipped);
      } else if (this.element.repetition_type === 'OPTIONAL') {
        const whole = unpacked();
        const end = 4 + readerOf(whole).view.getUint32(0, true);
        [levels, body] = [whole.subarray(4, end), whole.subarray(end)];
      } else body = unpacked();
      const nulls = second?.num_nulls ?? chunk.statistics?.null_count;
      yield this.element.repetition_type !== 'OPTIONAL' || Number(nulls) === 0
        ? this.values(body, page.encoding, page.num_values, dictionary)
        : this.withNulls(levels, page.num_values, (count) =>
            this.values(body, page.encoding, count, dictionary),
          );
    }
  }

  /** Returns a page's header, its body, and their total length. */
  private pageAt(position: number): [Parquet.PageHeader, Uint8Array, number] {
    // Nothing says how long a header is, and its statistics may hold long texts.
    for (let guess = 1 << 10; ; guess *= 64) {
      const reader = readerOf(bytesAt(this.stored, position, Math.min(guess, this.stored.length - position)));
      const mayBeLonger = reader.view.byteLength === guess && guess < 1 << 22;
      let header: Parquet.PageHeader;
      try {
        header = decoders.parquetHeader(reader);
      } catch (error) {
        if (mayBeLonger) continue;
        throw error;
      }
      if (mayBeLonger && reader.offset >= guess) continue;
      const { compressed_page_size: length, uncompressed_page_size: unpacked, crc } = header;
      const isInFile = length >= 0 && position + length <= this.stored.length;
      if (!(isInFile && unpacked >= 0 && unpacked <= LARGEST_PAGE_BYTES))
        throw new Error('a page has an impossible size');
      const bytes = new Uint8Array(this.rooms.packed.of(length), 0, length);
      this.stored.fill(bytes, position + reader.offset);
      if (crc !== undefined && crc >>> 0 !== crc32(bytes)) throw new Error("a page's checksum is wrong");
      return [header, bytes, reader.offset + length];
    }
  }

  private withNulls(levels: Uint8Array, count: number, valuesOf: (count: number) => Cells): Cells {
    const isPresent = new Uint8Array(this.rooms.levels.of(count), 0, count);
    decoders.readRleBitPackedHybrid(readerOf(levels), 1, isPresent, levels.length);
    let present = 0;
    for (let i = 0; i < count; i++) present += isPresent[i];
    const values = valuesOf(present);
    if (present === count) return values;
    let next = 0;
    if (Array.isArray(values)) return Array.from(isPresent, (has) => (has ? values[next++] : ''));
    const cells = new Float64Array(count);
    for (let i = 0; i < count; i++) cells[i] = isPresent[i] ? values[next++] : NaN;
    return cells;
  }

  private values(bytes: Uint8Array, encoding: Parquet.Encoding, count: number, dictionary: Cells): Cells {
    const { element, column } = this;
    const { type } = element;
    if (count === 0) return cellsOfValues([], element, column);
    if (encoding.endsWith('DICTIONARY')) return this.lookUp(bytes, count, dictionary);
    if (encoding === 'RLE') throw new Error('a page has the encoding of booleans');
    if (encoding === 'PLAIN' && (type === 'DOUBLE' || type === 'INT64')) {
      if (bytes.length < 8 * count) throw new Error('a page ends too soon');
      const room = this.rooms.values.of(8 * count);
      new Uint8Array(room).set(bytes.subarray(0, 8 * count));
      return finishWords(new Float64Array(room, 0, count), element, column);
    }
    // With no schema path, hyparquet expects no levels. It may look past the end of the bytes, so they are copied.
    const decoder = { type, element, schemaPath: [] } as never;
    const header = { num_values: count, encoding } as Parquet.DataPageHeader;
    const { dataPage } = decoders.readDataPage(new Uint8Array(bytes), header, decoder);
    return cellsOfValues(dataPage, element, column);
  }

  private lookUp(bytes: Uint8Array, count: number, dictionary: Cells): Cells {
    const indices = new Uint32Array(this.rooms.indices.of(4 * count), 0, count);
    if (bytes[0] === 0) indices.fill(0);
    else decoders.readRleBitPackedHybrid(readerOf(bytes, 1), bytes[0], indices, bytes.length - 1);
    for (let i = 0; i < count; i++)
      if (indices[i] >= dictionary.length) throw new Error('a value is not in its dictionary');
    if (Array.isArray(dictionary)) {
      const texts = new Array<string>(count);
      for (let i = 0; i < count; i++) texts[i] = dictionary[indices[i]];
      return texts;
    }
    const cells = new Float64Array(this.rooms.values.of(8 * count), 0, count);
    for (let i = 0; i < count; i++) cells[i] = dictionary[indices[i]];
    return cells;
  }
}

function unpack({ codec }: Parquet.ColumnMetaData, packed: Uint8Array, length: number): Uint8Array {
  if (!(length >= 0)) throw new Error('a page has an impossible size');
  const bytes = length === 0 ? packed.subarray(0, 0) : codecs.get(codec)?.(packed, length);
  if (!bytes) throw new Error(`its compression, ${codec}, is not supported`);
  if (bytes.length !== length) throw new Error('a page does not unpack to its size');
  return bytes;
}
