// The log of the files that a build's kernel uses. The code in preload/ writes it, and the build reads it.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { isScratchName } from '../support/atomic';
import { codeOf } from '../support/errors';
import { hashValue, stampOf } from '../support/hash';

/**
 * Holds the path of the log, which has one JSON array on each line. Nothing is logged until that file exists, so the
 * files that a kernel reads while it starts are left out.
 */
export const FILE_LOG_VARIABLE = 'INTRINSIC_TIME_FILE_LOG';
/** Holds the id of the build's process. The kernel ends when that process ends. */
export const BUILD_PID_VARIABLE = 'INTRINSIC_TIME_BUILD_PID';

/** What a notebook can find out about a path. For `matches`, the path is a glob or a folder. */
export type Question = 'content' | 'presence' | 'size' | 'listing' | 'matches';

/** A question with the answer that it had then, or a path that was written, or a program that was started. */
export type LogEntry = [Question, string, string] | ['write' | 'program', string];

/** The files that match an absolute path, folder or glob. */
export function matchesOf(pattern: string): string[] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most kernels never need it
  const { globSync } = require('tinyglobby') as typeof import('tinyglobby');
  if (statSync(pattern, { throwIfNoEntry: false })?.isDirectory() === false) return [pattern];
  // The part of the path that exists is not treated as a glob, even if it has brackets in its name.
  let cwd = pattern;
  while (!existsSync(cwd) && dirname(cwd) !== cwd) cwd = dirname(cwd);
  return globSync(relative(cwd, pattern).replaceAll(sep, '/') || '**', { cwd, absolute: true })
    .map((path) => resolve(path))
    .sort();
}

/** The current answer. For `content` it is the file's stamp, so the file need not be read. */
export function answerTo(question: Question, path: string): string {
  try {
    if (question === 'matches') return hashValue(matchesOf(path));
    const entry = statSync(path);
    if (question === 'listing') {
      const names = readdirSync(path).filter((name) => !isScratchName(name) && name !== '.ipynb_checkpoints');
      return hashValue(names.sort());
    }
    if (!entry.isFile()) return entry.isDirectory() ? 'folder' : 'device';
    return question === 'content' ? stampOf(path) : question === 'size' ? `${entry.size} bytes` : 'file';
  } catch (error) {
    return ['ENOENT', 'ENOTDIR'].includes(codeOf(error) ?? '') ? 'absent' : 'unreadable';
  }
}
