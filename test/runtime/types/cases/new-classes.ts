import $ from 'jquery';
import 'jquery-ui-modules/widget';
import ko from 'ko';
import Payment from 'Magento_Checkout/js/view/payment/default';
import type { Observed, PaymentData } from 'magemix';
import Other from 'Other_Shop/js/view/fee';
import Component from 'uiComponent';
import { typeOf } from './assert.ts';

const Note = Component.extend({
  defaults: {
    template: 'Acme_Note/note',
    isOpen: false,
    lines: [],
    author: '' as Observed<string>,
    limits: { length: 200 },
  },
  isSaving: ko.observable(false),
  cache: {},
  initialize(config, element) {
    this._super();
    this.note = ko.observable();
    this.cache[config.id] = element;
  },
  initObservable() {
    // @ts-expect-error the original gives the component, which has a name
    this._super().name.toFixed();
    return this._super().observe(['isOpen', 'lines', 'author']);
  },
  save() {
    typeOf(this.author()).is<string>();
    typeOf(this.limits.length).is<number>();
    // @ts-expect-error it holds a boolean
    this.isSaving('yes');
    this.isOpen(!this.isOpen());
    this.lines([this.note()]);
    return $.ajax({ url: this.saveUrl, showLoader: true });
  },
});
new Note().note('Ring twice');
// @ts-expect-error the next step is called on the result
Component.extend({ initObservable() {} });

Payment.extend({
  getData() {
    typeOf(this._super()).is<PaymentData>();
    typeOf(this.token()).is<string>();
    return { ...this._super(), additional_data: { token: this.token() } };
  },
  token() {
    return `${this.getCode()}-1`;
  },
});
// @ts-expect-error an override without parameters keeps the method's type too
Payment.extend({ getCode: () => 1 });

Other.extend({
  initialize() {
    this._super();
    this.fee = ko.observable(0);
  },
});

$.widget('acme.qty', {
  options: { step: 1 },
  _create() {
    typeOf(this.options.step).is<number>();
    this.input = this.element.find(this.options.fromTemplate);
    this._on({ 'click .up': 'raise' });
  },
  _setOption(key, value) {
    // @ts-expect-error the key is a string
    this._super(1, value);
    this._super(key, value);
  },
  raise() {
    this.input.val(Number(this.input.val()) + this.options.step);
    $.cookie('qty', this.input.val());
  },
});
export default $.acme.qty;

$.widget('acme.list', {
  _create(this: { list: string[] }) {
    this.list = [];
  },
});

// @ts-expect-error no such method
$.parseJson('{}');
