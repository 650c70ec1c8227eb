// Compiles cells and their helpers to CommonJS, and maps a stack frame back to the user's line.
import { SourceMap, type SourceMapPayload } from 'node:module';
import type { Node, SourceFile, TransformerFactory } from 'typescript';
import { guardAwaitsInLoops } from './awaiting-loops';
import { compiler } from './compiler';

/** A file as the compiler emitted it, which is an ES module. */
export interface Emitted {
  path: string;
  text: string;
  code: string;
  map: string;
}

export interface SourceLine {
  /** "In [3]", or a helper's path. */
  label: string;
  line: number;
  text: string;
}

/** Through this global, compiled code reaches the kernel's `ModuleLoader`. */
export const LOADER = '__intrinsicTimeLoader__';
/** tslab puts this line before a cell. */
const PREFIX = /^export \{\};\r?\n/;

/** TypeScript would turn `import(x)` into `require(x)`, which cannot load every ES module. */
function routeImports(from: string): TransformerFactory<SourceFile> {
  return (context) => {
    const { factory } = context;
    const visit = (original: Node): Node => {
      const node = compiler.visitEachChild(original, visit, context);
      if (!compiler.isCallExpression(node) || node.expression.kind !== compiler.SyntaxKind.ImportKeyword)
        return node;
      const method = factory.createPropertyAccessExpression(factory.createIdentifier(LOADER), 'import');
      const parameters = [factory.createStringLiteral(from), ...node.arguments];
      return compiler.setTextRange(factory.createCallExpression(method, [], parameters), original);
    };
    return (file) => visit(file) as SourceFile;
  };
}

const withoutMapComment = (code: string): string => code.replace(/\/\/# sourceMappingURL=\S*\s*$/, '');

export class Sources {
  private readonly scripts = new Map<string, { label: string; text: string; maps: string[] }>();

  /** `script` is the name that the code will have in stack frames. */
  compile({ path, text, code, map }: Emitted, script: string, label: string): string {
    const { outputText, sourceMapText = '' } = compiler.transpileModule(withoutMapComment(code), {
      fileName: 'module.js',
      compilerOptions: {
        module: compiler.ModuleKind.CommonJS,
        target: compiler.ScriptTarget.ES2022,
        newLine: compiler.NewLineKind.LineFeed,
        esModuleInterop: true,
        noImplicitUseStrict: true,
        sourceMap: true,
      },
      transformers: { before: [routeImports(path), guardAwaitsInLoops] },
    });
    this.scripts.set(script, { label, text, maps: [sourceMapText, map] });
    return withoutMapComment(outputText);
  }

  /** Undefined for a script that is not the user's. Lines and columns count from 1. */
  locate(script: string, line: number, column: number): SourceLine | undefined {
    const source = this.scripts.get(script);
    if (!source) return undefined;
    let position = [line - 1, column - 1];
    for (const map of source.maps) {
      const entry = new SourceMap(JSON.parse(map) as SourceMapPayload).findEntry(position[0], position[1]);
      if (!('originalLine' in entry)) return undefined;
      position = [entry.originalLine, entry.originalColumn];
    }
    const text = source.text.split(/\r\n|[\n\r\u2028\u2029]/)[position[0]]?.trim() ?? '';
    return { label: source.label, line: position[0] + (PREFIX.test(source.text) ? 0 : 1), text };
  }
}
