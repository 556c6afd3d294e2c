import { widgetMixin, type CatalogAddToCart, type Mixin, type WidgetClass } from 'magemix';
import { typeOf } from './assert.ts';

declare function isAllowed(form: JQuery, limit: number): Promise<boolean>;
const cart = 'Magento_Catalog/js/catalog-add-to-cart';

// An async `around` suits a method that returns nothing.
const mixin = widgetMixin('Magento_Catalog/js/catalog-add-to-cart', {
  options: { confirmAbove: 10 },
  around: {
    async submitForm(proceed, form) {
      if (await isAllowed(form, this.options.confirmAbove)) proceed();
    },
  },
});
typeOf(mixin).is<Mixin<WidgetClass<CatalogAddToCart>>>();
export default mixin;

// `this` has the widget's members, the mixin's options and what it adds.
widgetMixin(cart, {
  options: { bindSubmit: false, limit: 3, seen: [], last: null },
  add: {
    clicks: 0,
    describe(sku: string) {
      return `${sku} ${this.clicks} ${this.options.limit}`;
    },
  },
  before: {
    submitForm(form) {
      typeOf(form).is<JQuery>();
      typeOf(this.element).is<JQuery>();
      typeOf(this.options.limit).is<number>();
      typeOf(this.options.bindSubmit).is<boolean>();
      typeOf(this.describe('a')).is<string>();
      this.options.seen.push('a');
      this.options.last = form;
      this.clicks++;
      this._on({ click: (event) => event.preventDefault(), 'change input': 'submitForm' });
      // @ts-expect-error no such option
      void this.options.limt;
      // @ts-expect-error no such method
      this.submitFrom(form);
      // @ts-expect-error the original is `proceed`
      this._super();
    },
    _redirect: (url) => [`${url}#top`],
  },
  after: {
    isLoaderEnabled(enabled) {
      typeOf(this.describe('a')).is<string>();
      return enabled && this.clicks > 0;
    },
  },
});

// `add` may come last, even after a hook whose result depends on `this`.
widgetMixin(cart, {
  replace: {
    isLoaderEnabled() {
      return this.isSlow();
    },
  },
  add: {
    isSlow() {
      return this.options.bindSubmit;
    },
  },
});

// Nested options merge, and callbacks in options get their parameters.
widgetMixin('Magento_Swatches/js/swatch-renderer', {
  options: { classes: { soldOut: 'sold-out', loader: 'spin' }, gallerySwitchStrategy: 'prepend' },
  after: {
    _OnClick(_, option, widget) {
      option.addClass(this.options.classes.soldOut);
      typeOf(widget.getProductId()).is<string | null>();
      typeOf(this.options.gallerySwitchStrategy).is<'replace' | 'prepend'>();
    },
  },
});
widgetMixin('Magento_Ui/js/modal/modal', {
  options: {
    question: 'Close?',
    type: 'slide',
    buttons: [
      {
        text: 'Done',
        click(event) {
          this.closeModal(event);
        },
      },
    ],
  },
  around: {
    closeModal(proceed) {
      typeOf(this.options.question).is<string>();
      return confirm(this.options.question) ? proceed() : this.element;
    },
  },
});

// `export` chooses the widget.
widgetMixin('mage/menu', { export: 'menu', options: { delay: 0 }, after: { toggle() {} } });
widgetMixin('mage/menu', { export: 'navigation', after: { setMaxItems() {}, toggle() {} } });
// @ts-expect-error only the other widget has it
widgetMixin('mage/menu', { export: 'menu', after: { setMaxItems() {} } });

// @ts-expect-error the replaced arguments have the wrong type
widgetMixin(cart, { before: { _redirect: () => [1] } });
// @ts-expect-error `proceed` takes the method's arguments
widgetMixin(cart, { around: { _redirect: (proceed) => proceed(1) } });
// @ts-expect-error a property is not a method
widgetMixin(cart, { before: { widgetName() {} } });
// @ts-expect-error a nested option keeps its type
widgetMixin('mage/collapsible', { options: { icons: { header: 1 } } });
// @ts-expect-error a widget has no `defaults`
widgetMixin(cart, { defaults: {} });
// @ts-expect-error the caller gets no element
widgetMixin('Magento_Ui/js/modal/modal', { around: { openModal: async (proceed) => proceed() } });
// @ts-expect-error an option keeps its set of values
widgetMixin('Magento_Ui/js/modal/modal', { options: { type: 'drawer' } });
