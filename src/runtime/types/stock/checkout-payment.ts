import type { Component, ComponentClass } from '../component.ts';
import type { Undeclared } from '../hooks.ts';
import type { Computed, Observable } from '../knockout.ts';
import type { MessageContainer } from './messages.ts';
import type { PaymentData, QuoteTotals } from './quote.ts';

export interface PaymentView extends Component {
  activeMethod: string;
  isPaymentMethodsAvailable: Computed<boolean>;
  isVisible: Observable<boolean>;
  quoteIsVirtual: boolean;
  sortOrder: number;

  getFormKey(): string;
  hasShippingMethod(): boolean;
  navigate(): void;
}

/** The base of every payment method's renderer. */
export interface PaymentMethodView extends Component {
  isChecked: Computed<string | null>;
  isPlaceOrderActionAllowed: Observable<boolean>;
  isRadioButtonVisible: Computed<boolean>;
  item: { method: string; title: string } & Undeclared;
  messageContainer: MessageContainer;
  redirectAfterPlaceOrder: boolean;

  afterPlaceOrder(): void;
  createMessagesComponent(): this;
  disposeSubscriptions(): void;
  getBillingAddressFormName(): string;
  getCode(): string;
  getData(): PaymentData;
  getPlaceOrderDeferredObject(): JQuery.Promise<any>;
  getTitle(): string;
  initChildren(): this;
  placeOrder(data?: unknown, event?: Event | JQuery.Event): boolean;
  selectPaymentMethod(): boolean;
  validate(): boolean;
}

/** The base of every row of the order summary. */
export interface AbstractTotal extends Component {
  getFormattedPrice(price: number | string): string;
  getTotals(): QuoteTotals;
  isFullMode(): boolean;
}

export interface CheckoutPaymentModules {
  'Magento_Checkout/js/view/payment': ComponentClass<PaymentView>;
  'Magento_Checkout/js/view/payment/default': ComponentClass<PaymentMethodView>;
  'Magento_Checkout/js/view/summary/abstract-total': ComponentClass<AbstractTotal>;
}
