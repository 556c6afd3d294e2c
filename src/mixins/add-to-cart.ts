import $ from 'jquery';
import { widgetMixin } from 'magemix';

interface Reply {
  form: JQuery;
  productIds: string[];
  response: { backUrl?: string };
}

/** Credits an add to cart to the unit that led to the product. */
export default widgetMixin('Magento_Catalog/js/catalog-add-to-cart', {
  before: {
    ajaxSubmit(form): void {
      const replied = new Promise<Reply>((resolve) => {
        $(document).on('ajax:addToCart', (_, reply?: Reply) => {
          if (reply?.form === form) resolve(reply);
        });
      });
      // Loaded during the request, as the reply may leave the page.
      Promise.all([import('../widgets/recommendations/credit/funnel.ts'), replied])
        .then(([funnel, { productIds, response }]) => {
          // Magento refuses a product by sending the shopper back to it.
          if (response.backUrl?.includes('/checkout/') ?? true) funnel.added(Number(productIds[0]));
        })
        .catch(() => {});
    },
  },
});
