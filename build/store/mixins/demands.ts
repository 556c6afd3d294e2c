import { isFunction, type FunctionNode, type Node } from '../../js/walk.ts';
import { isConditional, isTested } from './conditions.ts';
import { exitsOf } from './exits.ts';
import type { Demand } from './model.ts';
import { reachedFrom } from './original.ts';
import { MERGES, WRAPS, type References } from './references.ts';

/** What a hand-written mixin does to its argument that only some kinds of value can bear. */
export function demandsOf(references: References, mixin: FunctionNode): Demand[] {
  const { values } = references;
  const { script } = values;
  const demands: Demand[] = [];
  const isGiven = (node: Node | undefined): boolean =>
    references.isTarget(node) && !references.of(node)!.isDerived;
  const note = (kind: Demand['kind'], node: Node): void => {
    if (!isConditional(values, node, mixin)) demands.push({ kind, line: values.lineAt(node.start) });
  };

  let keepsClass = false;
  for (const call of script.all('CallExpression')) {
    const name = references.nameOf(call.callee);
    if (name === 'target.extend' && !references.of(call.callee)!.isDerived) note('extend', call);
    if (name === 'jquery.widget' && call.arguments.length > 2 && isGiven(call.arguments[1]))
      note('base', call);
    if (name === 'wrapper.extend' && isGiven(call.arguments[0])) note('member', call);
    if (MERGES.has(name) || name === 'Object.setPrototypeOf')
      keepsClass ||= call.arguments.slice(1).some(isGiven);
  }
  for (const member of script.all('MemberExpression')) {
    if (!isGiven(member.object)) continue;
    const key = values.keyOf(member);
    keepsClass ||= key === undefined || key === 'prototype' || key === 'extend';
    const parent = script.parentOf(member)!;
    const isEntered =
      parent.type === 'MemberExpression' && parent.object === member && !isTested(values, member);
    note(key === 'prototype' && isEntered ? 'prototype' : 'member', member);
  }

  for (const { node, value } of keepsClass ? [] : exitsOf(mixin)) {
    const result = value && values.resolve(value);
    const isWrapper = isFunction(result)
      ? reachedFrom(values, result).some(
          (each) =>
            each.type === 'CallExpression' &&
            /^target(\.call|\.apply)?$/.test(references.nameOf(each.callee)),
        )
      : result?.type === 'CallExpression' &&
        WRAPS.has(references.nameOf(result.callee)) &&
        isGiven(result.arguments[0]);
    if (isWrapper) note('wrap', node);
  }
  return demands;
}
