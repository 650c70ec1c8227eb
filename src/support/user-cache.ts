import { homedir } from 'node:os';
import { join } from 'node:path';

/** The folder for what is cached about files that belong to no workspace. It can be deleted at any time. */
export function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual =
    process.platform === 'darwin' ? join(homedir(), 'Library', 'Caches') : join(homedir(), '.cache');
  return join(XDG_CACHE_HOME || (process.platform === 'win32' && LOCALAPPDATA) || usual, 'intrinsic-time');
}
