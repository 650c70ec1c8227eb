import { existsSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join, parse } from 'node:path';
import { packagePath } from '../../support/package';
import { compiler } from './compiler';

export const PACKAGE_NAME = 'intrinsic-time';
/** The package's dependencies that a cell can always import. */
const LIBRARIES = ['danfojs-node', 'jstat', 'nodejs-polars', 'tslab', 'vega', 'vega-lite'];

type PathFunction = (path: string, ...rest: unknown[]) => unknown;

function folderOf(name: string, from: string): string | undefined {
  const searched = createRequire(from).resolve.paths(name) ?? [];
  return searched
    .map((modules) => join(modules, name))
    .find((path) => existsSync(join(path, 'package.json')));
}

/**
 * Lets cells and their helpers import the package and its libraries by name, even if no node_modules above them has
 * them. That is the case in the package's own checkout, and with a global install. Nothing is written to disk.
 */
export function resolvePackagesByName(folder: string): void {
  const lent = new Map<string, string>();
  for (const name of [PACKAGE_NAME, ...LIBRARIES]) {
    const own = name === PACKAGE_NAME ? packagePath() : folderOf(name, __filename);
    if (own && !folderOf(name, join(folder, 'cell.js'))) lent.set(name, own.replaceAll('\\', '/'));
  }

  // The compiler is told that they are in a node_modules at the root of the file system, where every search ends.
  const pretended = `${parse(folder).root.replaceAll('\\', '/')}node_modules`;
  const methods = compiler.sys as unknown as Record<string, PathFunction>;
  for (const method of ['fileExists', 'directoryExists', 'readFile', 'realpath']) {
    const original = methods[method];
    methods[method] = (path, ...rest) => {
      if (path === pretended && method === 'directoryExists') return true;
      const [name, ...inside] = path.startsWith(`${pretended}/`)
        ? path.slice(pretended.length + 1).split('/')
        : [];
      return original(lent.has(name) ? [lent.get(name), ...inside].join('/') : path, ...rest);
    };
  }
  const loader = Module as unknown as { _resolveFilename: PathFunction };
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (request, parent, ...rest) => {
    try {
      return resolveFilename(request, parent, ...rest);
    } catch (error) {
      if (!lent.has(request.split('/')[0])) throw error;
      // When it searches from this module, Node also finds the package itself by its name.
      return resolveFilename(request, module, ...rest);
    }
  };
}
