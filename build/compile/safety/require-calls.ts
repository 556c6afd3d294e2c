import { isFunction } from '../../js/walk.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import type { Source } from '../load/source.ts';
import { globalsOf } from './globals.ts';

/** Calls of RequireJS's own `require` that do not do what they seem to. */
export function requireCalls(source: Source): Diagnostic[] {
  const { script, shape } = source;
  const callees = [
    ...globalsOf(script).filter(({ name }) => name === 'require' || name === 'requirejs'),
    ...shape.uses.filter(({ specifier, name }) => specifier === 'require' && name === 'default'),
  ];

  return callees.flatMap(({ node }) => {
    const call = script.parentOf(node)!;
    if (call.type !== 'CallExpression' || call.callee !== node) return [];
    const [first, second] = call.arguments;
    const callback = second && script.follow(second);
    if (isFunction(callback) && callback.async) {
      const message = 'RequireJS never calls an async callback.';
      return [source.problem(second!, message, 'Use "await import(id)", or pass an ordinary function.')];
    }
    const id = first && !second ? script.textOf(first) : undefined;
    if (id === undefined || script.closest(call, isFunction)) return [];
    const message = `require("${id}") throws unless something else has loaded that module first.`;
    return [source.problem(call, message, 'Use "import".')];
  });
}
