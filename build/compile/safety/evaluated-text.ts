import type { Diagnostic } from '../../shared/diagnostic.ts';
import type { Source } from '../load/source.ts';
import { globalsOf } from './globals.ts';

export function evaluatedText(source: Source): Diagnostic[] {
  const { script } = source;
  return globalsOf(script).flatMap(({ name, node }) => {
    const call = script.parentOf(node)!;
    const isCalled =
      (call.type === 'CallExpression' || call.type === 'NewExpression') && call.callee === node;
    const first = isCalled ? call.arguments[0] : undefined;
    const isTimer = name === 'setTimeout' || name === 'setInterval';
    const runsText =
      name === 'eval' || (first && (name === 'Function' || (isTimer && script.textOf(first) !== undefined)));
    if (!runsText) return [];
    const message = `This use of ${name} runs text as code, which a Content Security Policy blocks.`;
    return [source.problem(node, message, 'Write it as a function.')];
  });
}
