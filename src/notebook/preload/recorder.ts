import { appendFileSync, existsSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packagePath } from '../../support/package';
import { answerTo, matchesOf, type LogEntry, type Question } from '../file-log';

const LIBRARIES = /[\\/]node_modules([\\/]|$)/;
const LIBRARY_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/.@][^\\/]*[\\/]/;
const SYSTEM = /^\/(dev|proc|sys)\//;
/** The package's own files are not logged, because the hash of its sources covers them. */
const OWN_CODE = packagePath('dist') + sep;

/** Undefined for a file descriptor or a handle. Its path was logged when it was opened. */
function pathOf(target: unknown): string | undefined {
  if (target instanceof URL) return fileURLToPath(target);
  return typeof target === 'string' || Buffer.isBuffer(target) ? resolve(String(target)) : undefined;
}

/** Logs each file access once. */
export class Recorder {
  private readonly seen = new Set<string>();
  private isBusy = false;
  private hasBegun = false;

  constructor(private readonly log: string) {}

  ask(question: Question, target: unknown): void {
    this.quietly(() => this.logQuestion(question, pathOf(target)));
  }

  /** Logs that every file of a path, folder or glob was read. */
  readAll(pattern: unknown): void {
    this.quietly(() => {
      const path = pathOf(pattern);
      if (path === undefined) return;
      this.logQuestion('matches', path);
      for (const file of matchesOf(path)) this.logQuestion('content', file);
    });
  }

  write(target: unknown): void {
    this.quietly(() => {
      const path = pathOf(target);
      if (path !== undefined && !LIBRARIES.test(path)) this.append(`write ${path}`, () => ['write', path]);
    });
  }

  program(name: string): void {
    this.quietly(() => this.append(`program ${name}`, () => ['program', name]));
  }

  private logQuestion(question: Question, asked: string | undefined): void {
    if (asked === undefined || asked.startsWith(OWN_CODE) || SYSTEM.test(asked)) return;
    let path = asked;
    if (LIBRARIES.test(asked)) {
      // For an installed package, only its package.json is logged. Type declarations are skipped, since they change no
      // result.
      const library = question === 'content' && !asked.endsWith('.d.ts') && LIBRARY_FOLDER.exec(asked);
      if (!library) return;
      path = `${library[0]}package.json`;
    }
    this.append(`${question} ${path}`, () => [question, path, answerTo(question, path)]);
  }

  private append(key: string, entry: () => LogEntry): void {
    if (this.seen.has(key)) return;
    this.seen.add(key);
    appendFileSync(this.log, `${JSON.stringify(entry())}\n`);
  }

  /**
   * Runs `record` without logging the recorder's own file accesses. An invalid argument is ignored here, so that the
   * real call reports it.
   */
  private quietly(record: () => void): void {
    if (this.isBusy) return;
    this.isBusy = true;
    try {
      if ((this.hasBegun ||= existsSync(this.log))) record();
    } catch (error) {
      // If a write to the log fails, a stale notebook could look up to date, so that is an error. If the log is gone,
      // the build has ended and nobody will read it.
      const { syscall = '', code } = error as NodeJS.ErrnoException;
      if (['open', 'write'].includes(syscall) && code !== 'ENOENT') throw error;
    } finally {
      this.isBusy = false;
    }
  }
}
