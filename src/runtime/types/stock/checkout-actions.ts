import type { MessageContainer } from './messages.ts';
import type { PaymentData, ShippingMethod } from './quote.ts';

export interface RedirectOnSuccess {
  redirectUrl: string;

  execute(): void;
  redirectToSuccessPage(): void;
}

// Callers use `done` and `fail`, which a native promise lacks.
type Request = JQuery.Promise<any>;

export interface CheckoutActionModules {
  'Magento_Checkout/js/action/place-order': (
    paymentData: PaymentData,
    messageContainer?: MessageContainer,
  ) => Request;
  'Magento_Checkout/js/action/redirect-on-success': RedirectOnSuccess;
  'Magento_Checkout/js/action/select-payment-method': (paymentMethod: PaymentData | null) => void;
  'Magento_Checkout/js/action/select-shipping-method': (shippingMethod: ShippingMethod | null) => void;
  'Magento_Checkout/js/action/set-billing-address': (messageContainer?: MessageContainer) => Request;
  'Magento_Checkout/js/action/set-payment-information': (
    messageContainer: MessageContainer,
    paymentData: PaymentData,
  ) => Request;
  'Magento_Checkout/js/action/set-payment-information-extended': (
    messageContainer: MessageContainer,
    paymentData: PaymentData,
    skipBilling?: boolean,
  ) => Request;
  'Magento_Checkout/js/action/set-shipping-information': () => Request;
}
