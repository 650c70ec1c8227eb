import { relative, resolve } from 'node:path';
import type { Converter, ConvertResult, Diagnostic } from 'tslab/dist/converter';
import { compiler, saveCompilerCode } from './compiler';
import type { Declarations } from './declarations';
import { ModuleLoader } from './module-loader';
import { createCellProgram, isCell } from './program';
import { PACKAGE_NAME } from './resolve-package';
import { LOADER, Sources, type Emitted } from './sources';

export interface CellConverter extends Converter {
  readonly sources: Sources;
  /** The name of the next cell in stack traces. */
  label: string;
}

const MENTIONS_VEGA_LITE = /\bfigure\s*\(|FigureSpec|vega-lite/;

function withHint(diagnostic: Diagnostic): Diagnostic {
  if (!diagnostic.messageText.startsWith("Cannot find module 'danfojs-node'")) return diagnostic;
  const messageText = `danfojs-node is not installed. docs/notebooks.md of ${PACKAGE_NAME} says how to add it.`;
  return { ...diagnostic, messageText };
}

/**
 * Wraps tslab's converter from a cell to JavaScript. A cell that imports only this package is first checked against the
 * stand-in declarations. If that fails, or if it imports anything else, it is checked against the real ones. So every
 * error that the user sees comes from the real declarations.
 */
export function createCellConverter(folder: string, declarations: Declarations): CellConverter {
  const [sources, loader] = [new Sources(), new ModuleLoader()];
  let cell: Emitted;
  let cells = 0;
  const { converter, outsideDiagnostics } = createCellProgram(folder, (emitted) => {
    const { path } = emitted;
    if (isCell(path)) cell = emitted;
    else loader.addHelper(path, sources.compile(emitted, resolve(path), relative(folder, path)));
  });

  const check = (earlier: string, code: string): ConvertResult => {
    const converted = converter.convert(earlier, code);
    const diagnostics = [...converted.diagnostics, ...outsideDiagnostics()].map(withHint);
    if (diagnostics.length === 0) return converted;
    return declarations.widen('node') || declarations.widen('vega-lite')
      ? check(earlier, code)
      : { diagnostics };
  };
  const widenFor = (code: string, needsNode: boolean): void => {
    if (needsNode) declarations.widen('node');
    if (MENTIONS_VEGA_LITE.test(code)) declarations.widen('vega-lite');
  };
  const widened =
    <A extends unknown[], R>(method: (first: string, code: string, ...rest: A) => R) =>
    (first: string, code: string, ...rest: A): R => {
      widenFor(code, true);
      return method(first, code, ...rest);
    };
  return {
    sources,
    label: '',
    convert(earlier, code) {
      const { importedFiles } = compiler.preProcessFile(code);
      const importsOthers = importedFiles.some(({ fileName }) => fileName !== PACKAGE_NAME);
      widenFor(code, importsOthers);
      const converted = check(earlier, code);
      if (converted.diagnostics.length > 0) return converted;
      const script = `cell-${++cells}`;
      const compiled = sources.compile(cell, script, this.label);
      saveCompilerCode();
      const awaited = loader.awaitedBy(compiled, cell.path);
      const preload = awaited.length > 0 ? `await ${LOADER}.preload(${JSON.stringify(awaited)}); ` : '';
      return {
        ...converted,
        // Adding a line would shift the source map, so the preload goes on the first line, which holds none of the
        // user's code.
        output: `${compiled.replace(/^("use strict";)?/, (strict) => strict + preload)}\n//# sourceURL=${script}`,
        // tslab overlooks `for await`.
        hasToplevelAwait: converted.hasToplevelAwait || preload !== '' || /\bfor await\b/.test(compiled),
      };
    },
    inspect: widened(converter.inspect),
    complete: widened(converter.complete),
    addModule: widened(converter.addModule),
    close: converter.close,
  };
}
