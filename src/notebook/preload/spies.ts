// Tells the recorder of each call through which a cell can reach a file.
import childProcess from 'node:child_process';
import fs from 'node:fs';
import Module, { syncBuiltinESMExports } from 'node:module';
import { basename, dirname, isAbsolute, resolve } from 'node:path';
import type { Recorder } from './recorder';

type Listener = (...parameters: unknown[]) => void;

/** Calls `listener` before each call of the method `name`, if `owner` has such a method. */
function before(owner: object, name: string, listener: Listener): void {
  const original: unknown = Reflect.get(owner, name);
  if (typeof original !== 'function') return;
  const spy = new Proxy(original, {
    apply: (target, self, parameters: unknown[]): unknown => {
      listener(...parameters);
      return Reflect.apply(target, self, parameters);
    },
  });
  Reflect.set(owner, name, spy);
}

/** The stack frame that made the call. Frames of Node and of this folder are skipped. */
function caller(): string {
  const frames = (new Error().stack ?? '').split('\n').slice(1);
  return frames.find((frame) => !frame.includes(__dirname) && !/[ (]node:/.test(frame)) ?? '';
}

export function spyOnFiles(recorder: Recorder): void {
  const read: Listener = (path) => recorder.ask('content', path);
  const write: Listener = (path) => recorder.write(path);
  const list: Listener = (path, options) => {
    // The compiler lists folders to watch them. If that were logged, adding a notebook would rerun all the others.
    if (/node_modules.*typescript/.test(caller())) return;
    recorder.ask((options as { recursive?: boolean } | null)?.recursive ? 'matches' : 'listing', path);
  };
  const copy: Listener = (from, to) => {
    recorder.readAll(from);
    write(to);
  };
  const listeners: [string[], Listener][] = [
    [['readFile', 'openAsBlob', 'createReadStream'], read],
    [['exists', 'access'], (path) => recorder.ask('presence', path)],
    [['stat', 'lstat'], (path) => recorder.ask('size', path)],
    [['readdir', 'opendir'], list],
    [['writeFile', 'appendFile', 'truncate', 'mkdir', 'rm', 'rmdir', 'unlink'], write],
    [['copyFile', 'cp'], copy],
    [['rename'], (from, to) => [from, to].forEach((path) => write(path))],
    [['open'], (path, flags) => (isForWriting(flags) ? write : read)(path)],
    [
      ['glob'],
      (patterns, options) => {
        const folder = String((options as { cwd?: unknown } | null)?.cwd ?? '');
        for (const pattern of [patterns].flat()) recorder.ask('matches', resolve(folder, String(pattern)));
      },
    ],
  ];
  for (const [names, listener] of listeners) {
    for (const name of names) {
      before(fs, name, listener);
      before(fs, `${name}Sync`, listener);
      before(fs.promises, name, listener);
    }
  }
  syncBuiltinESMExports();
}

function isForWriting(flags: unknown): boolean {
  if (typeof flags === 'number') return (flags & (fs.constants.O_WRONLY | fs.constants.O_RDWR)) !== 0;
  return typeof flags === 'string' && /[wa+]/.test(flags);
}

/** `require` reads a file through `fs`, but does not search for it through `fs`, so the search is logged here. */
export function spyOnModules(recorder: Recorder): void {
  before(Module, '_load', (request, parent) => {
    const [name, from] = [String(request), (parent as { filename?: string } | null)?.filename];
    if (!from || !(name.startsWith('.') || isAbsolute(name))) return;
    for (const ending of ['', '.js', '.json'])
      recorder.ask('presence', resolve(dirname(from), name + ending));
  });
}

/** polars opens its files in native code, so its readers are watched from the moment that they are loaded. */
export function spyOnPolars(recorder: Recorder): void {
  process.dlopen = new Proxy(process.dlopen, {
    apply: (load, self, parameters: [{ exports: object }, string]): void => {
      Reflect.apply(load, self, parameters);
      const [{ exports }, file] = parameters;
      if (!file.includes('nodejs-polars')) return;
      // A buffer holds the data itself, and is not a path.
      const read: Listener = (source) => typeof source === 'string' && recorder.readAll(source);
      for (const name of Object.keys(exports))
        if (/^(read|scan)[A-Z]/.test(name)) before(exports, name, read);
    },
  });
}

/**
 * Logs the programs that a cell starts, since their reads cannot be seen. Node is an exception: it loads these spies
 * too.
 */
export function spyOnPrograms(recorder: Recorder): void {
  for (const method of ['spawn', 'exec', 'execFile'].flatMap((name) => [name, `${name}Sync`])) {
    before(childProcess, method, (command) => {
      const program = basename(String(command).trim().split(' ')[0]);
      const isNode = command === process.execPath || /^node(\.exe)?$/.test(program);
      if (!isNode && !caller().includes('node_modules')) recorder.program(program);
    });
  }
  syncBuiltinESMExports();
}
