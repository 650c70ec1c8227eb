// tslab's converter takes no options, compiles only files below the notebook's folder, and keeps no source maps. So we
// adjust the compiler host that it gets from TypeScript, and take the JavaScript from that host.
import { parse, relative } from 'node:path';
import { createConverter, type Converter, type Diagnostic } from 'tslab/dist/converter';
import type {
  EmitAndSemanticDiagnosticsBuilderProgram as Builder,
  Program,
  WatchCompilerHostOfFilesAndCompilerOptions,
} from 'typescript';
import { compiler } from './compiler';
import { NEWER_LIBRARY } from './newer-library';
import type { Emitted } from './sources';

/** tslab's name for the cell. */
const CELL = '__tslab__';

export const isCell = (path: string): boolean => parse(path).name === CELL;

export interface CellProgram {
  converter: Converter;
  /** The compiler errors in those helpers of the last cell that are outside the notebook's folder. tslab drops them. */
  outsideDiagnostics(): Diagnostic[];
}

/** The compiler's methods that write a type into a declaration. */
const TYPE_WRITERS = [
  'createTypeOfDeclaration',
  'createTypeOfExpression',
  'createReturnTypeOfSignatureDeclaration',
];

type Host = WatchCompilerHostOfFilesAndCompilerOptions<Builder>;
type Methods = Record<string, (...parameters: unknown[]) => unknown>;

/**
 * A cell passes its variables to the next cell as declarations. TypeScript refuses to write a declaration whose type
 * comes from a library's own node_modules, because that is "not portable". These declarations never leave the kernel,
 * so we allow it.
 */
function allowAnyPathInDeclarations(): void {
  const { getPreEmitDiagnosticsOfFiles } = compiler as unknown as Methods;
  const value = (program: Program, files: unknown[]): unknown => {
    const resolver = (program.getTypeChecker() as unknown as Methods).getEmitResolver(files[0]) as Methods;
    const allowed = compiler.NodeBuilderFlags.AllowNodeModulesRelativePaths;
    for (const name of TYPE_WRITERS) {
      const create = resolver[name];
      resolver[name] = (node, scope, flags, ...rest) => create(node, scope, Number(flags) | allowed, ...rest);
    }
    return getPreEmitDiagnosticsOfFiles(program, files);
  };
  Object.defineProperty(compiler, 'getPreEmitDiagnosticsOfFiles', { value });
}

export function createCellProgram(folder: string, onEmit: (emitted: Emitted) => void): CellProgram {
  let latest: Builder;
  const divertEmit = (builder: Builder): Builder => {
    const { emit } = builder;
    builder.emit = (file, write, ...rest) => {
      const outputs = new Map<string, string>();
      const result = emit(file, (name, text) => outputs.set(parse(name).ext, text), ...rest);
      const [code, map = '', declarations = ''] = ['.js', '.map', '.ts'].map((ending) => outputs.get(ending));
      if (!file || code === undefined) return result;
      onEmit({ path: file.fileName, text: file.text, code, map });
      if (isCell(file.fileName)) {
        write?.(`outDir/${CELL}.js`, '', false);
        write?.(`outDir/${CELL}.d.ts`, declarations, false);
      }
      return result;
    };
    return builder;
  };

  const { createWatchCompilerHost } = compiler;
  const adjustedHost = (...parameters: unknown[]): object => {
    const host = Reflect.apply(createWatchCompilerHost, compiler, parameters) as Host;
    const { options, createProgram } = host;
    Object.assign(options, {
      rootDir: parse(folder).root,
      sourceMap: true,
      lib: [...(options.lib ?? []), NEWER_LIBRARY],
    });
    host.createProgram = (...parts) => (latest = divertEmit(createProgram(...parts)));
    return host;
  };
  Object.defineProperty(compiler, 'createWatchCompilerHost', { value: adjustedHost });
  allowAnyPathInDeclarations();

  const outsideDiagnostics = (): Diagnostic[] => {
    const cell = latest.getSourceFiles().find(({ fileName }) => isCell(fileName));
    const paths = cell ? latest.getAllDependencies(cell) : [];
    return paths.flatMap((path) => {
      const file = /(?<!\.d)\.ts$/.test(path) ? latest.getSourceFile(path) : undefined;
      const fileName = relative(folder, path);
      if (!file || !fileName.startsWith('..')) return [];
      const program = latest.getProgram();
      const faults = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
      return faults.map(({ start: offset = 0, messageText: chain, category, code }) => {
        const start = { offset, ...file.getLineAndCharacterOfPosition(offset) };
        const messageText = compiler.flattenDiagnosticMessageText(chain, '\n');
        return { fileName, start, end: start, messageText, category, code };
      });
    });
  };
  return { converter: createConverter({ isJS: false, isBrowser: false }), outsideDiagnostics };
}
