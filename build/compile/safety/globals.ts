import type { Script } from '../../js/script.ts';
import { keyOf, type Node } from '../../js/walk.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import type { Source } from '../load/source.ts';

const WINDOW = new Set(['window', 'globalThis', 'self']);

/** Each use of a global, whether it is written `name` or `window.name`. */
export function globalsOf(script: Script): { name: string | undefined; node: Node }[] {
  return script.globals.map((node) => {
    const parent = script.parentOf(node)!;
    const isMember = WINDOW.has(node.name) && parent.type === 'MemberExpression' && parent.object === node;
    return isMember ? { name: keyOf(parent), node: parent } : { name: node.name, node };
  });
}

/** Reads of `process.env` that no `define` has replaced. */
export function environmentReads(source: Source): Diagnostic[] {
  const { script } = source;
  const uses = script.globals.filter(({ name }) => name === 'process');
  // A file that asks `typeof process` knows that it may be missing.
  if (uses.some((node) => script.parentOf(node)!.type === 'UnaryExpression')) return [];
  const fix = 'Use a constant, or set it with "define" in a vite.config that uses magemix/vite.';
  return uses
    .filter((node) => keyOf(script.parentOf(node)!) === 'env')
    .map((node) => source.problem(node, 'There is no process.env in a browser.', fix));
}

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
