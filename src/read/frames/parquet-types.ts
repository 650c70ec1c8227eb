// What a Parquet column's type means, and how its stored values become numbers or text.
import type { DecodedArray, SchemaElement } from 'hyparquet' with { 'resolution-mode': 'import' };
import { DAY } from '../../support/time';
import type { FrameColumn, TimeUnit } from '../column-type';
import { integersToDoubles } from '../columns';
import { decimalToDouble, toMilliseconds, type Cells } from './frame';

const UNITS: Record<string, TimeUnit> = { MILLIS: 'ms', MICROS: 'us', NANOS: 'ns' };
const JULIAN_DAY_OF_1970 = 2_440_588;

/** Old writers give a converted type, and newer ones a logical type as well. */
const annotationOf = ({ logical_type, converted_type }: SchemaElement): string =>
  logical_type?.type ?? converted_type ?? '';

export function columnOfElement(element: SchemaElement): FrameColumn {
  const { name, type, logical_type: logical } = element;
  const annotation = annotationOf(element);
  const unit = UNITS[logical && 'unit' in logical ? logical.unit : annotation.split('_')[1]];
  if (type === undefined || element.repetition_type === 'REPEATED')
    return { name, kind: 'unreadable', typeName: annotation.toLowerCase() || (type ? 'list' : 'struct') };
  if (logical?.type === 'TIMESTAMP' && !logical.isAdjustedToUTC) return { name, kind: 'wall clock', unit };
  if (annotation.startsWith('TIMESTAMP')) return { name, kind: 'moment', unit };
  if (annotation.startsWith('TIME')) return { name, kind: 'duration', unit };
  if (annotation === 'DATE') return { name, kind: 'wall clock', unit: 'day' };
  if (annotation === 'INTERVAL') return { name, kind: 'duration' };
  if (type === 'INT96') return { name, kind: 'wall clock' };
  if (/^(DECIMAL|FLOAT16)$/.test(annotation) || /^(INT|FLOAT|DOUBLE)/.test(type))
    return { name, kind: 'number' };
  if (/^(STRING|UTF8|ENUM)$/.test(annotation)) return { name, kind: 'text' };
  const typeName = annotation.toLowerCase() || (type === 'BOOLEAN' ? 'boolean' : 'binary');
  return { name, kind: 'unreadable', typeName };
}

/** Converts in place the raw eight-byte values of a DOUBLE or INT64 column into numbers or milliseconds. */
export function finishWords(values: Float64Array, element: SchemaElement, column: FrameColumn): Float64Array {
  if (element.type === 'INT64' && annotationOf(element) === 'DECIMAL') {
    const integers = new BigInt64Array(values.buffer, values.byteOffset, values.length);
    for (let i = 0; i < values.length; i++) values[i] = decimalToDouble(integers[i], scaleOf(element));
  } else if (element.type === 'INT64') integersToDoubles(values, isUnsigned(element));
  if (column.unit) toMilliseconds(values, column.unit);
  return values;
}

/** `values` are as hyparquet decodes them, and may lie in memory that is used again. */
export function cellsOfValues(values: DecodedArray, element: SchemaElement, column: FrameColumn): Cells {
  if (column.kind === 'text')
    return Array.from(values as Uint8Array[], (bytes) => asBuffer(bytes).toString().trim());
  if (values instanceof BigInt64Array)
    return finishWords(new Float64Array(values.slice().buffer), element, column);
  const convert = converterFor(element);
  const numbers = convert
    ? Float64Array.from(values as never[], convert)
    : new Float64Array(values as Float64Array);
  if (column.unit) toMilliseconds(numbers, column.unit);
  return numbers;
}

function scaleOf({ scale, logical_type: logical }: SchemaElement): number {
  return logical?.type === 'DECIMAL' ? logical.scale : (scale ?? 0);
}

function isUnsigned({ logical_type: logical, converted_type: converted }: SchemaElement): boolean {
  return logical?.type === 'INTEGER' ? !logical.isSigned : (converted?.startsWith('UINT') ?? false);
}

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

function converterFor(element: SchemaElement): ((value: never) => number) | undefined {
  const annotation = annotationOf(element);
  const scale = scaleOf(element);
  if (annotation === 'DECIMAL')
    return (value: number | Uint8Array) =>
      decimalToDouble(typeof value === 'number' ? value : bigEndian(value), scale);
  if (annotation === 'FLOAT16') return halfToDouble;
  if (annotation === 'INTERVAL') return intervalToMilliseconds;
  if (element.type === 'INT96')
    return (value: bigint) =>
      (Number(value >> 64n) - JULIAN_DAY_OF_1970) * DAY + Number(BigInt.asUintN(64, value) / 1000n) / 1000;
  return isUnsigned(element) ? (value: number) => value >>> 0 : undefined;
}

/** Reads a big-endian integer in two's complement. */
function bigEndian(bytes: Uint8Array): number | bigint {
  let value = bytes[0] > 127 ? -1 : 0;
  for (let i = 0; i < bytes.length; i++) value = 256 * value + bytes[i];
  return Number.isSafeInteger(value)
    ? value
    : BigInt.asIntN(8 * bytes.length, BigInt(`0x${asBuffer(bytes).toString('hex')}`));
}

function halfToDouble([low, high]: Uint8Array): number {
  const [exponent, fraction] = [(high >> 2) & 31, (((high & 3) << 8) | low) / 1024];
  if (exponent === 31 && fraction > 0) return NaN;
  const finite = exponent === 0 ? 2 ** -14 * fraction : 2 ** (exponent - 15) * (1 + fraction);
  const size = exponent === 31 ? Infinity : finite;
  return high > 127 ? -size : size;
}

/** An interval has months, days and milliseconds. One with months gives NaN, because a month has no fixed length. */
function intervalToMilliseconds(bytes: Uint8Array): number {
  const [months, days, milliseconds] = [0, 4, 8].map((at) => asBuffer(bytes).readUInt32LE(at));
  return months > 0 ? NaN : days * DAY + milliseconds;
}
