import type { Script } from '../../js/script.ts';
import { keyOf, lastName, type Node, type NodeOf } from '../../js/walk.ts';

/** Methods of a jQuery object that call a function with an element as `this`. */
const ON_ELEMENT = /^(on|one|each|click|change|submit|key(up|down|press)|focus|blur)$/;

/** Methods that take a function, and then the `this` to call it with. */
const WITH_CONTEXT = /^(proxy|bind|each|forEach|map|filter|some|every|find|subscribe|computed)$/;

/** Whether a function is called with an object as `this`, so that strict mode makes no difference to it. */
export function hasReceiver(script: Script, fn: Node): boolean {
  const parent = script.parentOf(fn)!;
  if (parent.type === 'Property') return !isDetached(script, keyOf(parent));
  if (parent.type !== 'AssignmentExpression') return isBound(script, fn);
  return parent.left.type === 'MemberExpression' && !isDetached(script, keyOf(parent.left));
}

/** Whether the file passes a method on without its object, as in `promise.then(this.save)`. */
function isDetached(script: Script, method: string | undefined): boolean {
  return script.membersNamed(method).some((node) => {
    const call = script.parentOf(node)!;
    const isPassed = call.type === 'CallExpression' && call.callee !== node;
    return isPassed && !/^wrap(Super)?$/.test(lastName(call.callee) ?? '') && !isBound(script, node);
  });
}

function isBound(script: Script, fn: Node): boolean {
  const isSelf = (node: Node | undefined): boolean =>
    Boolean(node && script.follow(node).type === 'ThisExpression');
  const parent = script.parentOf(fn)!;
  if (keyOf(parent) === 'bind') {
    const call = script.parentOf(parent)!;
    return call.type === 'CallExpression' && isSelf(call.arguments[0]);
  }
  if (parent.type !== 'CallExpression' || parent.callee.type !== 'MemberExpression') return false;

  const { callee, arguments: values } = parent;
  const name = keyOf(callee) ?? '';
  if (/^wrap(Super)?$/.test(name)) return values[0]!.type === 'MemberExpression';
  if (name === 'addMethod') return lastName(callee.object) === 'validator';
  if (ON_ELEMENT.test(name) && isJquery(callee)) return true;
  return WITH_CONTEXT.test(name) && isSelf(values[(values as Node[]).indexOf(fn) + 1]);
}

/** Whether a chain of calls starts with `$(...)`. */
function isJquery({ object }: NodeOf<'MemberExpression'>): boolean {
  if (object.type !== 'CallExpression') return false;
  const { callee } = object;
  return callee.type === 'MemberExpression' ? isJquery(callee) : /^(\$|jQuery)$/.test(lastName(callee) ?? '');
}
