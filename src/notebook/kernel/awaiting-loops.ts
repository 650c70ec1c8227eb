// An interrupt can arrive while a loop awaits a timer or a file. Without this module, the loop would then keep running
// in the background of the next cells.
import type { Expression, Node, NodeFactory, SourceFile, TransformerFactory } from 'typescript';
import { compiler } from './compiler';

const GUARD = '__intrinsicTimeUnlessInterrupted__';

let interrupts = 0;

/**
 * Makes each of the user's loops that is now at an `await` wait for ever. Throwing an exception would not be enough,
 * since a `catch` inside the loop could swallow it.
 */
export function abandonWaitingLoops(): void {
  interrupts++;
}

async function unlessInterrupted(awaited: unknown): Promise<unknown> {
  const before = interrupts;
  try {
    return await awaited;
  } finally {
    if (interrupts !== before) await new Promise(() => undefined);
  }
}

Object.defineProperty(globalThis, GUARD, { value: unlessInterrupted });

function identityFunction(factory: NodeFactory): Expression {
  const value = factory.createIdentifier('value');
  const parameter = factory.createParameterDeclaration(undefined, undefined, value);
  return factory.createArrowFunction(undefined, undefined, [parameter], undefined, undefined, value);
}

/** In a loop, `await x` becomes `await (globalThis.GUARD ?? (value => value))(x)`, which also runs in a worker. */
export const guardAwaitsInLoops: TransformerFactory<SourceFile> = (context) => {
  const { factory } = context;
  const visit = (original: Node, isInLoop: boolean): Node => {
    const isInside =
      compiler.isIterationStatement(original, false) || (isInLoop && !compiler.isFunctionLike(original));
    const node = compiler.visitEachChild(original, (child) => visit(child, isInside), context);
    if (!isInLoop || !compiler.isAwaitExpression(node)) return node;
    const guard = factory.createBinaryExpression(
      factory.createPropertyAccessExpression(factory.createIdentifier('globalThis'), GUARD),
      compiler.SyntaxKind.QuestionQuestionToken,
      identityFunction(factory),
    );
    return factory.updateAwaitExpression(node, factory.createCallExpression(guard, [], [node.expression]));
  };
  return (file) => visit(file, false) as SourceFile;
};
