import { statSync } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { refuse, withRetries, type Connection } from './http';

/** Downloads `url` into the file `partial`, and resumes an earlier attempt. Returns false if the server does not have it. */
export function transfer(
  url: string,
  partial: string,
  connection: Connection,
  onBytes: (soFar: number) => void,
): Promise<boolean> {
  const held = (): number => statSync(partial, { throwIfNoEntry: false })?.size ?? 0;
  return withRetries(
    url,
    () => (held() > 0 ? { headers: { range: `bytes=${held()}-` } } : {}),
    async (response, alive) => {
      if (response.status === 404) return false;
      // The server has no bytes after those on disk. The checksum will show whether the file is right.
      if (response.status === 416 && held() > 0) return true;
      if (!response.ok) refuse(url, response);
      // A server may ignore the range, or answer with another.
      const start = /^bytes (\d+)-/.exec(response.headers.get('content-range') ?? '')?.[1];
      let soFar = response.status === 206 ? Number(start ?? held()) : 0;
      if (soFar !== 0 && soFar !== held()) {
        await rm(partial, { force: true });
        throw new Error('it sent another part than was asked for');
      }
      const file = await open(partial, soFar > 0 ? 'a' : 'w');
      try {
        for await (const block of (response.body ?? []) as AsyncIterable<Uint8Array>) {
          await file.writeFile(block);
          alive();
          onBytes((soFar += block.length));
        }
      } finally {
        await file.close();
      }
      return true;
    },
    connection,
  );
}
