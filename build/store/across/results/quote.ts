import { exitsOf } from '../../../js/exits.ts';
import { isTested } from '../../../js/names.ts';
import { functionAt, propertyAt, unguardedUse } from '../../../js/unguarded.ts';
import {
  childrenOf,
  contains,
  isFunction,
  keyOf,
  lastName,
  type Node,
  type NodeOf,
} from '../../../js/walk.ts';
import type { View } from '../../model.ts';
import type { Code } from '../../one-file/scripts/index.ts';
import { Values } from '../mixins/index.ts';

/** The observables of Magento's quote that start as `null`. */
export const QUOTE_VALUES = ['shippingMethod', 'billingAddress', 'paymentMethod', 'shippingAddress'] as const;

export type QuoteValue = (typeof QUOTE_VALUES)[number];

/** `start` is as any checkout or cart opens, `virtual` is in a cart of virtual products, and `reset` in a subscriber. */
export type QuoteState = 'start' | 'virtual' | 'reset';

const QUOTE = 'Magento_Checkout/js/model/quote';
/** Calls that say nothing of the quote's addresses and shipping, unless the script itself defines them. */
const UNRELATED_CALL = /^(?:validate|getCode|isChecked|isPlaceOrderActionAllowed)$/;
const TELLS_OF_QUOTE = /virtual|^selected|FromData|^quote/i;

/** One script's uses of the quote. */
export class QuoteUses {
  readonly #values: Values;
  readonly #parameters: unknown[];

  constructor(view: View, code: Code) {
    this.#values = new Values(code);
    const { path } = view.resolve(QUOTE);
    this.#parameters = [...code.defines, ...code.requires].flatMap(({ dependencies, factory }) =>
      dependencies.flatMap(({ id, index }) => {
        const isQuote = isFunction(factory) && view.resolve(id, code.id).path === path;
        const parameter = isQuote && factory.params[index!];
        return (parameter && code.script.variableOf(parameter)) || [];
      }),
    );
  }

  /** The values that the script reads or subscribes to anywhere. */
  namesUsed(): QuoteValue[] {
    const calls = this.#parameters.length ? this.#values.script.all('CallExpression') : [];
    const used = new Set(calls.map((call) => this.#subscribedBy(call) ?? this.#memberAt(call.callee)));
    return QUOTE_VALUES.filter((name) => used.has(name));
  }

  /** The functions that are called with each new value. */
  subscribersOf(name: QuoteValue): Node[] {
    const { script } = this.#values;
    return script.all('CallExpression').flatMap((call) => {
      const isOwn = this.#subscribedBy(call) === name && call.arguments.length < 3;
      return (isOwn && call.arguments[0] && functionAt(script, call.arguments[0])) || [];
    });
  }

  /** Whether the script tests a value anywhere, or asks whether the cart is virtual. */
  isAwareOf(name: QuoteValue): boolean {
    const { script } = this.#values;
    return (
      /virtual/i.test(script.code) ||
      script
        .all('CallExpression', 'Identifier')
        .some((node) => isTested(script, node) && this.#readBy(node) === name)
    );
  }

  /** The first read of a member that throws if `root` runs while the value is `null`. */
  faultIn(root: Node, name: QuoteValue, state: QuoteState): Node | undefined {
    const values = this.#values;
    const { script } = values;
    const given =
      state === 'reset' && isFunction(root) && root.params[0] && script.variableOf(root.params[0]);
    const setter = new RegExp(`^(?:select|set|resolve|apply).*${name}`, 'i');
    return unguardedUse(script, root, {
      isValue: (node) => {
        const value = values.resolve(node);
        if (given && script.variableOf(value) === given) return !values.assignedTo(given).length;
        // A variable from outside holds the value of an earlier time.
        const owner = script.closest(value, isFunction);
        return this.#readBy(value) === name && (!owner || owner === root || !contains(owner, root));
      },
      supplies: (node) =>
        node.type === 'CallExpression' &&
        (setter.test(lastName(node.callee) ?? '') ||
          (node.arguments.length > 0 && this.#memberAt(node.callee) === name)),
      isUnrelated: (test) => this.#isUnrelated(test, name, state),
      runsCallbacks: (call) => {
        const isEager = !script.code.slice(call.start, call.end).includes('deferEvaluation');
        if (lastName(call.callee) === 'computed') return isEager;
        const source = this.#subscribedBy(call);
        // In a cart of virtual products, nothing changes the shipping.
        if (source)
          return (
            source !== name && state !== 'reset' && !(state === 'virtual' && source.startsWith('shipping'))
          );
        const isCallback = /^(?:require|done|then|always)$/.test(lastName(call.callee) ?? '');
        return isCallback && state === 'virtual' && name.startsWith('shipping');
      },
    });
  }

  #isUnrelated(test: Node, name: QuoteValue, state: QuoteState, depth = 0): boolean {
    const { script } = this.#values;
    const node = this.#values.resolve(test);
    const all = (nodes: Node[]): boolean =>
      depth < 12 && nodes.every((each) => this.#isUnrelated(each, name, state, depth + 1));
    switch (node.type) {
      case 'Literal':
        return true;
      case 'Identifier':
        return /^(?:window|checkoutConfig|undefined|event)$/.test(node.name);
      case 'UnaryExpression':
      case 'BinaryExpression':
      case 'LogicalExpression':
        return all(childrenOf(node));
      case 'MemberExpression':
        if (node.object.type === 'ThisExpression') return keyOf(node) === 'item';
        return !TELLS_OF_QUOTE.test(keyOf(node) ?? '') && all([node.object]);
      case 'CallExpression': {
        const member = this.#memberAt(node.callee);
        if (member === 'isVirtual') return state === 'start';
        if (member)
          return member !== name && state === 'virtual' && /^(?:billingAddress|paymentMethod)$/.test(member);
        const own = functionAt(script, node.callee);
        const isKnown = UNRELATED_CALL.test(lastName(node.callee) ?? '');
        if (isFunction(own) && !isKnown)
          return exitsOf(own).length === 1 && all([exitsOf(own)[0]!.value ?? own]);
        if (own) return !this.isAwareOf(name);
        return isKnown ? name.startsWith('shipping') : all([node.callee, ...node.arguments]);
      }
      default:
        return false;
    }
  }

  /** The `name` of `quote.name`, also where a variable or a member of `this` stands for that. */
  #memberAt(node: Node, isCallee = false): string | undefined {
    const { script } = this.#values;
    const first = script.follow(node);
    const member = (first.type === 'MemberExpression' && propertyAt(script, first)) || first;
    if (
      !isCallee &&
      member.type === 'CallExpression' &&
      this.#memberAt(member.callee, true) === 'getPaymentMethod'
    )
      return 'paymentMethod';
    const isOfQuote =
      member.type === 'MemberExpression' &&
      this.#parameters.includes(script.variableOf(script.follow(member.object)));
    return isOfQuote ? keyOf(member) : undefined;
  }

  #readBy(node: Node): string | undefined {
    const call = this.#values.resolve(node);
    return call.type === 'CallExpression' && !call.arguments.length ? this.#memberAt(call.callee) : undefined;
  }

  #subscribedBy({ callee }: NodeOf<'CallExpression'>): string | undefined {
    const isSubscription = callee.type === 'MemberExpression' && keyOf(callee) === 'subscribe';
    return isSubscription ? this.#memberAt(callee.object) : undefined;
  }
}
