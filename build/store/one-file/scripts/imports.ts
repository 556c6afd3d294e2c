import { identifierName, plainText, unwrap, type Node } from '../../../js/walk.ts';
import type { Code } from './code.ts';

/** The id of the module whose export an expression is, as a factory's parameter or as `require('x')`. */
export function idOfExport({ script, defines, requires }: Code, expression: Node): string | undefined {
  const node = unwrap(script.follow(expression));
  if (node.type === 'CallExpression')
    return identifierName(node.callee) === 'require' ? plainText(node.arguments[0]) : undefined;
  const declaration = script.variableOf(node)?.defs[0];
  if (declaration?.type !== 'Parameter') return undefined;
  return [...defines, ...requires]
    .find(({ factory }) => factory === declaration.node)
    ?.dependencies.find(({ parameter, isScanned }) => !isScanned && parameter === identifierName(node))?.id;
}
