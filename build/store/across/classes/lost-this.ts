import { keyOf, lastName, type FunctionNode, type Node, type Span } from '../../../js/walk.ts';
import type { View } from '../../model.ts';
import { hasOwnThis, type References } from '../mixins/index.ts';
import type { Method } from './definitions.ts';
import { callOf } from './instance.ts';
import { instanceOf, isGuarded, isWritten, isWrittenInFile } from './this-calls.ts';

/** A call of one of a class's methods or observables on `this`, in a callback whose `this` is something else. */
export interface LostThis {
  name: string;
  /** Of the name. */
  span: Span;
  /** The function that takes the callback. */
  taker: string;
  /** False if the taker belongs to an unknown object, which may give its callbacks a `this` that has the member. */
  isCertain: boolean;
}

/** These call a function on an element, on the window or on nothing, unless a further argument says otherwise. */
const OTHER_THIS =
  /^(?:on|one|click|change|submit|keyup|keydown|blur|focus|hover|ready|addEventListener|setTimeout|setInterval|forEach|map|filter|each|then|done|fail|always|subscribe)$/;
/** Elements and the window have these too. */
const NATIVE =
  /^(?:focus|blur|click|submit|reset|select|remove|close|open|show|hide|scroll\w*|append|play|pause|dispose|print|stop|update)$/;

/** Any library may have its own function of such a name. */
const EMITTER = /^(?:on|one|each|click|change|submit|keyup|keydown|blur|focus|hover|ready)$/;

export function* lostThisIn(view: View, method: Method): Generator<LostThis> {
  const { body } = method;
  if (!body || !isWrittenInFile(view, method)) return;
  const { values } = body.references;
  const isMember = (name: string): boolean =>
    isWritten(view, method, name) ||
    /^(?:function|observable)$/.test(instanceOf(view, method)?.members.get(name)?.type ?? '');

  for (const node of values.script.within(body.fn, 'MemberExpression')) {
    if (node.object.type !== 'ThisExpression' || !callOf(values, node)) continue;
    const callback = values.script.closest(node, hasOwnThis)!;
    const taker = callback !== body.fn && takerOf(body.references, callback);
    const name = keyOf(node);
    if (taker && name && !NATIVE.test(name) && isMember(name) && !isGuarded(values.script, node, name))
      yield { name, span: values.headOf(node.property), ...taker };
  }
}

function takerOf(
  references: References,
  callback: FunctionNode,
): Pick<LostThis, 'taker' | 'isCertain'> | undefined {
  const { script } = references.values;
  const call = script.parentOf(callback)!;
  if (call.type !== 'CallExpression' || call.callee === callback) return undefined;
  const taker = lastName(call.callee) ?? '';
  const after: Node[] = call.arguments.slice(call.arguments.indexOf(callback as never) + 1);
  if (!OTHER_THIS.test(taker) || (after.length && !/^set|^then$/.test(taker))) return undefined;
  // A request's `context`, or what a Deferred is settled with, is the `this` of its callbacks.
  const setsContext = (): boolean =>
    script.all('Property').some((each) => keyOf(each) === 'context') ||
    ['resolveWith', 'rejectWith'].some((name) => script.membersNamed(name).length > 0);
  if (/^(?:then|done|fail|always)$/.test(taker) && setsContext()) return undefined;
  // jQuery's `each`, `map` and `filter` give the item as `this`, which a callback without a parameter for it may well mean.
  const isUnderscore = references.pathOf(call.callee) === `underscore.${taker}`;
  if (taker === 'each' && !isUnderscore && callback.params.length < 2) return undefined;
  if (/^(?:map|filter)$/.test(taker) && !callback.params.length) return undefined;
  return { taker, isCertain: isUnderscore || !EMITTER.test(taker) || isOnElements(references, call.callee) };
}

/** Whether a chain of calls starts with `$(...)`, or with a widget's `this.element`. */
function isOnElements(references: References, callee: Node): boolean {
  if (callee.type !== 'MemberExpression') return false;
  let node = references.values.script.follow(callee.object);
  while (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') node = node.callee.object;
  return node.type === 'CallExpression'
    ? references.pathOf(node.callee) === 'jquery'
    : keyOf(node) === 'element';
}
