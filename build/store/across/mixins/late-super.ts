import { canComplete } from '../../../js/exits.ts';
import { isTested } from '../../../js/names.ts';
import { contains, isFunction, keyOf, lastName, type FunctionNode, type Node } from '../../../js/walk.ts';
import type { LateSuper } from './model.ts';
import { isAjaxCallback, isSuper, supersOf } from './original.ts';
import type { References } from './references.ts';
import type { Values } from './values.ts';

type Delay = Pick<LateSuper, 'after' | 'isCertain'>;

const TIMERS = new Set([
  'setTimeout',
  'setInterval',
  'requestAnimationFrame',
  'requestIdleCallback',
  'queueMicrotask',
]);
const PROMISES = new Set(['then', 'catch', 'finally']);
const DEFERREDS = new Set(['done', 'fail', 'always']);
const LISTENERS = new Set(['on', 'one', 'addEventListener', 'subscribe']);
const DEFERRING = /^(underscore\.(defer|delay)|require)$/;
const REQUESTS = /^(jquery\.(ajax|get|getJSON|post)|storage\.(get|post|put|delete))$/;

/** Where a method calls `_super` too late: it is there only until the method first returns. */
export function lateSupersOf(references: References, name: string, method: FunctionNode): LateSuper[] {
  const { values } = references;
  const uses = supersOf(values, method);
  const isPutBack = values.script.all('AssignmentExpression').some(({ left }) => isSuper(left));
  if (isPutBack || uses.some((use) => isTested(values.script, use))) return [];

  return uses.flatMap((use) => {
    const delay = delayOf(references, use, method);
    return delay ? [{ span: values.headOf(use), method: name, ...delay }] : [];
  });
}

function delayOf(references: References, use: Node, method: FunctionNode): Delay | undefined {
  const { script } = references.values;
  let found: Delay | undefined;
  for (let node = use; node !== method && !found?.isCertain;) {
    const fn = script.closest(node, isFunction)!;
    const waits = script.all('AwaitExpression').filter((each) => script.closest(each, isFunction) === fn);
    if (waits.some((each) => leadsTo(references.values, each, node)))
      return { after: 'await', isCertain: true };
    if (fn !== method) found = callbackDelay(references, fn) ?? found;
    node = fn;
  }
  return found;
}

/** Whether some path runs from `earlier` to `later`, within one function. */
function leadsTo({ script }: Values, earlier: Node, later: Node): boolean {
  if (earlier.end > later.start) return false;
  for (let node = earlier; ;) {
    if (!canComplete(node)) return false;
    const parent = script.parentOf(node)!;
    if (contains(parent, later)) {
      const isChoice = parent.type === 'IfStatement' || parent.type === 'ConditionalExpression';
      return isChoice ? parent.test === node : node.type !== 'SwitchCase';
    }
    if (parent.type === 'SwitchCase' && parent.consequent.some((each) => each.type === 'ReturnStatement'))
      return false;
    node = parent;
  }
}

/** Callbacks of any other function may well be called at once, as those of `forEach` are. */
function callbackDelay(references: References, callback: FunctionNode): Delay | undefined {
  const { script } = references.values;
  let node: Node = callback;
  let parent = script.parentOf(node)!;
  if (parent.type === 'MemberExpression' && keyOf(parent) === 'bind') node = script.parentOf(parent)!;
  else if (
    parent.type === 'CallExpression' &&
    /^(jquery\.proxy|underscore\.bind)$/.test(references.pathOf(parent.callee))
  )
    node = parent;
  parent = script.parentOf(node)!;

  if (parent.type === 'Property' && isAjaxCallback(parent)) {
    const call = script.parentOf(script.parentOf(parent)!)!;
    return isRequest(references, call) ? { after: keyOf(parent)!, isCertain: true } : undefined;
  }
  if (parent.type !== 'CallExpression' || parent.callee === node) return undefined;

  const { callee } = parent;
  const after = lastName(callee) ?? '';
  if (TIMERS.has(after) || DEFERRING.test(references.pathOf(callee)) || isRequest(references, parent)) {
    return { after, isCertain: true };
  }
  if (callee.type !== 'MemberExpression') return undefined;
  if (PROMISES.has(after)) return { after, isCertain: true };
  if (LISTENERS.has(after)) return { after, isCertain: false };
  if (!DEFERREDS.has(after)) return undefined;

  let source = references.values.resolve(callee.object);
  while (
    source.type === 'CallExpression' &&
    source.callee.type === 'MemberExpression' &&
    DEFERREDS.has(keyOf(source.callee) ?? '')
  ) {
    source = source.callee.object;
  }
  if (isRequest(references, source)) return { after, isCertain: true };
  return mayBlock(references) ? undefined : { after, isCertain: false };
}

function isRequest(references: References, node: Node): boolean {
  if (node.type !== 'CallExpression') return false;
  const name = references.pathOf(node.callee);
  // A later argument of `mage/storage` makes the request synchronous.
  if (name.startsWith('storage.') && node.arguments.length > 4) return false;
  return REQUESTS.test(name) && !mayBlock(references);
}

/** With `async: false`, a request calls back before it returns. */
function mayBlock({ values }: References): boolean {
  return values.script
    .all('Property')
    .some((each) => keyOf(each) === 'async' && !(each.value.type === 'Literal' && each.value.value === true));
}
