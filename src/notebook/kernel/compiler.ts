import Module, { createRequire } from 'node:module';
import type TypeScript from 'typescript';
import { loadCached } from '../../support/code-cache';

const file = createRequire(require.resolve('tslab')).resolve('@tslab/typescript-for-tslab');
const cached = loadCached<typeof TypeScript>(file, createRequire(file));

const properties = Object.getOwnPropertyDescriptors(cached.exports);
for (const property of Object.values(properties)) property.configurable = true;

/** tslab's own TypeScript compiler. Its exports cannot be changed, so this is a copy of them that we can adjust. */
export const compiler = Object.defineProperties(
  { __esModule: true },
  properties,
) as unknown as typeof TypeScript;

// This makes tslab load our copy. So this module must be loaded before any module of tslab.
require.cache[file] = Object.assign(new Module(file), { filename: file, loaded: true, exports: compiler });

export const saveCompilerCode = cached.saveCode;
