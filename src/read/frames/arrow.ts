// Reads an Arrow file or stream one record batch at a time: we split it into messages, and flechette decodes them.
import { InputError } from '../../support/errors';
import { bytesAt, type Stored } from '../containers/bytes';
import { unzstd, zstdDecoder } from '../containers/zstd';
import { DICTIONARY, findMessages, RECORDS, type Message } from './arrow-message';
import { cellsOfColumn, columnOfField, EXACTLY, type Arrow } from './arrow-types';
import type { Frame } from './frame';

async function loadCodecs({ setCompressionCodec, CompressionType }: Arrow): Promise<void> {
  const [{ decompressFrameSync }, zstd] = await Promise.all([import('lz4-napi'), zstdDecoder()]);
  const encode = (bytes: Uint8Array): Uint8Array => bytes;
  const decodeLz4 = (bytes: Uint8Array): Uint8Array =>
    new Uint8Array(decompressFrameSync(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)));
  setCompressionCodec(CompressionType.LZ4_FRAME, { encode, decode: decodeLz4 });
  setCompressionCodec(CompressionType.ZSTD, { encode, decode: (bytes) => unzstd(zstd, bytes) });
}

export async function openArrow(stored: Stored, name: string): Promise<Frame> {
  const arrow = await import('@uwdata/flechette');
  const { schema, isBigEndian, messages } = findMessages(stored);
  if (isBigEndian) {
    const open = bytesAt(stored, 0, 5).toString() === 'ARROW' ? 'open_file' : 'open_stream';
    throw new InputError(
      `${name} is Arrow in big-endian byte order, which cannot be read. Convert it, with its name in the place of FILE:\n  python -c "import pyarrow.ipc as i, pyarrow.parquet as p; p.write_table(i.${open}('FILE').read_all(), 'prices.parquet')"`,
    );
  }
  if (messages.some(({ isPacked }) => isPacked)) await loadCodecs(arrow);
  const bytesOf = ({ position, length }: Message): Buffer => bytesAt(stored, position, length);
  const { fields } = arrow.tableFromIPC(schema).schema;
  return {
    columns: fields.map((field) => columnOfField(arrow, field)),
    *batches(positions, most) {
      const context = [schema];
      for (const message of messages) {
        if (message.kind === DICTIONARY) context.push(bytesOf(message));
        if (message.kind !== RECORDS) continue;
        const table = arrow.tableFromIPC([...context, bytesOf(message)], EXACTLY);
        const columns = positions.map((position) => {
          const column = table.getChildAt(position);
          const cells = column.length === message.rows && cellsOfColumn(arrow, fields[position], column);
          if (!cells || cells.length !== message.rows) throw new Error('a column lacks rows');
          return cells;
        });
        for (let from = 0; from < message.rows; from += most) {
          const cells = columns.map((column) => column.slice(from, from + most));
          yield { cells, share: ((cells[0].length / message.rows) * message.length) / stored.length };
        }
      }
    },
  };
}
