import type * as Flechette from '@uwdata/flechette' with { 'resolution-mode': 'import' };
import type { FrameColumn, TimeUnit } from '../column-type';
import { integersToDoubles } from '../columns';
import { decimalToDouble, toMilliseconds, type Cells } from './frame';

export type Arrow = typeof Flechette;

const UNITS: TimeUnit[] = ['s', 'ms', 'us', 'ns'];

/** Decoded with these options, no value loses a digit. */
export const EXACTLY = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true };

export function columnOfField({ Type }: Arrow, { name, type, metadata }: Flechette.Field): FrameColumn {
  // An extension type, such as a pandas Period, stores numbers that are neither times nor prices.
  const extension = metadata?.get('ARROW:extension:name');
  if (extension) return { name, kind: 'unreadable', typeName: extension };
  const values = type.typeId === Type.Dictionary ? type.dictionary : type;
  switch (values.typeId) {
    case Type.Int:
    case Type.Float:
    case Type.Decimal:
      return { name, kind: 'number' };
    case Type.Date:
      return { name, kind: 'wall clock', unit: 'ms' };
    case Type.Timestamp:
      return { name, kind: values.timezone ? 'moment' : 'wall clock', unit: UNITS[values.unit] };
    case Type.Time:
    case Type.Duration:
      return { name, kind: 'duration', unit: UNITS[values.unit] };
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
    case Type.Bool:
    case Type.Null:
      return { name, kind: 'text' };
    default: {
      const typeName = Object.entries(Type).find(([, id]) => id === values.typeId)?.[0];
      return { name, kind: 'unreadable', typeName: typeName?.replace(/\B[A-Z]/g, ' $&').toLowerCase() };
    }
  }
}

export function cellsOfColumn(
  arrow: Arrow,
  field: Flechette.Field,
  column: Flechette.Column<unknown>,
): Cells {
  const { kind, unit } = columnOfField(arrow, field);
  if (kind === 'text') return Array.from(column, (value) => String(value ?? '').trim());
  const type = field.type.typeId === arrow.Type.Dictionary ? field.type.dictionary : field.type;
  const values = column.toArray() as ArrayLike<number | bigint | null>;
  let numbers: Float64Array;
  if (type.typeId === arrow.Type.Decimal) {
    numbers = Float64Array.from(values, (digits) =>
      digits === null ? NaN : decimalToDouble(digits, type.scale),
    );
  } else if (values instanceof BigInt64Array || values instanceof BigUint64Array) {
    numbers = new Float64Array(values.slice().buffer);
    integersToDoubles(numbers, values instanceof BigUint64Array);
  } else if (ArrayBuffer.isView(values)) numbers = new Float64Array(values as Float64Array);
  else
    numbers = Float64Array.from(values, (value) =>
      typeof value === 'bigint' ? integerToDouble(value) : (value ?? NaN),
    );
  if (unit) toMilliseconds(numbers, unit);
  return numbers;
}

const one = new Float64Array(1);
const oneInteger = new BigInt64Array(one.buffer);

function integerToDouble(value: bigint): number {
  oneInteger[0] = value;
  integersToDoubles(one, value > 0);
  return one[0];
}
