import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { hashFile } from '../../support/hash';
import { refuse, withRetries, type Connection } from '../http';
import { transfer } from '../transfer';

/** Binance sometimes replaces a file, so after a wrong checksum both the file and the checksum are fetched again. */
const CHECKSUM_ATTEMPTS = 3;

export interface Listing {
  /** Null if the archive has no checksum. A garbled checksum is kept as it is, and then matches no file. */
  sha256: string | null;
  bytes: number | null;
}

async function publishedChecksum(fileUrl: string, connection: Connection): Promise<string | null> {
  const url = `${fileUrl}.CHECKSUM`;
  return withRetries(
    url,
    () => ({}),
    async (response) => {
      if (response.status === 404) return null;
      if (!response.ok) refuse(url, response);
      return (await response.text()).trim().slice(0, 64).toLowerCase();
    },
    connection,
  );
}

/** Returns null if the archive does not have the file. */
export async function lookUp(url: string, connection: Connection): Promise<Listing | null> {
  const sha256 = await publishedChecksum(url, connection);
  return withRetries(
    url,
    () => ({ method: 'HEAD' }),
    async ({ ok, status, headers }) => {
      const isThere = ok || (sha256 !== null && status !== 404);
      return isThere ? { sha256, bytes: (ok && Number(headers.get('content-length'))) || null } : null;
    },
    connection,
  );
}

/**
 * Downloads to `path`, which appears only once it is complete and verified. An unfinished download is resumed.
 * Returns the file's SHA-256, or the reason why it could not be fetched.
 */
export async function download(
  url: string,
  path: string,
  listing: Listing,
  connection: Connection,
  onBytes: (soFar: number) => void,
): Promise<{ sha256: string; verified: boolean } | 'missing' | 'corrupt'> {
  let expected = listing.sha256;
  const held = existsSync(path) ? await hashFile(path, connection.signal) : undefined;
  if (held && held === (expected ?? held)) return { sha256: held, verified: expected !== null };
  const partial = `${path}.part`;
  for (let attempt = 0; attempt < CHECKSUM_ATTEMPTS; attempt++) {
    if (!(await transfer(url, partial, connection, onBytes))) return 'missing';
    const sha256 = await hashFile(partial, connection.signal);
    if (expected !== null && sha256 !== expected)
      expected = (await publishedChecksum(url, connection)) ?? expected;
    if (sha256 === (expected ?? sha256)) {
      await rename(partial, path);
      return { sha256, verified: expected !== null };
    }
    await rm(partial);
    // The file passed when it was first fetched, so now the checksum is wrong, and not the file.
    if (sha256 === held) return { sha256, verified: false };
  }
  return 'corrupt';
}
