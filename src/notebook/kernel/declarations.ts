// Parsing the declarations of Node, polars and Vega-Lite would take most of a kernel's start, and few cells use them.
// So the kernel starts with small stand-ins, which allow less than the real ones, and loads those when a cell needs
// them.
import type { FileWatcherCallback } from 'typescript';
import { compiler } from './compiler';
import { NEWER_DECLARATIONS, NEWER_LIBRARY } from './newer-library';

/** Declarations that are loaded together. Those of polars belong to the group of Node. */
type Group = 'node' | 'vega-lite';

/** The stand-ins declare the types that this package's own declarations refer to. */
const STAND_INS: { group: Group; replaces: RegExp; text: string }[] = [
  {
    group: 'node',
    replaces: /\/@types\/node\/(ts[\d.]+\/)?index\.d\.ts$/,
    text: `
    interface Console {
      log(...data: any[]): void;
      warn(...data: any[]): void;
      error(...data: any[]): void;
    }
    declare var console: Console;
    interface AbortSignal { readonly ' AbortSignal': true }
    interface Buffer extends Uint8Array { readonly ' Buffer': true }`,
  },
  {
    group: 'node',
    replaces: /\/nodejs-polars\/bin\/index\.d\.ts$/,
    text: `
    export interface DataFrame { readonly ' DataFrame': true }
    export interface Series { readonly ' Series': true }`,
  },
  {
    group: 'vega-lite',
    replaces: /\/vega-lite\/build\/index\.d\.ts$/,
    text: "export interface TopLevelSpec { readonly ' TopLevelSpec': true }",
  },
];

export function standInFor(path: string, whole: ReadonlySet<Group> = new Set()): string | undefined {
  return STAND_INS.find(({ group, replaces }) => !whole.has(group) && replaces.test(path))?.text;
}

function typesIn(exports: unknown): string | undefined {
  if (typeof exports === 'string') return exports.replace(/(?<!\.d)\.([cm]?)js$/, '.d.$1ts');
  const entries = (exports ?? {}) as Record<string, unknown>;
  const key = ['.', 'types', 'import', 'default'].find((name) => name in entries);
  return key && typesIn(entries[key]);
}

/**
 * Adds `types` to a package.json that has only `exports`, as Vega-Lite's does. tslab's compiler does not read
 * `exports`.
 */
function withTypesField(manifest: string): string {
  try {
    const fields = JSON.parse(manifest) as Record<string, unknown>;
    if (!fields.exports || fields.main || fields.types || fields.typings) return manifest;
    return JSON.stringify({ ...fields, types: typesIn(fields.exports) });
  } catch {
    return manifest;
  }
}

/** Decides which declarations the compiler sees. Create it before the compiler reads any. */
export class Declarations {
  private readonly whole = new Set<Group>();
  private readonly replaced = new Map<string, FileWatcherCallback>();

  /** A headless kernel gives no help on names, and nobody edits files while it runs. */
  constructor({ isHeadless }: { isHeadless: boolean }) {
    const { sys } = compiler;
    const { getDirectories, readFile, watchFile } = sys;
    const unwatched = { close: () => undefined };
    // The compiler would load every package under @types. It still finds those that a cell imports.
    sys.getDirectories = (path) =>
      getDirectories(path).filter((name) => !path.endsWith('@types') || name === 'node');
    sys.readFile = (path, encoding) => {
      const text = standInFor(path, this.whole) ?? readFile(path, encoding);
      if (text && path.endsWith('/package.json')) return withTypesField(text);
      if (path.endsWith(`/${NEWER_LIBRARY}`)) return `${text}\n${NEWER_DECLARATIONS}`;
      return isHeadless && path.endsWith('.d.ts') ? text?.replace(/^[ \t]*\/\*\*[^]*?\*\//gm, '') : text;
    };
    sys.watchFile = (path, onChange, ...rest) => {
      if (standInFor(path, this.whole) !== undefined) this.replaced.set(path, onChange);
      const isLibrary = path.includes('/node_modules/') && path.endsWith('.d.ts');
      return (!isHeadless && !isLibrary && watchFile?.(path, onChange, ...rest)) || unwatched;
    };
    if (isHeadless) sys.watchDirectory = () => unwatched;
  }

  /** Swaps a group's stand-ins for the real declarations. False if the compiler has read none of them. */
  widen(group: Group): boolean {
    this.whole.add(group);
    const swapped = [...this.replaced].filter(([path]) => standInFor(path, this.whole) === undefined);
    for (const [path, onChange] of swapped) {
      this.replaced.delete(path);
      onChange(path, compiler.FileWatcherEventKind.Changed);
    }
    return swapped.length > 0;
  }
}
