// V8's compiled code for large libraries, kept on disk. Node's own compile cache needs Node 22, and misses the
// functions that are compiled only when first called.
import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import { packagePath } from './package';

/** Names another folder for the cache. */
export const CODE_CACHE_VARIABLE = 'INTRINSIC_TIME_CODE_CACHE';

const CHECKSUM_BYTES = 20;

export interface CachedModule<T> {
  exports: T;
  /**
   * Stores the code that V8 has compiled so far, unless the cache already has it. Call it after the module has done
   * some work.
   */
  saveCode(): void;
}

/** V8 does not check that cached code is intact or matches its source, and can crash if it does not. */
function checksum(source: Buffer, code: Buffer): Buffer {
  return createHash('sha1').update(source).update(code).digest();
}

function readCode(path: string, source: Buffer): Buffer | undefined {
  try {
    const stored = readFileSync(path);
    const code = stored.subarray(CHECKSUM_BYTES);
    return checksum(source, code).equals(stored.subarray(0, CHECKSUM_BYTES)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeCode(path: string, source: Buffer, script: Script): void {
  const scratch = `${path}.${randomUUID()}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const code = script.createCachedData();
    try {
      writeFileSync(scratch, Buffer.concat([checksum(source, code), code]));
      renameSync(scratch, path);
    } finally {
      rmSync(scratch, { force: true });
    }
  } catch {
    // Without a cache, the next start is only slower.
  }
}

/** Runs a CommonJS file that makes no use of `import()`, with `load` as its `require`. */
export function loadCached<T>(file: string, load: (name: string) => unknown): CachedModule<T> {
  const folder = process.env[CODE_CACHE_VARIABLE] || packagePath('node_modules', '.cache', 'intrinsic-time');
  // The tag changes with V8's version and flags.
  const path = join(folder, `${basename(file)}-${process.version}-${process.arch}-${cachedDataVersionTag()}`);
  const source = readFileSync(file);
  const cachedData = readCode(path, source);
  const script = new Script(
    `(function (exports, require, module, __filename, __dirname) {${source.toString()}\n})`,
    { filename: file, cachedData },
  );
  const module = { exports: {} };
  const run = script.runInThisContext() as (...parameters: unknown[]) => void;
  run.call(module.exports, module.exports, load, module, file, dirname(file));
  let unsaved = cachedData && !script.cachedDataRejected ? undefined : source;
  return {
    exports: module.exports as T,
    saveCode: () => {
      if (unsaved) writeCode(path, unsaved, script);
      unsaved = undefined;
    },
  };
}
