// Splits an Arrow file into messages, following Arrow's File.fbs, Message.fbs and Schema.fbs. The length of every list
// is checked here, because flechette trusts it and would run out of memory on a damaged file.
import { bytesAt, type Stored } from '../containers/bytes';

const SCHEMA = 1;
export const [DICTIONARY, RECORDS] = [2, 3];
const MAGIC = 'ARROW1';

export interface Message {
  kind: number;
  position: number;
  length: number;
  rows: number;
  isPacked: boolean;
}

/** A FlatBuffers table. Its fields are identified by their numbers. */
class FlatTable {
  readonly start: number;

  constructor(
    readonly bytes: Buffer,
    pointer: number,
  ) {
    this.start = pointer + bytes.readUInt32LE(pointer);
  }

  /** The position of a field in the bytes, or 0 if it is left out. */
  placeOf(field: number): number {
    const index = this.start - this.bytes.readInt32LE(this.start);
    const offset =
      4 + 2 * field < this.bytes.readUInt16LE(index) && this.bytes.readUInt16LE(index + 4 + 2 * field);
    return offset ? this.start + offset : 0;
  }

  byte(field: number): number {
    return this.placeOf(field) && this.bytes.readUInt8(this.placeOf(field));
  }

  long(field: number): number {
    return this.placeOf(field) && Number(this.bytes.readBigUInt64LE(this.placeOf(field)));
  }

  table(field: number): FlatTable | undefined {
    return this.placeOf(field) ? new FlatTable(this.bytes, this.placeOf(field)) : undefined;
  }

  /** The positions of a list's entries. Throws if the list is longer than the bytes. */
  list(field: number, entryBytes = 4): number[] {
    const place = this.placeOf(field);
    if (!place) return [];
    const start = place + this.bytes.readUInt32LE(place);
    const length = this.bytes.readUInt32LE(start);
    if (start + 4 + entryBytes * length > this.bytes.length)
      throw new Error('a list in it has an impossible length');
    return Array.from({ length }, (_, i) => start + 4 + entryBytes * i);
  }

  tables(field: number): FlatTable[] {
    return this.list(field).map((place) => new FlatTable(this.bytes, place));
  }
}

const [INTEGER, UNION, FIXED_SIZE_BINARY] = [2, 14, 15];

function prepareField(field: FlatTable): void {
  const type = field.table(3);
  field.list(6);
  if (field.byte(2) === UNION) type?.list(1);
  // polars writes 128-bit integers, which Arrow does not define. As binary values of 16 bytes, they can be skipped.
  if (field.byte(2) === INTEGER && type?.byte(0) === 128) {
    field.bytes[field.placeOf(2)] = FIXED_SIZE_BINARY;
    field.bytes[type.placeOf(0)] = 16;
  }
  field.tables(5).forEach(prepareField);
}

/** Wraps a schema, from a file's footer or from the start of a stream, in a message of its own. */
function schemaMessage(
  schema: FlatTable | undefined,
  version: number,
): { schema: Buffer; isBigEndian: boolean } {
  if (!schema) throw new Error('it has no schema');
  schema.list(2);
  schema.tables(1).forEach(prepareField);
  // A FlatBuffers message: the pointer to its table, the table's index of three fields, and the table itself.
  const index = [10, 0, 12, 0, 4, 0, 6, 0, 8, 0, 0, 0];
  const table = Buffer.from([16, 0, 0, 0, ...index, 12, 0, 0, 0, version, 0, SCHEMA, 0, 0, 0, 0, 0]);
  table.writeUInt32LE(4 + schema.start, table.length - 4);
  const prefix = Buffer.alloc(8, 255);
  prefix.writeUInt32LE(table.length + schema.bytes.length, 4);
  return { schema: Buffer.concat([prefix, table, schema.bytes]), isBigEndian: schema.byte(0) === 1 };
}

/** Returns undefined at the mark that ends a stream. */
function envelopeAt(stored: Stored, position: number): { table: FlatTable; length: number } | undefined {
  const wordAt = (offset: number): number => bytesAt(stored, position + offset, 4).readInt32LE();
  const prefix = wordAt(0) === -1 ? 8 : 4;
  const head = bytesAt(stored, position + prefix, wordAt(prefix - 4));
  if (head.length === 0) return undefined;
  const table = new FlatTable(head, 0);
  const length = prefix + head.length + table.long(3);
  if (position + length > stored.length) throw new Error('it ends too soon');
  return { table, length };
}

function messageAt(stored: Stored, position: number): Message | undefined {
  const envelope = envelopeAt(stored, position);
  if (!envelope) return undefined;
  const { table, length } = envelope;
  const kind = table.byte(1);
  const batch =
    kind === RECORDS ? table.table(2) : kind === DICTIONARY ? table.table(2)?.table(1) : undefined;
  if (!batch) throw new Error('a message is of no known kind');
  table.list(4);
  batch.list(2, 16);
  batch.list(4, 8);
  const [firstColumn] = batch.list(1, 16);
  const rows = batch.long(0);
  if (firstColumn && Number(batch.bytes.readBigUInt64LE(firstColumn)) !== rows)
    throw new Error('a column lacks rows');
  return { kind, position, length, rows, isPacked: batch.placeOf(3) > 0 };
}

/** The schema as a message, and where the dictionaries and the record batches lie, in the order to read them. */
export function findMessages(stored: Stored): { schema: Buffer; isBigEndian: boolean; messages: Message[] } {
  if (bytesAt(stored, 0, MAGIC.length).toString() === MAGIC) {
    const end = bytesAt(stored, stored.length - 4 - MAGIC.length, 4 + MAGIC.length);
    if (end.toString('latin1', 4) !== MAGIC) throw new Error('its footer is missing');
    const length = end.readUInt32LE();
    const footer = new FlatTable(bytesAt(stored, stored.length - end.length - length, length), 0);
    const positions = [...footer.list(2, 24), ...footer.list(3, 24)].map((block) =>
      Number(footer.bytes.readBigUInt64LE(block)),
    );
    return {
      ...schemaMessage(footer.table(1), footer.byte(0)),
      messages: positions.flatMap((position) => messageAt(stored, position) ?? []),
    };
  }
  const first = envelopeAt(stored, 0);
  if (first?.table.byte(1) !== SCHEMA) throw new Error('it has no schema');
  const messages: Message[] = [];
  for (
    let at = first.length, message;
    at < stored.length && (message = messageAt(stored, at));
    at += message.length
  )
    messages.push(message);
  return { ...schemaMessage(first.table.table(2), first.table.byte(0)), messages };
}
