import type { Node } from 'typescript';
import { compiler } from './compiler';

/**
 * Rewrites `{ delta }` as `{ delta: delta }` for variables of earlier cells, which tslab does not find in the short
 * form.
 */
export function expandShorthands(code: string, earlier: object): string {
  const file = compiler.createSourceFile('cell.ts', code, compiler.ScriptTarget.Latest);
  const names: Node[] = [];
  const visit = (node: Node): void => {
    if (compiler.isShorthandPropertyAssignment(node) && Object.hasOwn(earlier, node.name.text))
      names.push(node.name);
    node.forEachChild(visit);
  };
  visit(file);
  return names.reduceRight(
    (text, name) => `${text.slice(0, name.end)}: ${name.getText(file)}${text.slice(name.end)}`,
    code,
  );
}
