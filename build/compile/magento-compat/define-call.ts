import type { ESTree } from 'rolldown/utils';
import { lastName, unwrap } from '../../js/walk.ts';

/** The script's top-level `define(...)` call. */
export function defineCall(program: ESTree.Program): ESTree.CallExpression | undefined {
  for (const statement of program.body) {
    if (statement.type !== 'ExpressionStatement') continue;
    const call = statement.expression;
    if (call.type === 'CallExpression' && lastName(call.callee) === 'define') return call;
  }
  return undefined;
}

export function factoryBody(program: ESTree.Program): ESTree.FunctionBody | undefined {
  const last = defineCall(program)?.arguments.at(-1);
  const factory = last && unwrap(last);
  return factory?.type === 'FunctionExpression' ? (factory.body ?? undefined) : undefined;
}
