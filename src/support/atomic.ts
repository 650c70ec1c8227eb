import { rmSync } from 'node:fs';
import { mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from './errors';
import { isAbandoned, MARK, newMark } from './process-mark';
import { DAY } from './time';

/** File contents by file name. */
export type FileSet = Map<string, string | Uint8Array>;

const SCRATCH_NAME = new RegExp(`^\\..*\\.${MARK.source}\\.tmp$`);
const SCRATCH_LIFE_MS = 7 * DAY;
const RENAME_WAITS_MS = [20, 50, 100, 200, 400, 800];

/** Failures that only a write can cause. */
const NO_ROOM: Record<string, string> = {
  ENOSPC: 'the disk is full. Free some space',
  EDQUOT: 'the disk quota is used up. Free some space',
  EFBIG: 'it is larger than the system allows. Raise the limit on file size',
  EROFS: 'the disk is read-only. Work in another folder',
};
const NO_ACCESS: Record<string, string> = {
  EACCES: 'permission is denied. Make its folder writable',
  EPERM: 'permission is denied. Make its folder writable',
  EISDIR: 'a folder has that name. Move it away',
  ENOTDIR: 'a file has the name of its folder. Move that file away',
  EEXIST: 'a file has the name of its folder. Move that file away',
};

const unfinished = new Set<string>();
const swept = new Set<string>();

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { recursive: true, force: true });
}

export function isScratchName(name: string): boolean {
  return SCRATCH_NAME.test(name);
}

/** Removes the scratch files that killed processes left in `folder`. */
export async function sweepScratch(folder: string): Promise<void> {
  swept.add(folder);
  for (const name of (await readdir(folder).catch(() => [])).filter(isScratchName)) {
    const path = join(folder, name);
    // In a shared folder the file may belong to another user, so a failure to remove it is ignored.
    if (isAbandoned(path, SCRATCH_LIFE_MS))
      await rm(path, { recursive: true, force: true }).catch(() => undefined);
  }
}

function writeError(path: string, advice: string, cause: unknown): Error {
  const code = codeOf(cause);
  const message = `Could not write ${path} (${code}): ${advice}, and try again.`;
  return Object.assign(new Error(message, { cause }), { code });
}

/** The system's message names the scratch file, or no file. This replaces it with one that names the user's file. */
function explained(error: unknown, path: string, scratch: string): unknown {
  const { syscall, path: culprit = '' } = (error ?? {}) as NodeJS.ErrnoException;
  if (!syscall) return error;
  const code = codeOf(error) ?? '';
  const isOurs = syscall === 'mkdir' || culprit.startsWith(scratch);
  const advice = NO_ROOM[code] ?? (isOurs ? NO_ACCESS[code] : undefined);
  return advice ? writeError(path, advice, error) : error;
}

/**
 * Calls `use` with an unused path beside `path`. Afterwards it removes whatever is at that path, even on a forced exit.
 * If the process is killed, the next process that writes in the folder removes it.
 */
export async function withScratchPath<T>(path: string, use: (scratch: string) => Promise<T>): Promise<T> {
  const folder = dirname(path);
  const scratch = join(folder, `.${basename(path).slice(0, 60)}.${newMark()}.tmp`);
  if (unfinished.size === 0) process.on('exit', removeUnfinished);
  unfinished.add(scratch);
  try {
    await mkdir(folder, { recursive: true });
    if (!swept.has(folder)) await sweepScratch(folder);
    return await use(scratch);
  } catch (error) {
    throw explained(error, path, scratch);
  } finally {
    await rm(scratch, { recursive: true, force: true }).catch(() => undefined);
    unfinished.delete(scratch);
    if (unfinished.size === 0) process.off('exit', removeUnfinished);
  }
}

/** Windows refuses to rename over a file while a viewer or a virus scanner has it open, so this tries for a while. */
export async function renameOver(from: string, to: string): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error) ?? '')) throw error;
      if (attempt === RENAME_WAITS_MS.length)
        throw writeError(to, 'it is protected, or open in a program such as a PDF viewer. Close it', error);
      await sleep(RENAME_WAITS_MS[attempt]);
    }
  }
}

/** Lets `write` fill a scratch file, which replaces `path` only once it is complete. */
export function replaceFile<T>(path: string, write: (scratch: string) => Promise<T>): Promise<T> {
  return withScratchPath(path, async (scratch) => {
    const result = await write(scratch);
    await renameOver(scratch, path);
    return result;
  });
}

export function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  return replaceFile(path, (scratch) => writeFile(scratch, content));
}
