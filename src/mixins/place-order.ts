import { functionMixin } from 'magemix';

/** Records the purchase and settles the credit. Payment methods with an action of their own use this model too. */
export default functionMixin('Magento_Checkout/js/model/place-order', {
  after(request): void {
    Promise.all([import('../widgets/recommendations/credit/funnel.ts'), request])
      .then(([funnel, reply]) => {
        // Only a placed order is answered with a number.
        if (/^\d+$/.test(reply)) funnel.reach('order', { orderId: `${reply}` });
      })
      .catch(() => {});
  },
});
