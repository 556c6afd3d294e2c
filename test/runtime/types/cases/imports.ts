import 'domReady!';
import rates from 'Other_Shop/js/rates';
import { anything } from 'Other_Shop/js/named';
import quote from 'Magento_Checkout/js/model/quote';
import customerData from 'Magento_Customer/js/customer-data';
import confirm from 'Magento_Ui/js/modal/confirm';
import validate from 'jquery/validate';
import ko, { observable } from 'ko';
import cookies from 'mage/cookies';
import * as storage from 'mage/storage';
import $t from 'mage/translate';
import { build } from 'mage/url';
// @ts-expect-error no such member
import { biuld } from 'mage/url';
import utils from 'mageUtils';
import type {
  ComponentClass,
  Observable,
  Quote,
  ShippingMethod,
  UiClass,
  UiElement,
  UiRegistry,
} from 'magemix';
import priceUtils from 'priceUtils';
import template from 'text!Acme_Shop/template/a.html';
import Class from 'uiClass';
import Element from 'uiElement';
import layout from 'uiLayout';
import registry from 'uiRegistry';
import { typeOf } from './assert.ts';
import card from './card.html?raw';
// @ts-expect-error a misspelt file is still missed
import { typeOf as misspelt } from './asert.ts';
// @ts-expect-error so is a package that is not installed
import absent from 'not-installed';

void [biuld, misspelt, absent];

typeOf(quote).is<Quote>();
typeOf(quote.shippingMethod()).is<ShippingMethod | null>();
typeOf($t('a')).is<string>();
typeOf(build('a')).is<string>();
typeOf(storage.get('a')).is<JQuery.jqXHR>();
typeOf(customerData.get('customer')().firstname).is<string | undefined>();
typeOf(customerData.get('acme')()).is<any>();
confirm({ content: 'Sure?', actions: { confirm() {} } });

typeOf(Class).is<ComponentClass<UiClass>>();
typeOf(Element).is<ComponentClass<UiElement>>();
typeOf(registry).is<UiRegistry>();
typeOf(priceUtils.formatPrice(1)).is<string>();
typeOf(ko.observable(1)).is<Observable<number>>();
typeOf(observable('a')).is<Observable<string>>();
typeOf(ko.pureComputed(() => quote.isVirtual())()).is<boolean>();
typeOf(ko.unwrap(quote.shippingMethod)).is<ShippingMethod | null>();
typeOf(ko.observableArray([1]).first()).is<number | undefined>();
ko.observableArray([]).push('a');
quote.shippingMethod.subscribe((method) => typeOf(method).is<ShippingMethod | null>());
// @ts-expect-error an observable keeps its type
quote.shippingMethod('flatrate');

typeOf(template).is<string>();
typeOf(card).is<string>();
typeOf(rates).is<any>();
typeOf(anything).is<any>();
typeOf(validate).is<any>();
typeOf(cookies).is<any>();
typeOf(utils).is<any>();
typeOf(layout).is<any>();
typeOf(window.checkoutConfig.payment.acme).is<any>();

export async function lazily(): Promise<void> {
  const url = await import('mage/url');
  typeOf(url.build('a')).is<string>();
  typeOf(url.default.build('a')).is<string>();
  typeOf((await import('mage/translate')).default('a')).is<string>();
  typeOf((await import('Other_Shop/js/rates')).default).is<any>();
}
