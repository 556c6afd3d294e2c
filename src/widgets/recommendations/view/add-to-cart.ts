// Loaded at the first press of a card's button.
import CatalogAddToCart from 'catalogAddToCart';
import $ from 'jquery';
import type { Product } from '../types.ts';

const OUTCOME_SHOWN_MS = 3000;
const NOTHING = ':not(*)';
const INSTANCE = 'magemixAddToCart';
const FINISHED = 'magemixFinished';

interface MagentoWidget {
  submitForm(form: JQuery): void;
  disableAddToCartButton(form: JQuery): void;
  enableAddToCartButton(form: JQuery): void;
}

interface Reply {
  form: JQuery;
  response: { backUrl?: string };
}

interface Redirect {
  form: JQuery;
  redirectParameters: string[];
}

export interface Adding {
  product: Product;
  /** The cookie's, since a page from the cache has another shopper's key in it. */
  formKey?: string;
  cartUrl: string;
  /** How long to wait for the store's answer, in milliseconds. */
  timeout: number;
  onAdded(): void;
}

/** Hands a card's form to Magento's own widget, so that the store's mixins on it apply, and shows the outcome. */
export async function submit(form: JQuery, adding: Adding): Promise<void> {
  const field = form.find('[name=form_key]');
  const formKey = adding.formKey || ($('[name=form_key]').val() as string);
  (field.length ? field : $('<input type="hidden" name="form_key">').appendTo(form)).val(formKey);

  if (!form.data(INSTANCE)) form.data(INSTANCE, attach(form, adding));
  // A mixin may stop here, or ask the shopper first.
  form.attr('data-status', 'ready');
  (form.data(INSTANCE) as MagentoWidget).submitForm(form);
  if (form.attr('data-status') === 'adding') await new Promise((resolve) => form.one(FINISHED, resolve));
}

function attach(form: JQuery, { product, cartUrl, timeout, onAdded }: Adding): MagentoWidget {
  form.data('productSku', product.sku);
  // Magento's widget would write over the button's labels, and over the stock status of the page's own product.
  const options = { bindSubmit: false, addToCartButtonSelector: NOTHING, productStatusSelector: NOTHING };
  const widget: MagentoWidget = new CatalogAddToCart(options, form[0]);

  // Magento calls these around its request. So do mixins that send a request of their own, and no event.
  const { disableAddToCartButton: disable, enableAddToCartButton: enable } = widget;
  widget.disableAddToCartButton = (...args) => {
    form.attr('data-status', 'adding');
    // The request goes on, since Magento reloads the page when one is cancelled. A late answer is still shown.
    const timer = setTimeout(() => finish(form, 'failed'), timeout);
    form.one(FINISHED, () => clearTimeout(timer));
    disable.apply(widget, args);
  };
  widget.enableAddToCartButton = (...args) => {
    if (form.attr('data-status') === 'adding') finish(form, 'ready');
    enable.apply(widget, args);
  };

  $(document).on('ajax:addToCart ajax:addToCart:error', ({ type }, reply?: Reply) => {
    if (reply?.form?.[0] !== form[0]) return;
    const backUrl = reply!.response?.backUrl;
    // Magento reports a refusal by sending the shopper to the product's page, where the message is shown.
    const isAdded = type === 'ajax:addToCart' && (!backUrl || backUrl === cartUrl);
    finish(form, isAdded ? 'added' : 'failed');
    if (!isAdded) return;
    onAdded();
    // The module's own mixin does this too, unless the store has replaced Magento's widget. It counts once.
    import('../credit/funnel.ts').then((funnel) => funnel.added(product.id)).catch(() => {});
  });
  // On the cart page, Magento loads the page twice, and the first load can take the message. With a fragment in the
  // address, even an empty one, it loads the page once.
  $('body').on('catalogCategoryAddToCartRedirect', (_event, redirect: Redirect) => {
    if (redirect.form[0] === form[0]) redirect.redirectParameters.push('');
  });
  return widget;
}

function finish(form: JQuery, status: 'added' | 'failed' | 'ready'): void {
  form.attr('data-status', status).triggerHandler(FINISHED);
  setTimeout(() => {
    if (form.attr('data-status') === status) form.attr('data-status', 'ready');
  }, OUTCOME_SHOWN_MS);
}
