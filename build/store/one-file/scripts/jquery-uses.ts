import { identifierName, isFunction, keyOf, lastName, unwrap, type Node } from '../../../js/walk.ts';
import type { Code } from './code.ts';
import type { AmdCall } from './defines.ts';
import { ownerOfThis } from './wrappers.ts';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** These give a jQuery object whatever their arguments. */
const CHAINING =
  words(`add addBack addClass append appendTo children clone closest contents each empty end eq filter
  find first has hide insertAfter insertBefore last next nextAll not off on one parent parents prepend prependTo prev
  prevAll removeAttr removeClass show siblings slice toggleClass trigger wrap`);

/** jQuery's own members, in any version. Libraries wrap many of them, and so look like their makers. */
const OWN =
  words(`${[...CHAINING].join(' ')} after ajax andSelf animate attr before bind blur browser camelCase change
  click css cssHooks cssNumber cssProps data Deferred delay delegate detach die easing error escapeSelector event Event
  expr extend fadeIn fadeOut fn focus fx get height holdReady hover html htmlPrefilter index init innerHeight innerWidth
  is isArray isFunction isNumeric isWindow jquery length live load map nodeName now offset outerHeight outerWidth param
  parseHTML parseJSON position prop proxy ready remove removeData resize scroll scrollLeft scrollTop serialize size
  slideDown slideUp stop sub submit support swap text toggle trim type unbind undelegate unique unload val when width`);

const LONGEST_CHAIN = 50;

/** Each place that names a member which jQuery itself lacks, as `$.fn.modal`, `$.cookie` or `$.mage.__`. */
export function pluginUsesIn(code: Code): { name: string; node: Node }[] {
  if (!/\$|jquery/i.test(code.script.code)) return [];
  return code.script.all('MemberExpression').flatMap((node) => {
    const key = keyOf(node);
    const { object } = node;
    // A number is an index into a selection.
    if (!key || /^\d/.test(key) || OWN.has(key) || object.type === 'ThisExpression') return [];
    if (isJQuery(code, object)) return { name: `$.${key}`, node };
    if (isSelection(code, object)) return { name: `$.fn.${key}`, node };
    const holder = object.type === 'MemberExpression' && /^(?:fn|mage|ui)$/.test(keyOf(object) ?? '');
    return holder && isJQuery(code, object.object) ? { name: `$.${keyOf(object)}.${key}`, node } : [];
  });
}

export function isJQuery(code: Code, expression: Node): boolean {
  if (expression.type !== 'Identifier' && expression.type !== 'MemberExpression') return false;
  const { script } = code;
  const node = script.follow(expression);
  if (lastName(node) === 'jQuery') return true;
  const declaration = script.variableOf(node)?.defs[0];
  const owner = declaration?.node;
  if (declaration?.type !== 'Parameter' || !isFunction(owner)) return false;

  const isOwner = ({ factory }: AmdCall): boolean => factory === owner;
  const amd = code.defines.find(isOwner) ?? code.requires.find(isOwner);
  if (amd)
    return amd.dependencies.some(
      ({ id, parameter }) => id === 'jquery' && parameter === identifierName(node),
    );
  // As in `(function ($) {})(jQuery)` and `jQuery(function ($) {})`.
  const call = script.parentOf(owner);
  if (call?.type !== 'CallExpression') return false;
  if (call.callee !== owner)
    return identifierName(node) === '$' && /^(?:jQuery|ready)$/.test(lastName(call.callee) ?? '');
  const given = call.arguments[owner.params.indexOf(declaration.name)];
  return Boolean(given) && isJQuery(code, given!);
}

/** The `name` of a function that is written as `$.fn.name = function`. */
export function pluginNameOf(code: Code, fn: Node | undefined): string | undefined {
  const parent = fn && code.script.parentOf(fn);
  const member = parent?.type === 'AssignmentExpression' ? parent.left : undefined;
  if (member?.type !== 'MemberExpression' || member.object.type !== 'MemberExpression') return undefined;
  const isOnJQuery = keyOf(member.object) === 'fn' && isJQuery(code, member.object.object);
  return isOnJQuery ? (keyOf(member) ?? code.script.textOf(member.property)) : undefined;
}

export function isSelection(code: Code, expression: Node): boolean {
  const { script } = code;
  for (let node = unwrap(script.follow(expression)), steps = 0; steps < LONGEST_CHAIN; steps++) {
    if (node.type === 'MemberExpression')
      return (
        keyOf(node) === 'element' &&
        script.follow(node.object).type === 'ThisExpression' &&
        script.code.includes('.widget(')
      );
    if (node.type === 'ThisExpression') return pluginNameOf(code, ownerOfThis(script, node)) !== undefined;
    if (node.type !== 'CallExpression') break;
    const { callee } = node;
    if (isJQuery(code, callee)) return true;
    if (callee.type !== 'MemberExpression' || !CHAINING.has(keyOf(callee) ?? '')) break;
    node = unwrap(script.follow(callee.object));
  }
  return false;
}
