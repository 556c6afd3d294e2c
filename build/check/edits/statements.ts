import { exitsOf } from '../../js/exits.ts';
import type { Script } from '../../js/script.ts';
import type { FunctionNode, Node } from '../../js/walk.ts';
import type { Replacement } from '../rule.ts';
import { gapAt, indentUnitOf, insert, startsLine } from './text.ts';

/** Missing if the function is empty, or has no braces. */
export function addFirstStatement(script: Script, fn: FunctionNode, text: string): Replacement | undefined {
  const first = statementsOf(fn).find((each) => !('directive' in each));
  if (!first) return undefined;
  // The comments above a statement stay with it.
  const { start } = script.comments.find((each) => isJustBefore(script, fn, each.start, first)) ?? first;
  return insert(start, text + gapAt(script.code, start));
}

function isJustBefore({ code }: Script, fn: FunctionNode, offset: number, statement: Node): boolean {
  const after = statementsOf(fn).findLast(({ end }) => end <= statement.start)?.end ?? fn.body!.start;
  return after <= offset && offset < statement.start && startsLine(code, offset);
}

export function statementsOf({ body }: FunctionNode): Node[] {
  return body?.type === 'BlockStatement' ? body.body : [];
}

/**
 * Returns a value wherever a function returns nothing. Missing if it says so in other ways than a bare `return`.
 *
 * @param last A last statement whose own value is returned.
 */
export function returnEverywhere(
  script: Script,
  fn: FunctionNode,
  value: string,
  last?: Node,
): Replacement[] | undefined {
  if (fn.async || fn.generator || fn.body?.type !== 'BlockStatement') return undefined;
  const edits = exitsOf(fn).flatMap(({ node, value: given }) => {
    if (given) return [];
    if (node.type === 'ReturnStatement') return insert(node.start + 'return'.length, ` ${value}`);
    return last ? insert(last.start, 'return ') : addLastStatement(script, fn, `return ${value};`);
  });
  return edits.length ? edits : undefined;
}

function addLastStatement({ code }: Script, fn: FunctionNode, text: string): Replacement {
  const body = fn.body!;
  const last = statementsOf(fn).at(-1);
  const end = body.start + code.slice(body.start, body.end - 1).trimEnd().length;
  if (!startsLine(code, body.end - 1)) {
    const hasBlock = last && !/^(?:Expression|Variable)/.test(last.type) && code[last.end - 1] === '}';
    const isOpen = last && !hasBlock && code[last.end - 1] !== ';';
    return insert(end, `${isOpen ? ';' : ''} ${text}${end === body.end - 1 ? ' ' : ''}`);
  }
  if (last && startsLine(code, last.start)) return insert(end, gapAt(code, last.start) + text);
  const gap = gapAt(code, body.end - 1);
  return insert(end, gap + indentUnitOf(code) + text);
}
