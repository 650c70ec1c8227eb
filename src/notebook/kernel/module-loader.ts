// Lets cells import what `require` alone cannot load: TypeScript helpers in any folder, and ES modules.
import { existsSync, readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compiler } from './compiler';
import { LOADER } from './sources';

type Import = (request: string, options?: object) => Promise<object>;
type CompilingModule = Module & { _compile(code: string, filename: string): void };

const internals = Module as unknown as {
  _load(request: string, parent?: { filename?: string | null } | null, ...rest: unknown[]): unknown;
  _nodeModulePaths(folder: string): string[];
};

function moduleAt(filename: string): CompilingModule {
  const paths = internals._nodeModulePaths(dirname(filename));
  return Object.assign(new Module(filename), { filename, paths }) as CompilingModule;
}

function isEsModule(file: string): boolean {
  if (!file.endsWith('.js')) return file.endsWith('.mjs');
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    const manifest = join(folder, 'package.json');
    if (existsSync(manifest)) return /"type"\s*:\s*"module"/.test(readFileSync(manifest, 'utf8'));
  }
  return false;
}

/** The specifier to pass to Node's `import`. Undefined if `require` can load the module. */
function importTarget(request: string, from: string): string | undefined {
  try {
    const file = createRequire(from).resolve(request);
    return isEsModule(file) ? pathToFileURL(file).href : undefined;
  } catch {
    // This is a URL, or a package that `require` cannot load. If it is neither, `import` will report the error.
    return request;
  }
}

const keyOf = (request: string, from: string): string => `${dirname(resolve(from))}\n${request}`;

export class ModuleLoader {
  private readonly helpers = new Map<string, { code: string; requests: string[]; module?: Module }>();
  private readonly imported = new Map<string, object>();

  constructor() {
    Object.defineProperty(globalThis, LOADER, { value: this });
    const load = internals._load;
    internals._load = (request, parent, ...rest) => {
      const from = parent?.filename;
      const helper = from ? this.helperFor(request, from) : undefined;
      if (helper) return this.loadHelper(helper);
      return (from && this.imported.get(keyOf(request, from))) || load.call(Module, request, parent, ...rest);
    };
  }

  /** Adding a helper again makes it run again at its next import. */
  addHelper(path: string, code: string): void {
    this.helpers.set(resolve(path), { code, requests: requestsIn(code) });
  }

  /** The ES modules that this code and its helpers require, and that `preload` must therefore import first. */
  awaitedBy(code: string, from: string): [request: string, from: string][] {
    const seen = new Set<string>();
    const search = (requests: string[], file: string): [string, string][] =>
      requests.flatMap((request): [string, string][] => {
        const helper = this.helperFor(request, file);
        if (!helper) {
          const isNeeded = !this.imported.has(keyOf(request, file)) && importTarget(request, file);
          return isNeeded ? [[request, file]] : [];
        }
        if (seen.has(helper)) return [];
        seen.add(helper);
        return search(this.helpers.get(helper)?.requests ?? [], helper);
      });
    return search(requestsIn(code), from);
  }

  async preload(requests: [request: string, from: string][]): Promise<void> {
    for (const [request, from] of requests) {
      const namespace = await this.import(from, request).catch((error: unknown) => {
        // If the module was not found, `require` reports that at its own line, where the user's code may catch the
        // error.
        if (importTarget(request, from) !== request) throw error;
      });
      if (!namespace) continue;
      // Without `__esModule`, TypeScript's code would take the whole module for its default export.
      const exports = 'default' in namespace ? { ...namespace, __esModule: true } : namespace;
      this.imported.set(keyOf(request, from), exports);
    }
  }

  /** `import()` in a cell or a helper. Unlike Node's, it finds all the names of a CommonJS module. */
  async import(from: string, specifier: string | URL, options?: object): Promise<object> {
    const request = String(specifier);
    const helper = this.helperFor(request, from);
    const target = helper ? undefined : importTarget(request, from);
    if (target !== undefined) {
      const importer = moduleAt(from);
      importer._compile('module.exports = (request, options) => import(request, options);', from);
      return (importer.exports as Import)(target, options);
    }
    if (helper) await this.preload(this.awaitedBy(`require(${JSON.stringify(request)})`, from));
    const exports = createRequire(from)(request) as { __esModule?: boolean } | null;
    return exports?.__esModule ? exports : { ...exports, default: exports };
  }

  private helperFor(request: string, from: string): string | undefined {
    if (this.helpers.size === 0 || !(request.startsWith('.') || isAbsolute(request))) return undefined;
    const path = resolve(dirname(from), request);
    const stems = [path.replace(/\.js$/, ''), join(path, 'index')];
    const candidates = stems.flatMap((stem) => ['.ts', '.tsx', '.js'].map((ending) => stem + ending));
    return candidates.find((candidate) => this.helpers.has(candidate));
  }

  private loadHelper(path: string): unknown {
    const helper = this.helpers.get(path);
    if (!helper || helper.module) return helper?.module?.exports;
    // The module is registered before it runs, so that circular imports work.
    const module = (helper.module = moduleAt(path));
    try {
      module._compile(helper.code, path);
    } catch (error) {
      helper.module = undefined;
      throw error;
    }
    return module.exports;
  }
}

function requestsIn(code: string): string[] {
  return compiler.preProcessFile(code, true, true).importedFiles.map(({ fileName }) => fileName);
}
