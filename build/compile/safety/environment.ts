import { keyOf } from '../../js/walk.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import type { Source } from '../load/source.ts';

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
