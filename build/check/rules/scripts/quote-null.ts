import { nullReadsIn, type NullRead } from '../../../store/across/results/index.ts';
import { weigh } from '../../impact.ts';
import type { Rule } from '../../rule.ts';

export default {
  code: 'quote-null',
  summary: 'A member is read from a value of the quote while Magento leaves that null.',
  *checkCode(view, code) {
    for (const read of view.area === 'frontend' ? nullReadsIn(view, code) : []) {
      const { node, name, state } = read;
      const later = state === 'start' ? `, and subscribe to quote.${name} for the time when it is set` : '';
      const unless =
        state === 'virtual' && name !== 'paymentMethod' ? ', unless the store keeps it from such carts' : '';
      yield weigh(
        view,
        {
          severity: 'warning',
          file: code.file,
          span: code.spanOf(node),
          subject: [name],
          message: `"quote.${name}()" is null ${describeMoment(read)}. This code then throws${unless}.`,
          fix: `Test the value first, or read its members with "?."${later}.`,
        },
        'fails',
      );
    }
  },
} satisfies Rule;

function describeMoment({ name, state }: NullRead): string {
  if (name === 'shippingAddress') {
    const cart = state === 'virtual' ? 'in a cart of virtual products' : 'as the page starts';
    return `${cart}, if the customer has several addresses and no default one`;
  }
  if (state === 'start') return 'as the page starts';
  if (state === 'reset') {
    return name === 'billingAddress'
      ? 'for a subscriber each time that the shopper goes to change the address'
      : 'for a subscriber when the chosen method is no longer offered';
  }
  if (name === 'paymentMethod') return 'until the shopper has chosen a method';
  return `in a cart of virtual products${name === 'billingAddress' ? ', until a guest has entered the address' : ''}`;
}
