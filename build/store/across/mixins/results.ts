import { exitsOf, type Exit } from '../../../js/exits.ts';
import { contains, isFunction, plainText, type FunctionNode, type Node } from '../../../js/walk.ts';
import type { MixinFacts, NoReturn, Result } from './model.ts';
import { widgetOf, type References } from './references.ts';
import type { Values } from './values.ts';

/** What a mixin's function hands on to the next. */
export function readResults(
  references: References,
  mixin: FunctionNode,
): Pick<MixinFacts, 'results' | 'noReturn'> {
  const { values } = references;
  if (mixin.async) return { results: [], noReturn: { span: values.headOf(mixin), when: 'async' } };

  const results: Result[] = [];
  const empty: Exit[] = [];
  for (const exit of exitsOf(mixin)) {
    for (const value of exit.value ? values.branches(exit.value) : [undefined]) {
      if (value && !isNothing(values, value))
        results.push({
          line: values.lineAt(exit.node.start),
          span: values.headOf(exit.node),
          ...kindOf(references, value),
        });
      else empty.push(exit);
    }
  }

  const culprit = empty.find((exit) => !results.length || !isForMissingTarget(references, mixin, exit));
  if (!culprit) return { results };
  const isEnd = culprit.node.type === 'BlockStatement';
  const when: NoReturn['when'] = results.length ? 'sometimes' : 'always';
  return { results, noReturn: { span: values.headOf(isEnd ? mixin : culprit.node), when } };
}

/** Whether a resolved expression is always `undefined` or `null`. */
export function isNothing(values: Values, node: Node): boolean {
  if (node.type === 'UnaryExpression') return node.operator === 'void';
  if (node.type === 'Literal') return node.raw === 'null';
  if (node.type === 'CallExpression') {
    const callee = values.resolve(node.callee);
    const exits = isFunction(callee) && !callee.async && !callee.generator ? exitsOf(callee) : [];
    return exits.length > 0 && exits.every((exit) => !exit.value);
  }
  if (node.type !== 'Identifier') return false;
  const variable = values.script.variableOf(node);
  if (!variable) return node.name === 'undefined';
  return variable.defs[0]?.type === 'Variable' && !values.assignedTo(variable).length;
}

function kindOf(references: References, value: Node): Pick<Result, 'kind' | 'widget'> {
  if (value.type === 'CallExpression' && references.pathOf(value.callee) === 'jquery.widget') {
    const widget = value.arguments[0] && references.values.script.textOf(value.arguments[0]);
    return widget ? { kind: 'widget', widget } : { kind: 'unknown' };
  }
  const found = references.of(value);
  if (!found) return { kind: isFunction(value) || value.type === 'ObjectExpression' ? 'fresh' : 'unknown' };
  if (found.isDerived) return { kind: 'unknown' };
  if (references.isTarget(value)) return { kind: 'target' };
  const widget = found.path.length === 2 ? widgetOf(found) : undefined;
  return widget ? { kind: 'widget', widget } : { kind: 'unknown' };
}

/** `if (!target) return;` loses nothing, and any other test of the target may be one that it always passes. */
function isForMissingTarget(references: References, mixin: FunctionNode, exit: Exit): boolean {
  const { script } = references.values;
  const isAboutTarget = (test: Node): boolean =>
    script.all('Identifier').some((each) => contains(test, each) && references.isTarget(each));
  const deciders =
    exit.node.type === 'BlockStatement'
      ? exit.node.body.filter((each) =>
          script
            .all('ReturnStatement')
            .some((one) => contains(each, one) && script.closest(one, isFunction) === mixin),
        )
      : script.all('IfStatement').filter((each) => contains(mixin, each) && contains(each, exit.node));
  return deciders.some((each) => each.type === 'IfStatement' && isAboutTarget(each.test));
}

/** What a factory assigns to `module.exports`. */
export function assignedExports(values: Values, factory: FunctionNode): Node[] {
  return values.script
    .all('AssignmentExpression')
    .filter(
      (node) => values.keyOf(node.left) === 'exports' && values.script.closest(node, isFunction) === factory,
    )
    .map(({ right }) => right);
}

/** Words for a value that surely cannot be called. */
export function describeUncallable(value: Node): string | undefined {
  if (plainText(value) !== undefined) return 'a string';
  switch (value.type) {
    case 'ObjectExpression':
      return 'an object';
    case 'ArrayExpression':
      return 'an array';
    case 'Literal':
      return value.raw ?? undefined;
    case 'ClassExpression':
    case 'ClassDeclaration':
      return 'a class';
    default:
      return undefined;
  }
}
