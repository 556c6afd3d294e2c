import { contains, identifierName, isFunction, keyOf, walk, type Node } from '../../../js/walk.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { readAmd } from '../../one-file/scripts/index.ts';
import { loadsOf, type Link } from './links.ts';

/** Whether a script throws as it loads on a page without `window.checkoutConfig`. */
const needsCheckoutConfig = perView((view, file) => {
  if (!textOf(view, file).includes('checkoutConfig')) return false;
  const amd = readAmd(view.store, file);
  const factory = amd.define?.factory;
  if (!factory) return false;
  const { script } = amd;

  function isConfig(node: Node): boolean {
    const value = script.follow(node);
    if (value.type === 'Identifier') return value.name === 'checkoutConfig' && !script.variableOf(value);
    return (
      value.type === 'MemberExpression' &&
      keyOf(value) === 'checkoutConfig' &&
      identifierName(value.object) === 'window'
    );
  }

  // Only what runs for certain counts, up to the first thing that may leave early or supply the value.
  let verdict: boolean | undefined;
  function visit(node: Node): boolean {
    if (verdict !== undefined || isFunction(node) || node.type === 'ClassBody') return false;
    if (node.type === 'AssignmentExpression' && isConfig(node.left)) verdict = false;
    else if (node.type === 'MemberExpression' && !node.optional && isConfig(node.object)) verdict = true;
    else if (
      node.type === 'VariableDeclarator' &&
      node.id.type === 'ObjectPattern' &&
      node.init &&
      isConfig(node.init)
    )
      verdict = true;

    const certain = certainPartOf(node);
    if (certain === node) return true;
    if (certain) walk(certain, visit);
    walk(node, (inner) => {
      if (inner.type === 'ReturnStatement' || (inner.type === 'AssignmentExpression' && isConfig(inner.left)))
        verdict ??= false;
      return !isFunction(inner);
    });
    return false;
  }

  const body = isFunction(factory) ? factory.body : factory;
  if (body) walk(body, visit);
  return verdict ?? false;
});

/** Whether a script chooses its `define`, or that call's list, by a test of `window.checkoutConfig`. */
function isGuarded(view: View, file: string): boolean {
  if (!textOf(view, file).includes('checkoutConfig')) return false;
  const { script, define } = readAmd(view.store, file);
  return script.all('IfStatement', 'ConditionalExpression', 'LogicalExpression').some((node) => {
    if (!define?.factory || contains(define.factory, node)) return false;
    const test = script.follow(node.type === 'LogicalExpression' ? node.left : node.test);
    return script.code.slice(test.start, test.end).includes('checkoutConfig');
  });
}

/** The part of a node that runs whenever the node does. */
function certainPartOf(node: Node): Node | undefined {
  switch (node.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
    case 'WhileStatement':
      return node.test;
    case 'LogicalExpression':
      return node.left;
    case 'SwitchStatement':
      return node.discriminant;
    case 'TryStatement':
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
      return undefined;
    default:
      return node;
  }
}

/** The shortest way from a module to one that needs the checkout's settings. Empty if it does so itself. */
export function chainToCheckout(view: View, id: string): Link[] | undefined {
  return [...loadsOf(view, id).values()].find((chain) => {
    const files = [view.resolve(id), ...chain.map(({ to }) => to)].map(({ file }) => file ?? '');
    return (
      files[0] && needsCheckoutConfig(view, files.at(-1)!) && !files.some((file) => isGuarded(view, file))
    );
  });
}
