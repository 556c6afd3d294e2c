import { identifierName, keyOf, lastName, type FunctionNode, type Node } from '../../../js/walk.ts';
import { textOf } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { hasOwnThis, type Values } from '../mixins/index.ts';
import type { Method } from './definitions.ts';
import { methodNamesIn, relativesOf } from './hints.ts';
import { callOf } from './instance.ts';
import { baseOf } from './methods.ts';

/** These call a function on an element, on the window or on nothing, unless a further argument says otherwise. */
const OTHER_THIS =
  /^(?:on|one|click|change|submit|keyup|keydown|blur|focus|hover|ready|addEventListener|setTimeout|setInterval|forEach|map|filter|each|then|done|fail|always|subscribe)$/;
/** Elements and the window have these too. */
const NATIVE =
  /^(?:focus|blur|click|submit|reset|select|remove|close|open|show|hide|scroll\w*|append|play|pause|dispose|print|stop|update)$/;

/** The calls of one of a class's methods or observables on `this`, in a callback whose `this` is something else. */
export function lostThisIn(view: View, method: Method): { name: string; line: number; taker: string }[] {
  const { body, file } = method;
  if (!body) return [];
  const base = baseOf(view, method);
  const isMember = (name: string): boolean =>
    [file, ...(base ? relativesOf(view, base) : [])].some(
      (each) => methodNamesIn(view, each).has(name) || textOf(view, each).includes(` ${name}: ko.`),
    );
  const { values } = body.references;
  const found: ReturnType<typeof lostThisIn> = [];
  for (const node of values.script.within(body.fn, 'MemberExpression')) {
    if (node.object.type !== 'ThisExpression' || !callOf(values, node)) continue;
    const callback = values.script.closest(node, hasOwnThis)!;
    const taker = callback !== body.fn && takerOf(values, callback);
    const name = keyOf(node);
    if (taker && name && !NATIVE.test(name) && isMember(name))
      found.push({ name, line: values.lineAt(node.start), taker });
  }
  return found;
}

function takerOf({ script }: Values, callback: FunctionNode): string | undefined {
  const call = script.parentOf(callback)!;
  if (call.type !== 'CallExpression' || call.callee === callback) return undefined;
  const name = lastName(call.callee) ?? '';
  const after: Node[] = call.arguments.slice(call.arguments.indexOf(callback as never) + 1);
  if (!OTHER_THIS.test(name) || (after.length && !/^set|^then$/.test(name))) return undefined;
  // A request's `context` is the `this` of its callbacks.
  if (/^(?:then|done|fail|always)$/.test(name) && /\bcontext\s*:|With\(/.test(script.code)) return undefined;
  // jQuery's `each` gives the item as `this`, which a callback without a parameter for it may well mean.
  const isUnderscore = call.callee.type === 'MemberExpression' && identifierName(call.callee.object) === '_';
  return name === 'each' && !isUnderscore && callback.params.length < 2 ? undefined : name;
}
