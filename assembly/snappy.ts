// Unpacks a block of Snappy. The format is in format_description.txt of google/snappy.
// Packed numbers are millions of pieces of a few bytes, so a piece is copied with one wide move where it can be.

const LITERAL = 0;
const SHORT_COPY = 1;
const LONG_COPY = 2;

/** Whether the bytes in [at, end) give exactly those in [start, limit). It may touch 16 bytes after each stretch. */
export function unpack(at: usize, end: usize, start: usize, limit: usize): bool {
  // The block starts with its length, which the caller knows already.
  while (at < end && load<u8>(at++) > 127);
  let out = start;
  while (at < end) {
    const tag = <usize>load<u8>(at);
    const next = <usize>load<u32>(at, 1);
    const kind = tag & 3;
    let length = (tag >> 2) + 1;
    if (kind == LITERAL) {
      at++;
      if (length > 60) {
        at += length - 60;
        length = (next & (0xffffffff >>> (8 * (64 - <u32>length)))) + 1;
      }
      if (at > end || length > end - at || length > limit - out) return false;
      if (length <= 16) v128.store(out, v128.load(at));
      else memory.copy(out, at, length);
      at += length;
    } else {
      let offset = kind == LONG_COPY ? next & 0xffff : next;
      if (kind == SHORT_COPY) {
        offset = ((tag >> 5) << 8) | (next & 0xff);
        length = ((tag >> 2) & 7) + 4;
      }
      at += 1 + ((1 << kind) >> 1);
      if (offset - 1 >= out - start || length > limit - out) return false;
      // A copy may run into what it writes, and then repeats it.
      const step = min<usize>(offset, 8);
      store<u64>(out, load<u64>(out - offset));
      for (let i = step; i < length; i += step) store<u64>(out + i, load<u64>(out + i - offset));
    }
    out += length;
  }
  return at == end && out == limit;
}
