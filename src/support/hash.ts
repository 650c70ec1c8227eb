import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';

const BLOCK_BYTES = 1 << 21;
const SETTLED_AFTER_MS = 3000;

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

export async function hashFile(path: string, signal?: AbortSignal): Promise<string> {
  // For a small file, the round trips to Node's pool of threads would take longer than the hash.
  const entry = statSync(path);
  if (entry.isFile() && entry.size <= BLOCK_BYTES) return sha256(readFileSync(path));
  const [hash, file] = [createHash('sha256'), await open(path)];
  try {
    // One buffer is reused. A stream would allocate as much memory as the file is large, for the garbage collector to
    // free.
    const block = Buffer.allocUnsafe(BLOCK_BYTES);
    for (let length; (length = (await file.read(block)).bytesRead) > 0; signal?.throwIfAborted())
      hash.update(block.subarray(0, length));
    return hash.digest('hex');
  } finally {
    await file.close();
  }
}

/** Empty for a file that is absent or cannot be read. */
export function hashIfReadable(path: string): Promise<string> {
  return hashFile(path).catch(() => '');
}

/**
 * A text that changes whenever the file is written or replaced, even if its time of modification is restored. Empty if
 * the file is absent.
 */
export function stampOf(path: string): string {
  const entry = statSync(path, { bigint: true, throwIfNoEntry: false });
  return entry ? [entry.size, entry.mtimeNs, entry.ctimeNs, entry.ino].join() : '';
}

/** Whether the file last changed so long ago that another change would give it another stamp. File times can be coarse. */
export function isSettled(stamp: string): boolean {
  return Number(stamp.split(',')[2]) / 1e6 < Date.now() - SETTLED_AFTER_MS;
}

/** A hash of a JSON value that does not depend on the order of its keys. */
export function hashValue(value: unknown): string {
  const sortKeys = (_key: string, part: unknown): unknown =>
    part !== null && typeof part === 'object' && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part;
  return sha256(JSON.stringify(value, sortKeys));
}
