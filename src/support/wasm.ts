import { readFileSync } from 'node:fs';
import { addressSpaceLimit, mostPages, PAGE_BYTES, RESERVE_LESS } from './address-space';
import { InputError } from './errors';
import { packagePath } from './package';
import { byteSize } from './words';

const ALIGNMENT = 64;

/** A function of assembly/, which documents its arguments. */
type Routine = (...addressesAndValues: number[]) => number;

interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): void;
}

// The few parts of the engine's WebAssembly that are used; Node's own types leave it out.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => Memory;
  Instance: new (module: object, imports: object) => { exports: Record<string, Routine> };
};

const compiled = new Map<string, object>();

/** Names a limit on the address space as the cause, if there is one and an allocation fails. */
function withinLimit<T>(allocate: () => T, advice: string): T {
  try {
    return allocate();
  } catch (cause) {
    if (addressSpaceLimit() === Infinity) throw cause;
    throw new InputError(
      `WebAssembly could not get its memory within the limit of ${byteSize(addressSpaceLimit())} on virtual memory (ulimit -v). ${advice}`,
      { cause },
    );
  }
}

/** An instance of a WebAssembly module, with a memory of its own. */
export class WasmModule<Name extends string> {
  readonly routines: Record<Name, Routine>;
  /** Views of the memory. `allocate` replaces them, so they must not be kept. */
  bytes: Buffer = Buffer.alloc(0);
  words: Uint32Array = new Uint32Array(0);
  doubles: Float64Array = new Float64Array(0);
  private readonly memory = withinLimit(
    () => new WebAssembly.Memory({ initial: 0, maximum: mostPages() }),
    `Raise the limit, or start Node with NODE_OPTIONS=${RESERVE_LESS}.`,
  );
  private used = 0;

  /** `callbacks` are the functions that the module declares. */
  constructor(
    name: 'scan' | 'rows' | 'logs' | 'columns' | 'snappy',
    callbacks: Record<string, Routine> = {},
  ) {
    const module =
      compiled.get(name) ?? new WebAssembly.Module(readFileSync(packagePath('dist', `${name}.wasm`)));
    compiled.set(name, module);
    this.routines = new WebAssembly.Instance(module, { env: { memory: this.memory }, [name]: callbacks })
      .exports as Record<Name, Routine>;
  }

  /** Frees all that was allocated. This is quicker than making a new instance. */
  clear(): this {
    this.bytes.fill(0, 0, this.used);
    this.used = 0;
    return this;
  }

  /** Allocates this many bytes, all zero, and returns their address. */
  allocate(bytes: number): number {
    const address = this.used;
    const end = address + Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    if (end > this.memory.buffer.byteLength) {
      // The memory doubles, as far as its limit allows.
      const [pages, needed] = [this.memory.buffer.byteLength / PAGE_BYTES, Math.ceil(end / PAGE_BYTES)];
      const more = Math.max(needed - pages, Math.min(needed, mostPages() - pages));
      withinLimit(() => this.memory.grow(more), 'Raise the limit, or use fewer thresholds.');
      this.bytes = Buffer.from(this.memory.buffer);
      this.words = new Uint32Array(this.memory.buffer);
      this.doubles = new Float64Array(this.memory.buffer);
    }
    this.used = end;
    return address;
  }
}
