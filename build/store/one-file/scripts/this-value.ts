// What `this` is in a function, going by where the function is used.
import { isStrict } from '../../../js/names.ts';
import type { Script } from '../../../js/script.ts';
import {
  identifierName,
  isFunction,
  keyOf,
  lastName,
  valueAtKey,
  type Node,
  type NodeOf,
} from '../../../js/walk.ts';
import type { Code } from './code.ts';
import { idOfExport } from './imports.ts';
import { isJQuery, isSelection } from './jquery-uses.ts';
import { ownerOfThis } from './wrappers.ts';

type Call = NodeOf<'CallExpression' | 'NewExpression'>;

/** A `this` that a function gets from whatever calls it, and that is not the object that the function is written for. */
export interface OtherThis {
  /** The function or property that takes the callback. Missing if the function is called plainly. */
  taker: string | undefined;
  /**
   * `window` may be undefined too. `element` is any target of events, and `handle` an observer or a subscription.
   * `promise` is whatever a promise is settled with, and `unknown` is up to a library that cannot be seen.
   */
  kind: 'undefined' | 'window' | 'element' | 'request' | 'handle' | 'promise' | 'unknown';
  /** The keys of a request's own settings. */
  keys?: string[];
}

const oneOf = (words: string): RegExp => new RegExp(`^(?:${words.split(/\s+/).join('|')})$`);

/** These give a function that hands its own `this` on. */
const PASSES_THIS = oneOf('debounce throttle once memoize');
/** These take the callback's `this` as the next argument. */
const TAKES_THIS =
  oneOf(`forEach each map flatMap filter reject find findIndex findLast some every sortBy groupBy
  mapObject times subscribe computed pureComputed arrayForEach arrayMap arrayFilter arrayFirst`);
const TIMER = oneOf('setTimeout setInterval requestAnimationFrame requestIdleCallback queueMicrotask');
const PROMISE = oneOf('then catch finally done fail always');
const REQUEST = oneOf('ajax get post getJSON getScript');
const REQUEST_CALLBACK = oneOf('success error complete beforeSend');
/** jQuery has these, and any other library may have them too. */
const EMITTER = oneOf('on one click change submit keyup keydown blur focus hover ready');
const ON_ELEMENTS =
  oneOf(`bind delegate dblclick keypress focusin focusout mouse\\w+ resize scroll ajax[A-Z]\\w+ animate
  fade\\w+ slide(?:Up|Down|Toggle) show hide`);
const EVENT_PROPERTY =
  oneOf(`on(?:click|change|input|submit|load|loadend|error|readystatechange|message|resize|scroll)
  on(?:blur|focus|key(?:up|down|press)|mouse\\w+|beforeunload|popstate|hashchange)`);

/** The expression that a function gets as `this` at one of its uses, as in `.bind(self)` or `context: this`. */
export function boundAt(script: Script, use: Node): Node | undefined {
  const value = throughDelays(script, use);
  const parent = script.parentOf(value)!;
  if (parent.type === 'MemberExpression') {
    const call = script.parentOf(parent)!;
    const isBound = call.type === 'CallExpression' && /^(?:bind|call|apply)$/.test(keyOf(parent) ?? '');
    return isBound && call.callee === parent ? call.arguments[0] : undefined;
  }
  const table = parent.type === 'Property' ? script.parentOf(parent)! : undefined;
  const call = table ? script.parentOf(table)! : parent;
  if (call.type !== 'CallExpression' || call.callee === value) return undefined;
  const taker = lastName(call.callee) ?? '';
  // A widget calls the handlers that it gives to `_on` and `_delay` on itself.
  if (/^_(?:on|delay)$/.test(taker) && call.callee.type === 'MemberExpression') return call.callee.object;
  if (table) return taker === 'ajax' ? valueAtKey(table, 'context') : undefined;
  const isBinder = /^(?:bind|proxy)$/.test(taker) && call.arguments[0] === value;
  const next = isBinder || TAKES_THIS.test(taker) ? argumentAfter(call, value) : undefined;
  // As in `subscribe(callback, null, 'beforeChange')`.
  return taker === 'subscribe' && next?.type === 'Literal' ? undefined : next;
}

/** The function that an expression is the `this` of, looking through `self`, `.bind(this)` and their like. */
export function functionOfThis(script: Script, expression: Node): Node | undefined {
  const seen = new Set<Node>();
  let owner: Node | undefined;
  for (let self = script.follow(expression); self.type === 'ThisExpression' && !seen.has(self);) {
    seen.add(self);
    owner = ownerOfThis(script, self);
    const bound = owner && boundAt(script, owner);
    if (bound) self = script.follow(bound);
  }
  return owner;
}

/** Missing if the function is bound at this use, or if it cannot be told what calls it. */
export function otherThisAt(code: Code, use: Node): OtherThis | undefined {
  const { script } = code;
  if (boundAt(script, use)) return undefined;
  const value = throughDelays(script, use);
  const parent = script.parentOf(value)!;

  if (parent.type === 'Property') return parent.value === value ? inTable(code, parent) : undefined;
  if (parent.type === 'AssignmentExpression') {
    const { left } = parent;
    const isHandler = left.type === 'MemberExpression' && left !== value && !isThis(script, left.object);
    return isHandler && EVENT_PROPERTY.test(keyOf(left) ?? '')
      ? { taker: keyOf(left), kind: 'element' }
      : undefined;
  }
  if (parent.type !== 'CallExpression' && parent.type !== 'NewExpression') return undefined;
  if (parent.callee !== value) return asArgument(code, parent, value);
  const isPlain = parent.type === 'CallExpression' && use.type !== 'MemberExpression';
  return isPlain ? { taker: undefined, kind: withoutThis(script, use) } : undefined;
}

/** Whether a script gives a request a `context`, or settles a Deferred with one. That is the `this` of their callbacks. */
export function setsContext(script: Script): boolean {
  return (
    script.all('Property').some((each) => keyOf(each) === 'context') ||
    ['resolveWith', 'rejectWith'].some((name) => script.membersNamed(name).length > 0)
  );
}

function asArgument(code: Code, call: Call, value: Node): OtherThis | undefined {
  const { script } = code;
  const { callee } = call;
  const taker = lastName(callee) ?? '';
  const as = (kind: OtherThis['kind'] | false): OtherThis | undefined => (kind ? { taker, kind } : undefined);
  const receiver = callee.type === 'MemberExpression' ? callee.object : undefined;

  if (call.type === 'NewExpression')
    return as(
      taker === 'Promise' ? 'window' : /^(?:Mutation|Resize|Intersection)Observer$/.test(taker) && 'handle',
    );
  if (!receiver || identifierName(receiver) === 'window') {
    if (isJQuery(code, callee) || taker === 'addEventListener') return as(receiver ? 'window' : 'element');
    return as((TIMER.test(taker) || /^require(?:js)?$/.test(taker)) && 'window');
  }
  const isLast = !argumentAfter(call, value);
  // An object may well call its listeners on itself. A UI component does not.
  if (isThis(script, receiver))
    return as(taker === 'on' && isLast && script.membersNamed('extend').length > 0 && 'unknown');
  if (isJQuery(code, receiver) && REQUEST.test(taker)) return as('request');
  if (PROMISE.test(taker)) return ofPromise(code, taker, receiver);
  if (taker === 'subscribe') return as((isLast || call.arguments[0] === value) && 'handle');

  const library = libraryOf(code, receiver);
  if (library === 'uiRegistry') return as(taker === 'get' && 'window');
  if (library === 'underscore' && /^(?:defer|delay)$/.test(taker)) return as('window');
  if (library && TAKES_THIS.test(taker)) return as(withoutThis(script, value));

  const isOnElements = isSelection(code, receiver);
  // jQuery can wrap any object, and then gives that as `this`.
  const wrapped = isOnElements ? wrappedBy(code, receiver) : undefined;
  if (wrapped && /^(?:This|Object|New)Expression$/.test(wrapped.type)) return undefined;
  if (taker === 'addEventListener') return as('element');
  const isListener = EMITTER.test(taker) && isLast && (/^one?$/.test(taker) || call.arguments.length === 1);
  if (EMITTER.test(taker) || ON_ELEMENTS.test(taker) || taker === 'observe')
    return as(isOnElements ? 'element' : isListener && 'unknown');
  // Underscore's `reduce` takes a `this` after the first value, and an array's does not.
  const isArrays =
    /^(?:reduce|sort)$/.test(taker) && call.arguments[0] === value && call.arguments.length < 3;
  if (!TAKES_THIS.test(taker) && !isArrays) return undefined;

  if (isOnElements && (!wrapped || script.textOf(wrapped) !== undefined)) return as('element');
  // jQuery's `each`, `map` and `filter` give the item as `this`, which a callback without a parameter for it may well mean.
  const callback = script.follow(value);
  const parameters = isFunction(callback) ? callback.params.length : 0;
  if (taker === 'each') return as(parameters > 1 && (isOnElements ? 'element' : 'unknown'));
  return as(/^(?:map|filter)$/.test(taker) ? parameters > 0 && 'element' : 'window');
}

/** For a function in a table of settings or of handlers. */
function inTable(code: Code, property: Node): OtherThis | undefined {
  const { script } = code;
  const table = script.parentOf(property)!;
  const holder = script.parentOf(table)!;
  const variable = holder.type === 'VariableDeclarator' ? script.variableOf(holder.id) : undefined;
  // Any other use of the variable may add to the table.
  const [only, ...others] = variable?.references.filter(({ init }) => !init) ?? [];
  const call = only && !others.length ? script.parentOf(only.identifier)! : holder;
  if (call.type !== 'CallExpression' && call.type !== 'NewExpression') return undefined;
  if (call.callee.type !== 'MemberExpression') return undefined;

  const [taker = '', key = ''] = [keyOf(call.callee), keyOf(property)];
  if (lastName(call.callee.object) === 'Ajax')
    return /^on[A-Z]/.test(key) ? { taker: `Ajax.${taker}`, kind: 'window' } : undefined;
  if (/^(?:on|one|bind)$/.test(taker) && call.arguments[0] === table && isSelection(code, call.callee.object))
    return asArgument(code, call, table);
  return REQUEST_CALLBACK.test(key) ? ofRequest(code, call, taker) : undefined;
}

/** Missing unless it is a request of jQuery's, all of whose settings can be seen, and which has no `context`. */
function ofRequest(code: Code, { callee, arguments: given }: Call, taker: string): OtherThis | undefined {
  const { script } = code;
  if (callee.type !== 'MemberExpression' || !isJQuery(code, callee.object)) return undefined;
  const table = given.length ? script.follow(given.at(-1)!) : undefined;
  if (!REQUEST.test(keyOf(callee) ?? '') || table?.type !== 'ObjectExpression') return undefined;
  const keys = table.properties.map(keyOf);
  const isOpen =
    keys.includes(undefined) || keys.includes('context') || script.membersNamed('ajaxSetup').length > 0;
  return isOpen ? undefined : { taker, kind: 'request', keys: keys as string[] };
}

function ofPromise(code: Code, taker: string, receiver: Node): OtherThis | undefined {
  const { script } = code;
  let source = script.follow(receiver);
  while (source.type === 'CallExpression' && source.callee.type === 'MemberExpression') {
    if (!PROMISE.test(keyOf(source.callee) ?? '')) break;
    source = script.follow(source.callee.object);
  }
  if (source.type !== 'CallExpression') return { taker, kind: 'promise' };
  const request = source.arguments.at(-1)?.type === 'ObjectExpression' && ofRequest(code, source, taker);
  // A function that is given the object may make it the context.
  const isGiven = source.arguments.some((each) => isThis(script, each));
  return request || (isGiven ? undefined : { taker, kind: 'promise' });
}

/** What a function gets when it is called on nothing. */
function withoutThis(script: Script, use: Node): 'undefined' | 'window' {
  const fn = script.follow(use);
  return isFunction(fn) && isStrict(script, fn.body!) ? 'undefined' : 'window';
}

/** The id of the dependency that an expression is, among the libraries that call functions. */
function libraryOf(code: Code, expression: Node): string | undefined {
  const node =
    expression.type === 'MemberExpression' && keyOf(expression) === 'utils' ? expression.object : expression;
  if (identifierName(node) === '_' && !code.script.variableOf(node)) return 'underscore';
  const id = idOfExport(code, node);
  return /^(?:underscore|ko|knockout|uiRegistry)$/.test(id ?? '') ? id : undefined;
}

/** The `x` of `$(x)`, also after calls that only deal with its events. */
function wrappedBy(code: Code, selection: Node): Node | undefined {
  const call = code.script.follow(selection);
  if (call.type !== 'CallExpression') return undefined;
  const { callee, arguments: given } = call;
  if (isJQuery(code, callee)) return given[0] && code.script.follow(given[0]);
  const isOnEvents =
    callee.type === 'MemberExpression' && /^(?:on|one|off|trigger)$/.test(keyOf(callee) ?? '');
  return isOnEvents ? wrappedBy(code, callee.object) : undefined;
}

function throughDelays(script: Script, use: Node): Node {
  const call = script.parentOf(use)!;
  const isWrapped =
    call.type === 'CallExpression' &&
    call.arguments[0] === use &&
    PASSES_THIS.test(lastName(call.callee) ?? '');
  return isWrapped ? throughDelays(script, call) : use;
}

function argumentAfter(call: Call, value: Node): Node | undefined {
  return call.arguments[call.arguments.indexOf(value as never) + 1];
}

function isThis(script: Script, node: Node): boolean {
  return script.follow(node).type === 'ThisExpression';
}
