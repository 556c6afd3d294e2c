import { functionMixin } from 'magemix';

/** Carries credit into the checkout from the cart page. */
export default functionMixin('Magento_Checkout/js/proceed-to-checkout', {
  after(_result, _config, element): void {
    // Loaded now, as the click leaves the page.
    import('../widgets/recommendations/credit/funnel.ts')
      .then(async (funnel) => {
        await new Promise((resolve) => element.addEventListener('click', resolve));
        funnel.reach('checkout');
      })
      .catch(() => {});
  },
});
