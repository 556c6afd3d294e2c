import $ from 'jquery';
import 'jquery-ui-modules/widget';
import wrapper from 'mage/utils/wrapper';
import type { ComponentClass, GridColumn, MembersFor, ModuleValue, PaymentData } from 'magemix';
import Component from 'uiComponent';
import { typeOf } from './assert.ts';

export const columns = (target: ModuleValue<'Magento_Ui/js/grid/controls/columns'>) =>
  target.extend({
    defaults: { minVisible: 2, locked: ['sku'] },
    initialize() {
      this._super();
      return this;
    },
    isDisabled(column) {
      typeOf(column).is<GridColumn>();
      typeOf(this.locked).is<string[]>();
      typeOf(this._super()).is<boolean>();
      // @ts-expect-error the original takes a column
      this._super('sku');
      return this._super() || this.isLocked(column);
    },
    countVisible() {
      typeOf(this.isLocked(this.elems()[0]!)).is<boolean>();
      typeOf(this._super()).is<number>();
      return this._super() - this.locked.length;
    },
    isLocked(column: GridColumn) {
      return this.locked.includes(column.index);
    },
  });

const Counter = Component.extend({
  defaults: { step: 2 },
  next(from: number) {
    return from + this.step;
  },
});
typeOf(new Counter().next(1)).is<number>();
typeOf(Counter.extend({ defaults: { step: 3 } })().observe('a').step).is<number>();
// @ts-expect-error an override keeps the method's type
Counter.extend({ next: (from) => String(from) });

export const unknown = (target: ComponentClass) =>
  target.extend({
    defaults: { fee: 1 },
    getValue(scale) {
      return this._super() * scale + this.fee + this.anything;
    },
  });

export const cart = (target: ModuleValue<'Magento_Catalog/js/catalog-add-to-cart'>) => {
  $.widget('mage.catalogAddToCart', target, {
    options: { limit: 2 },
    submitForm(form) {
      typeOf(form).is<JQuery>();
      typeOf(this.options.limit).is<number>();
      // @ts-expect-error a widget's `_super` passes on no arguments by itself
      this._super();
      this._super.apply(this, arguments);
      this._superApply(arguments);
      return this._super(form);
    },
  });
  return $.mage.catalogAddToCart;
};

export const gallery = (target: ModuleValue<'Other_Shop/js/gallery'>) =>
  $.widget('other.gallery', target, {
    open(image) {
      return this._super(image, this.options.anything, this.anything);
    },
  });

const badge = $.widget('acme.badge', {
  options: { label: 'New' },
  timer: null,
  _create() {
    this.timer = this._delay('render', 10);
    // @ts-expect-error the count is a number
    this.render('2');
  },
  render(count: number) {
    return this.element.text(`${this.options.label} ${count}`);
  },
});
typeOf(badge({}, document.body).options.label).is<string>();

const columnMembers = {
  defaults: { locked: ['sku'] },
  isDisabled(column) {
    typeOf(column).is<GridColumn>();
    return this._super() || this.isLocked(column);
  },
  countVisible() {
    typeOf(this._super()).is<number>();
    return this._super();
  },
  isLocked(column) {
    return this.locked.includes(column.index);
  },
} satisfies MembersFor<'Magento_Ui/js/grid/controls/columns'>;
export const apart = (target: ModuleValue<'Magento_Ui/js/grid/controls/columns'>) =>
  target.extend(columnMembers);

const cartMembers = {
  options: { limit: 2 },
  submitForm(form) {
    typeOf(form).is<JQuery>();
    if (this.options.limit) this._super(form);
  },
} satisfies MembersFor<'Magento_Catalog/js/catalog-add-to-cart'>;
$.widget('mage.catalogAddToCart', $.mage.catalogAddToCart, cartMembers);
$.widget('other.gallery', $.other.gallery, {
  open(image) {
    return this._super(image);
  },
} satisfies MembersFor<'Other_Shop/js/gallery'>);

export const order = (target: ModuleValue<'Magento_Checkout/js/action/place-order'>) => {
  // @ts-expect-error the promise is dropped
  wrapper.wrap(target, (original) => void original());
  return wrapper.wrap(target, (original, payment, messages) => {
    typeOf(payment).is<PaymentData>();
    typeOf(original.apply(null, [payment])).is<ReturnType<typeof target>>();
    return original(payment, messages);
  });
};

export const steps = (target: ModuleValue<'Magento_Checkout/js/model/step-navigator'>) => {
  target.setHash = wrapper.wrapSuper(target.setHash, function (hash) {
    // @ts-expect-error a hash is a string
    this._super(1);
    this._super(hash.toLowerCase());
  });
  return wrapper.extend(target, { isProcessed: (original, code) => code === 'a' || original() });
};

export const loose = (target: any) => [
  wrapper.wrap(target, (original, first) => original(first)),
  wrapper.extend(target, { load: (original, first) => original(first) }),
];

$.validator.addMethod('acme-sku', (value, element) => value === element.dataset.sku, $.mage.__('Wrong SKU'));
$('#a')
  .modal({ type: 'slide', closed: (event) => event.type })
  .modal('openModal');
typeOf($('#a').priceBox('instance')?.qtyInfo).is<string | undefined>();
