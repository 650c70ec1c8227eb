// A lock is a folder that holds one file, named after its holder. It works across machines on a shared disk.
// The usual libraries install signal handlers, which keep Ctrl-C from stopping a busy script.
import { mkdir, readdir, rename, rm, rmdir, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { withScratchPath } from '../support/atomic';
import { codeOf } from '../support/errors';
import { isAbandoned, newMark } from '../support/process-mark';
import type { Task } from '../support/task';
import type { Workspace } from './paths';

const RENEWAL_MS = 2000;
/** A holder that was killed on another machine loses its lock after this long. */
const SILENCE_MS = 30_000;
const RETRY_MS = 200;

const ignore = (): undefined => undefined;

/** Returns the path of the new holder's file, or undefined if another process has the lock. */
async function acquire(folder: string): Promise<string | undefined> {
  // Only the abandoned file is removed, and the folder only if it is empty. So when two processes clear an abandoned
  // lock at once, neither can remove the new lock of the other.
  for (const holder of await readdir(folder).catch(() => [])) {
    if (!isAbandoned(join(folder, holder), SILENCE_MS)) return undefined;
    await rm(join(folder, holder), { force: true });
  }
  await rmdir(folder).catch(ignore);
  return withScratchPath(folder, async (claim) => {
    const mark = newMark();
    await mkdir(claim);
    await writeFile(join(claim, mark), '');
    try {
      await rename(claim, folder);
      return join(folder, mark);
    } catch (error) {
      const taken = ['ENOTEMPTY', 'EEXIST', ...(process.platform === 'win32' ? ['EPERM'] : [])];
      if (taken.includes(codeOf(error) ?? '')) return undefined;
      throw error;
    }
  });
}

/** Runs `work` under the workspace's lock of this name, unless another process holds it. */
export async function unlessLocked<T>(
  workspace: Workspace,
  name: string,
  work: () => Promise<T>,
): Promise<{ value: T } | 'locked'> {
  const folder = join(workspace.cache, `${name}.lock`);
  const holder = await acquire(folder);
  if (!holder) return 'locked';
  // Every write is also atomic, so if a lock is lost, the only harm is that work is done twice.
  const renewal = setInterval(() => void utimes(holder, new Date(), new Date()).catch(ignore), RENEWAL_MS);
  renewal.unref();
  try {
    return { value: await work() };
  } finally {
    clearInterval(renewal);
    await rm(holder, { force: true }).catch(ignore);
    await rmdir(folder).catch(ignore);
  }
}

export async function waitForLock(name: string, task: Task): Promise<void> {
  task.report(`waiting for another ${name}`, 0);
  await sleep(RETRY_MS, undefined, { signal: task.signal });
}

/** Runs `work` while no other process holds the workspace's lock of this name. */
export async function exclusively<T>(
  workspace: Workspace,
  name: string,
  task: Task,
  work: () => Promise<T>,
): Promise<T> {
  for (; ; await waitForLock(name, task)) {
    const outcome = await unlessLocked(workspace, name, work);
    if (outcome !== 'locked') return outcome.value;
  }
}
