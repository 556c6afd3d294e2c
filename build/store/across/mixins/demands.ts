import { exitsOf } from '../../../js/exits.ts';
import { isTested } from '../../../js/names.ts';
import { contains, isFunction, type FunctionNode, type Node } from '../../../js/walk.ts';
import { isConditional, isDeferred } from './conditions.ts';
import type { Demand } from './model.ts';
import { reachedFrom } from './original.ts';
import { MERGES, WRAPS, type References } from './references.ts';

/** What a hand-written mixin does to its argument that works only on some kinds of value. */
export function demandsOf(references: References, mixin: FunctionNode): Demand[] {
  const { values } = references;
  const { script } = values;
  const demands: Demand[] = [];
  const isGiven = (node: Node | undefined): boolean =>
    references.isTarget(node) && !references.of(node)!.isDerived;
  const isWary = looksBeforeUse(references, mixin);
  const note = (kind: Demand['kind'], node: Node): void => {
    const demand = {
      kind,
      span: values.headOf(node),
      isConditional: isConditional(values, node, mixin),
    };
    if (!demand.isConditional || !(isWary || isDeferred(values, node, mixin))) demands.push(demand);
  };

  let keepsClass = false;
  for (const call of script.all('CallExpression')) {
    const name = references.pathOf(call.callee);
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
      parent.type === 'MemberExpression' && parent.object === member && !isTested(values.script, member);
    note(key === 'prototype' && isEntered ? 'prototype' : 'member', member);
  }

  for (const { node, value } of keepsClass ? [] : exitsOf(mixin)) {
    const result = value && values.resolve(value);
    const isWrapper = isFunction(result)
      ? reachedFrom(values, result).some(
          (each) =>
            each.type === 'CallExpression' &&
            /^target(\.call|\.apply)?$/.test(references.pathOf(each.callee)),
        )
      : result?.type === 'CallExpression' &&
        WRAPS.has(references.pathOf(result.callee)) &&
        isGiven(result.arguments[0]);
    if (isWrapper) note('wrap', node);
  }
  return demands;
}

/** Whether any of its conditions may be there to tell what kind of target it has. */
function looksBeforeUse(references: References, mixin: FunctionNode): boolean {
  const { values } = references;
  const { script } = values;
  const tests = [
    ...script.all('IfStatement', 'ConditionalExpression').map(({ test }) => test),
    ...script.all('LogicalExpression').map(({ left }) => left),
    ...script.all('SwitchStatement').map(({ discriminant }) => discriminant),
    ...script.all('ChainExpression', 'TryStatement'),
  ].filter((test) => !isDeferred(values, test, mixin));
  const isAboutTarget = (node: Node, depth: number): boolean =>
    script.all('Identifier').some((name) => {
      if (!contains(node, name)) return false;
      const value = values.resolve(name);
      return references.isTarget(name) || (value !== name && depth < 2 && isAboutTarget(value, depth + 1));
    });
  return tests.some((test) => isAboutTarget(test, 0));
}
