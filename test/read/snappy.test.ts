import fc from 'fast-check';
import { expect, it } from 'vitest';
import { unpackSnappy } from '../../src/read/frames/snappy';

const bytesOf = (value: number, count: number) =>
  Array.from({ length: count }, (_, i) => (value >> (8 * i)) & 255);
const literal = fc.record({
  bytes: fc.uint8Array({ minLength: 1, maxLength: 300, size: 'medium' }),
  wide: fc.integer({ min: 2, max: 4 }),
});
const copy = fc.record({
  back: fc.oneof(fc.nat(9), fc.nat(2000)),
  length: fc.integer({ min: 1, max: 64 }),
  isWide: fc.boolean(),
});

it("unpacks every kind of piece that the format's description has, and refuses a wrong length", () =>
  fc.assert(
    fc.property(literal, fc.array(fc.oneof(literal, copy)), (first, rest) => {
      const [packed, text]: number[][] = [[], []];
      for (const piece of [first, ...rest]) {
        if ('bytes' in piece) {
          const size = piece.bytes.length - 1;
          packed.push(
            ...(size < 60 ? [size << 2] : [(59 + piece.wide) << 2, ...bytesOf(size, piece.wide)]),
            ...piece.bytes,
          );
          text.push(...piece.bytes);
          continue;
        }
        const [offset, { length, isWide }] = [1 + (piece.back % text.length), piece];
        if (length >= 4 && length <= 11)
          packed.push(1 | ((length - 4) << 2) | ((offset >> 8) << 5), offset & 255);
        else packed.push((isWide ? 3 : 2) | ((length - 1) << 2), ...bytesOf(offset, isWide ? 4 : 2));
        for (let i = 0; i < length; i++) text.push(text.at(-offset)!);
      }
      const block = Uint8Array.of(128 | (text.length & 127), text.length >> 7, ...packed);
      expect([...unpackSnappy(block, text.length)]).toEqual(text);
      for (const wrong of [-1, 1]) expect(() => unpackSnappy(block, text.length + wrong)).toThrow(/unpacked/);
    }),
  ));

it('refuses a copy from before the start', () => {
  expect(() => unpackSnappy(Uint8Array.of(5, 0, 7, 1, 2), 5)).toThrow(/unpacked/);
});
