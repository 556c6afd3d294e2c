import { contains, isFunction, type Node } from '../../../js/walk.ts';
import { resolveKnockout, templatesOf } from '../../configuration/fallback/index.ts';
import { textOf } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { idsIn, type IdUse } from '../../one-file/ids/index.ts';
import type { Code } from '../../one-file/scripts/index.ts';
import {
  definitionsIn,
  descendantsOf,
  exportedMethodsIn,
  hostOf,
  methodsAround,
  startUpsIn,
  type Method,
} from '../classes/index.ts';
import { dependentsOf, pagesStarting, placementsOf, waitingFor } from '../graph/index.ts';
import { QUOTE_VALUES, QuoteUses, type QuoteState, type QuoteValue } from './quote.ts';

/** A member that is read from a value of the quote, at a moment when Magento leaves that `null`. */
export interface NullRead {
  node: Node;
  name: QuoteValue;
  state: QuoteState;
}

/** Code that Magento runs while some values are `null`. `applies` is dear, so it is asked only about a fault. */
interface Moment {
  root: Node;
  names: readonly QuoteValue[];
  state: QuoteState;
  applies(name: QuoteValue): boolean;
}

const RENDERER = 'Magento_Checkout/js/view/payment/default';
const VALIDATORS = 'Magento_Checkout/js/model/payment/additional-validators';
const ORDER_ACTION =
  /^Magento_Checkout\/js\/(?:model\/place-order|action\/(?:place-order|select-payment-method|set-payment-information(?:-extended)?))$/;
/** By the time of these, a cart of virtual products has its billing address and its payment method. */
const ORDER_METHOD = /^(?:placeOrder|validate|getData|getPlaceOrderDeferredObject|afterPlaceOrder)$/;

export function nullReadsIn(view: View, code: Code): NullRead[] {
  if (!/(?:shipping|billing)Address|(?:shipping|[pP]ayment)Method/.test(code.script.code)) return [];
  const uses = new QuoteUses(view, code);
  const used = uses.namesUsed();
  const reads = new Map<Node, NullRead>();
  for (const { root, names, state, applies } of used.length ? momentsOf(view, code, uses) : []) {
    for (const name of names.filter((each) => used.includes(each))) {
      const node = uses.faultIn(root, name, state);
      if (node && !reads.has(node) && applies(name)) reads.set(node, { node, name, state });
    }
  }
  return [...reads.values()];
}

function* momentsOf(view: View, code: Code, uses: QuoteUses): Generator<Moment> {
  const { id, file, defines, requires, script } = code;
  const always = (): boolean => true;
  const names = QUOTE_VALUES;

  const loaders = (): string[] => waitingFor(view, file);
  const factory = id && defines[0]?.factory;
  if (factory && isFunction(factory)) {
    const isAtStart = (): boolean => loaders().some((each) => isStarted(view, each));
    yield { root: factory, names, state: 'start', applies: isAtStart };
    yield {
      root: factory,
      names,
      state: 'virtual',
      applies: () => loaders().some((each) => isRenderer(view, each)),
    };
  }
  for (const { call, factory: root } of requires) {
    const isAtOnce = script.parentOf(script.parentOf(call)!) === script.program;
    if (isAtOnce && isFunction(root))
      yield { root, names, state: 'start', applies: () => !id || pagesStarting(view, file).length > 0 };
  }
  for (const { fn: root, host } of startUpsIn(view, file)) {
    yield { root, names, state: 'virtual', applies: () => isRenderer(view, view.idOf(host)!) };
    yield { root, names, state: 'start', applies: () => isStartedOrExtended(view, view.idOf(host)!) };
  }

  for (const method of exportedMethodsIn(view, file)) {
    const [root, host] = [method.body!.fn, hostOf(view, method)];
    const applies = (name: QuoteValue): boolean => {
      const isShipping = name.startsWith('shipping');
      if (ORDER_ACTION.test(host)) return isShipping && !method.name;
      if (!isRenderer(view, host)) return isShipping && method.name === 'validate' && isValidator(view, host);
      if (isShipping && ORDER_METHOD.test(method.name)) return true;
      return runsOnChoice(view, method) || (!uses.isAwareOf(name) && isBound(view, method, isShipping));
    };
    yield { root, names, state: 'virtual', applies };
  }

  for (const name of names.filter((each) => each !== 'shippingAddress'))
    for (const root of uses.subscribersOf(name))
      yield { root, names: [name], state: 'reset', applies: always };
}

/** Whether a page makes the component as it opens. One that is only named in a setting is made later. */
function isStarted(view: View, id: string): boolean {
  const isStart = (use: IdUse): boolean =>
    /^(?:init|component)$/.test(use.kind) && view.resolve(use.id).path === id;
  return (
    placementsOf(view, id).some(({ component }) =>
      /^(?:children|components)$/.test(component.above?.key ?? ''),
    ) ||
    templatesOf(view)
      .values()
      .some((template) => idsIn(view, template).some(isStart))
  );
}

function isStartedOrExtended(view: View, id: string): boolean {
  return isStarted(view, id) || descendantsOf(view, id).some((file) => isStarted(view, view.idOf(file)!));
}

function isRenderer(view: View, id: string): boolean {
  const seen = new Set([id]);
  for (const each of seen) {
    const file = view.findFile(`${each}.js`);
    if (each === RENDERER) return true;
    const base = file && definitionsIn(view, file).find(({ isExported }) => isExported)?.base;
    if (base) seen.add(base.module.path);
  }
  return false;
}

function isValidator(view: View, id: string): boolean {
  return (
    id === VALIDATORS ||
    dependentsOf(view, id).some((file) => idsIn(view, file).some((use) => use.id === VALIDATORS))
  );
}

/** Magento's `selectPaymentMethod` calls `getData`, and the shopper picks a method before its address is asked for. */
function runsOnChoice(view: View, method: Method): boolean {
  if (method.name !== 'getData') return /^(?:selectPaymentMethod|getTitle|getCode)$/.test(method.name);
  return methodsAround(view, method).live.some(
    ({ name, body }) =>
      name === 'selectPaymentMethod' &&
      body?.references.values.script.membersNamed('getData').some((use) => contains(body.fn, use)),
  );
}

/**
 * Whether a renderer's own template calls a method as it is drawn, or with `orOnEvent`, on a click too.
 * A template that speaks of virtual carts may guard the call.
 */
function isBound(view: View, { file, name }: Method, orOnEvent: boolean): boolean {
  const call = new RegExp(String.raw`(?<![\w$])${RegExp.escape(name)}${orOnEvent ? '\\b' : '\\('}`);
  return idsIn(view, file).some(({ kind, id, setting }) => {
    const template = kind === 'knockout' && setting === 'template' && resolveKnockout(view, id).file;
    const text = template ? textOf(view, template) : '';
    return call.test(text) && !/virtual/i.test(text);
  });
}
