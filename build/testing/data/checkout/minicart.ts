import { mageInit } from '../markup.ts';
import { defineFixture, FixtureError, type Fixture } from '../model.ts';
import { setSection } from '../page.ts';
import { merge } from '../values.ts';
import { cartFixture } from './cart.ts';
import type { Minicart, MinicartValues } from './model.ts';

/** What Magento_Tax adds in PHP, with its default settings. */
const SUBTOTAL = {
  children: {
    'subtotal.totals': { config: { display_cart_subtotal_incl_tax: 0, display_cart_subtotal_excl_tax: 1 } },
  },
};

export const minicartFixture: Fixture<MinicartValues, Minicart> = defineFixture({
  name: 'minicart',
  defaults: (): MinicartValues => ({ cart: undefined }),
  apply({ cart: given }, context): Minicart {
    const jsLayout = context.storefront.jsLayout('minicart');
    if (!jsLayout) {
      throw new FixtureError(
        'The layout has no block "minicart". It takes a store, with a theme that keeps the block.',
      );
    }
    const cart = given ?? context.latest(cartFixture) ?? context.apply(cartFixture);
    if (!cart.section) {
      throw new FixtureError(
        "The minicart's cart must be a whole one. Make it with data.cart(), and pass that or '$alias$'.",
      );
    }
    setSection(context, 'cart', cart.section);
    const totals = jsLayout['components']?.minicart_content?.children?.['subtotal.container']?.children;
    if (totals?.subtotal?.children?.['subtotal.totals']) totals.subtotal = merge(totals.subtotal, SUBTOTAL);
    return { cart, jsLayout, html: minicartHtml(jsLayout) };
  },
});

function minicartHtml(jsLayout: object): string {
  const dialog = { appendTo: '[data-block=minicart]', triggerTarget: '.showcart', buttons: [] };
  return `<div data-block="minicart" class="minicart-wrapper" ${mageInit({ 'Magento_Ui/js/core/app': jsLayout })}>
    <a class="action showcart" href="/checkout/cart/" data-bind="scope: 'minicart_content'">
      <span class="counter-number" data-bind="text: getCartParam('summary_count')"></span>
    </a>
    <div class="block-minicart" data-role="dropdownDialog" ${mageInit({ dropdownDialog: dialog })}>
      <div id="minicart-content-wrapper" data-bind="scope: 'minicart_content'">
        <!-- ko template: getTemplate() --><!-- /ko -->
      </div>
    </div>
  </div>`;
}
