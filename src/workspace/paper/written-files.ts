// A build records the hashes of the files that it writes, so that the next build can tell them from the user's own.
import type { FileSet } from '../../support/atomic';
import { sha256 } from '../../support/hash';
import { readSealed, writeSealed } from '../sealed';

/** The hashes of each file, by its name. A name has two while its file is being replaced. */
type Written = Record<string, string[]>;

/** Undefined if the record is absent or damaged. */
export async function readWritten(recordPath: string): Promise<Map<string, string[]> | undefined> {
  const record = await readSealed<{ written: Written }>(recordPath);
  return typeof record === 'object' ? new Map(Object.entries(record.written)) : undefined;
}

/** While `write` runs, the record holds both the old and the new hashes, in case the process is killed. */
export async function recordWriting(
  recordPath: string,
  files: FileSet,
  write: () => Promise<void>,
): Promise<void> {
  const now = [...files].map(([name, content]) => [name, [sha256(content)]] as const);
  const both = (await readWritten(recordPath)) ?? new Map<string, string[]>();
  for (const [name, hashes] of now) both.set(name, [...(both.get(name) ?? []), ...hashes]);
  await writeSealed(recordPath, { written: Object.fromEntries(both) });
  await write();
  await writeSealed(recordPath, { written: Object.fromEntries(now) });
}
