import type { Undeclared } from '../hooks.ts';
import type { MessageContainer } from './messages.ts';
import type { PaymentData, QuoteAddress, ShippingMethod } from './quote.ts';

export interface CheckoutDataResolver {
  applyBillingAddress(): void;
  applyShippingAddress(isEstimatedAddress?: boolean): void;
  getShippingAddressFromCustomerAddressList(): QuoteAddress | undefined;
  resolveBillingAddress(): void;
  resolveEstimationAddress(): void;
  resolvePaymentMethod(): void;
  resolveShippingAddress(): void;
  resolveShippingRates(ratesData: ShippingMethod[]): void;
}

export interface FullScreenLoader {
  startLoader(): void;
  stopLoader(forceStop?: boolean): void;
}

interface PaymentValidator {
  validate(hideError?: boolean): boolean;
}

export interface AdditionalValidators {
  getValidators(): PaymentValidator[];
  registerValidator(validator: PaymentValidator): void;
  validate(hideError?: boolean): boolean;
}

export interface OrderPayload extends Undeclared {
  billingAddress?: QuoteAddress | null;
  cartId: string;
  email?: string | null;
  paymentMethod: PaymentData;
}

export interface ShippingPayload extends Undeclared {
  addressInformation: Undeclared & {
    billing_address: QuoteAddress | null;
    shipping_address: QuoteAddress;
    shipping_carrier_code: string;
    shipping_method_code: string;
  };
}

export interface CheckoutModelModules {
  'Magento_Checkout/js/model/checkout-data-resolver': CheckoutDataResolver;
  'Magento_Checkout/js/model/full-screen-loader': FullScreenLoader;
  'Magento_Checkout/js/model/payment/additional-validators': AdditionalValidators;
  'Magento_Checkout/js/model/place-order': (
    serviceUrl: string,
    payload: OrderPayload,
    messageContainer?: MessageContainer,
  ) => JQuery.Promise<any>;
  'Magento_Checkout/js/model/shipping-save-processor/payload-extender': (
    payload: ShippingPayload,
  ) => ShippingPayload;
}
