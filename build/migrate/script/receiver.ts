import { memberUsed } from '../../js/names.ts';
import { isReassigned, type Script } from '../../js/script.ts';
import { keyOf, lastName, plainText, type Node, type NodeOf } from '../../js/walk.ts';
import { isWritten, ownerOf } from '../syntax.ts';

/** Methods of a jQuery object that call a function with the event's element as `this`. */
const ON_EVENT = /^(on|one|click|change|submit|key(up|down|press)|focus|blur)$/;

/** Methods that take a function, and then the `this` to call it with. */
const WITH_CONTEXT = /^(bind|each|forEach|map|filter|some|every|find|subscribe|computed)$/;

const JQUERY = /^(\$|jQuery)$/;

/** Whether a function is called with an object as `this`, so that strict mode makes no difference to it. */
export function hasReceiver(script: Script, fn: Node, isDetached: (method: string) => boolean): boolean {
  const parent = script.parentOf(fn)!;
  if (parent.type === 'Property' && parent.kind !== 'init') return true;
  // Whoever provides `_super` has set it on the object.
  const callsSuper = script
    .within(fn, 'ThisExpression')
    .some((node) => memberUsed(script, node) === '_super' && ownerOf(script, node) === fn);
  const name = classMethodName(script, fn);
  return callsSuper || (name !== undefined && !isDetached(name)) || isBound(script, fn);
}

/** Missing unless the function is a method of a prototype, a component or a widget. */
export function classMethodName(script: Script, fn: Node): string | undefined {
  const parent = script.parentOf(fn)!;
  if (parent.type === 'Property')
    return isClassTable(script, script.parentOf(parent)!) ? keyOf(parent) : undefined;
  const member = parent.type === 'AssignmentExpression' ? parent.left : undefined;
  return member?.type === 'MemberExpression' && keyOf(member.object) === 'prototype'
    ? keyOf(member)
    : undefined;
}

/** Tells the methods that may be called without their object. `elsewhere` are the names that other scripts take. */
export function detachmentTest(script: Script, elsewhere: Set<string>): (method: string) => boolean {
  const taken = detachedIn(script);
  const names = new Set(taken.map(keyOf));
  const takesAny = taken.some(
    (node) =>
      node.type === 'MemberExpression' &&
      keyOf(node) === undefined &&
      script.follow(node.object).type === 'ThisExpression',
  );
  return (method) => takesAny || names.has(method) || elsewhere.has(method);
}

/** The members that a script takes from their object, as in `promise.then(this.save)` or `var { save } = this`. */
export function detachedIn(script: Script): Node[] {
  const taken = script.all('MemberExpression').filter((node) => {
    const parent = script.parentOf(node)!;
    if (isWritten(script, node) || isBound(script, node)) return false;
    if (parent.type === 'MemberExpression') return /^(call|apply|bind)$/.test(keyOf(parent) ?? '');
    if ('callee' in parent && parent.callee === node) return false;
    const isWrapped =
      parent.type === 'CallExpression' && /^wrap(Super)?$/.test(lastName(parent.callee) ?? '');
    return !isWrapped && !/^(IfStatement|(Unary|Binary)Expression)$/.test(parent.type);
  });
  const picked = script.all('ObjectPattern').flatMap(({ properties }): Node[] => properties);
  return [...taken, ...picked];
}

function isClassTable(script: Script, table: Node): boolean {
  const parent = script.parentOf(table)!;
  if (parent.type === 'VariableDeclarator') {
    const variable = script.variableOf(parent.id);
    const uses = variable?.references.filter(({ init }) => !init) ?? [];
    const isPassed = ({ identifier }: (typeof uses)[number]): boolean =>
      script.parentOf(identifier)!.type === 'CallExpression' && isClassTable(script, identifier);
    return uses.length > 0 && !isReassigned(variable!) && uses.every(isPassed);
  }
  if (parent.type === 'AssignmentExpression') return keyOf(parent.left) === 'prototype';
  if (parent.type !== 'CallExpression' || parent.callee.type !== 'MemberExpression') return false;
  const [name, owner = ''] = [keyOf(parent.callee), lastName(parent.callee.object)];
  if (name === 'widget') return JQUERY.test(owner);
  if (name !== 'extend') return false;
  // `$.extend` and `_.extend` only copy.
  return parent.arguments.length === 1 ? !JQUERY.test(owner) : keyOf(parent.arguments[0]!) === 'prototype';
}

function isBound(script: Script, fn: Node): boolean {
  const isSelf = (node: Node | undefined): boolean =>
    Boolean(node && script.follow(node).type === 'ThisExpression');
  const parent = script.parentOf(fn)!;
  if (/^(bind|call|apply)$/.test(memberUsed(script, fn) ?? '')) {
    const call = script.parentOf(parent)!;
    return call.type === 'CallExpression' && call.callee === parent && isSelf(call.arguments[0]);
  }
  if (parent.type !== 'CallExpression' || parent.callee.type !== 'MemberExpression') return false;

  const { callee, arguments: values } = parent;
  const name = keyOf(callee) ?? '';
  const index = (values as Node[]).indexOf(fn);
  const isOwnMethod =
    script.all('Property').some((each) => keyOf(each) === name) ||
    script.membersNamed(name).some((each) => isWritten(script, each));
  if (index < 0 || isOwnMethod) return false;
  if (name === 'addMethod') return lastName(callee.object) === 'validator';
  if (JQUERY.test(lastName(callee.object) ?? '')) return name === 'proxy' && isSelf(values[index + 1]);
  const selection = selectionOf(callee);
  if (!selection) return WITH_CONTEXT.test(name) && isSelf(values[index + 1]);
  // `$(list).each` gives strings and numbers as they are.
  return ON_EVENT.test(name) || (name === 'each' && plainText(selection.arguments[0]) !== undefined);
}

/** The `$(...)` that a chain of calls starts with. */
function selectionOf({ object }: NodeOf<'MemberExpression'>): NodeOf<'CallExpression'> | undefined {
  if (object.type !== 'CallExpression') return undefined;
  const { callee } = object;
  if (callee.type === 'MemberExpression') return selectionOf(callee);
  return JQUERY.test(lastName(callee) ?? '') ? object : undefined;
}
