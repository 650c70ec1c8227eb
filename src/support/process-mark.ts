// A mark is a part of a file's name that identifies a process. Other processes can tell from it whether the file is
// still in use.
import { randomBytes } from 'node:crypto';
import { readlinkSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { codeOf } from './errors';
import { sha256 } from './hash';

/** Containers can share a host's name without seeing each other's processes. */
function processNamespace(): string {
  try {
    return readlinkSync('/proc/self/ns/pid');
  } catch {
    return '';
  }
}

const MACHINE = sha256(hostname() + processNamespace()).slice(0, 8);

/** Finds a mark in a name, and captures its machine and its process. */
export const MARK = /([0-9a-f]{8})-(\d+)-[0-9a-f]{8}/;

/** A new mark of this process. */
export function newMark(): string {
  return `${MACHINE}-${process.pid}-${randomBytes(4).toString('hex')}`;
}

export function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/**
 * Whether the process that marked `path` has ended. Its end cannot be seen from another machine, so a file that has not
 * been touched for `silenceMs` also counts as abandoned.
 */
export function isAbandoned(path: string, silenceMs: number): boolean {
  const [, machine, pid] = [...path.matchAll(new RegExp(MARK, 'g'))].at(-1) ?? [];
  if (machine === MACHINE && hasEnded(Number(pid))) return true;
  return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity) > silenceMs;
}
