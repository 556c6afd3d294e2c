// Extensions add keys to the checkout's data, so each of those types is open. `Quote` itself is not.
import type { Undeclared } from '../hooks.ts';
import type { Observable } from '../knockout.ts';
import type { PriceFormat } from './price.ts';

export interface QuoteAddress extends Undeclared {
  city?: string;
  company?: string;
  countryId?: string;
  email?: string;
  firstname?: string;
  lastname?: string;
  postcode?: string | null;
  region?: string;
  regionCode?: string | null;
  regionId?: string | number;
  street?: string[];
  telephone?: string;

  canUseForBilling(): boolean;
  getCacheKey(): string;
  getKey(): string;
  getType(): string;
  isDefaultBilling(): boolean;
  isDefaultShipping(): boolean;
  isEditable(): boolean;
}

export interface ShippingMethod extends Undeclared {
  amount?: number;
  carrier_code: string;
  carrier_title?: string;
  method_code: string;
  method_title?: string;
}

export interface PaymentData extends Undeclared {
  additional_data?: Undeclared | null;
  extension_attributes?: Undeclared;
  method: string;
}

export interface QuoteTotals extends Undeclared {
  items: Undeclared[];
  total_segments: ({ code: string; title: string; value: number | string | null } & Undeclared)[];
}

export interface Quote {
  billingAddress: Observable<QuoteAddress | null>;
  guestEmail: string | null;
  paymentMethod: Observable<PaymentData | null>;
  shippingAddress: Observable<QuoteAddress | null>;
  shippingMethod: Observable<ShippingMethod | null>;
  totals: Observable<QuoteTotals>;

  getBasePriceFormat(): PriceFormat;
  getCalculatedTotal(): number;
  getItems(): Undeclared[];
  getPaymentMethod(): Observable<PaymentData | null>;
  getPriceFormat(): PriceFormat;
  getQuoteId(): string;
  getStoreCode(): string;
  getTotals(): Observable<QuoteTotals>;
  /** Not in 2.4.6. */
  isPersistent(): boolean;
  isVirtual(): boolean;
  setCollectedTotals(code: string, value: number): void;
  setPaymentMethod(paymentMethodCode: PaymentData | null): void;
  setTotals(data: QuoteTotals): void;
}

export interface QuoteModules {
  'Magento_Checkout/js/model/quote': Quote;
}
