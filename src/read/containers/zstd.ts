import type { ZSTDDecoder } from 'zstddec/stream' with { 'resolution-mode': 'import' };

/** Each empty or skippable frame takes one step without output, so some such steps are allowed. */
const MOST_IDLE_STEPS = 10_000;

let loading: Promise<ZSTDDecoder> | undefined;

export function zstdDecoder(): Promise<ZSTDDecoder> {
  return (loading ??= import('zstddec/stream').then(async ({ ZSTDDecoder }) => {
    const decoder = new ZSTDDecoder();
    await decoder.init();
    return decoder;
  }));
}

/**
 * Unpacks `packed` block by block. On damaged input the decoder reports nothing, and only stops making progress.
 * It frees its memory only when it runs to its end, so it is allowed to finish its block if the reader stops early.
 */
export function* zstdBlocks(decoder: ZSTDDecoder, packed: Iterable<Uint8Array>): Generator<Uint8Array> {
  let [isWanted, idleSteps] = [true, 0];
  const blocks = decoder.decodeStreaming(
    (function* () {
      for (const block of packed) {
        idleSteps = 0;
        yield block;
        if (!isWanted) return;
      }
    })(),
  );
  const next = (): Uint8Array | undefined => {
    const { done, value } = blocks.next();
    idleSteps = done || value.length > 0 ? 0 : idleSteps + 1;
    if (idleSteps > MOST_IDLE_STEPS) throw new Error('its zstd data are corrupt');
    return done ? undefined : value;
  };
  try {
    for (let block; (block = next());) if (block.length > 0) yield block;
  } finally {
    isWanted = false;
    try {
      while (next());
    } catch {
      // The decoder reports that its input ended early, which is intended here.
    }
  }
}

export function unzstd(decoder: ZSTDDecoder, packed: Uint8Array): Uint8Array {
  return new Uint8Array(Buffer.concat([...zstdBlocks(decoder, [packed])]));
}
