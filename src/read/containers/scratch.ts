import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf, InputError } from '../../support/errors';
import { byteSize } from '../../support/words';

const BYTES_IN_MEMORY = 16 << 20;

/**
 * Stores bytes for later: the first few megabytes in memory, and the rest in a temporary file.
 * The file is unlinked as soon as it is open, so not even a killed process leaves it behind.
 */
export class Scratch {
  size = 0;
  private start: Buffer | undefined;
  private file: number | undefined;

  /** `name` is the name of the input, for the error message. */
  append(view: ArrayBufferView, name: string): void {
    const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    let done = Math.min(bytes.length, Math.max(0, BYTES_IN_MEMORY - this.size));
    if (done > 0)
      (this.start ??= Buffer.allocUnsafeSlow(BYTES_IN_MEMORY)).set(bytes.subarray(0, done), this.size);
    try {
      while (done < bytes.length)
        done += writeSync(this.open(), bytes, done, bytes.length - done, this.size + done - BYTES_IN_MEMORY);
    } catch (error) {
      throw new InputError(
        `${name} needs a scratch file, but ${tmpdir()} took no more than ${byteSize(this.size)} (${codeOf(error)}). Free some space there, or set TMPDIR to a folder on a larger disk.`,
      );
    }
    this.size += bytes.length;
  }

  read(into: ArrayBufferView, position: number): void {
    const bytes = new Uint8Array(into.buffer, into.byteOffset, into.byteLength);
    const done = position < BYTES_IN_MEMORY ? (this.start?.copy(bytes, 0, position) ?? 0) : 0;
    if (done < bytes.length) readFully(this.open(), bytes.subarray(done), position + done - BYTES_IN_MEMORY);
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = this.start = undefined;
  }

  private open(): number {
    if (this.file !== undefined) return this.file;
    const path = join(tmpdir(), `intrinsic-time-${randomUUID()}`);
    this.file = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    return this.file;
  }
}

export function readFully(file: number, into: Uint8Array, position: number): void {
  for (let done = 0; done < into.length;) {
    const read = readSync(file, into, done, into.length - done, position + done);
    if (read === 0) throw new RangeError('it ends too soon');
    done += read;
  }
}
