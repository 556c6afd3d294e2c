import type { ComponentClass } from '../component.ts';
import type { Undeclared } from '../hooks.ts';
import type { Computed, Observable, UiArray } from '../knockout.ts';
import type { CheckoutStep } from './checkout-steps.ts';
import type { UiForm } from './form.ts';
import type { Modal } from './modal.ts';
import type { QuoteAddress, ShippingMethod } from './quote.ts';

export interface ShippingView extends UiForm {
  countryOptions?: Undeclared;
  errorValidationMessage: Observable<string | false>;
  isCustomerLoggedIn: Observable<boolean>;
  isFormInline: boolean;
  isFormPopUpVisible: Observable<boolean>;
  isLoading: Observable<boolean>;
  isNewAddressAdded: Observable<boolean>;
  isSelected: Computed<string | null>;
  popUpForm: Undeclared;
  quoteIsVirtual: boolean;
  rates: UiArray<ShippingMethod>;
  saveInAddressBook: number | boolean;
  shippingFormTemplate: string;
  shippingMethodItemTemplate: string;
  shippingMethodListTemplate: string;
  sortOrder: number;
  visible: Observable<boolean>;

  getPopUp(): Modal;
  navigate(step?: CheckoutStep): void;
  onClosePopUp(): void;
  saveNewAddress(): void;
  selectShippingMethod(shippingMethod: ShippingMethod): boolean;
  setShippingInformation(): void;
  showFormPopUp(): void;
  triggerShippingDataValidateEvent(): void;
  validateShippingInformation(): boolean;
}

export interface BillingAddressView extends UiForm {
  actionsTemplate: string;
  canUseCancelBillingAddress: Computed<QuoteAddress | null>;
  canUseShippingAddress: Computed<boolean | null>;
  currentBillingAddress: Observable<QuoteAddress | null>;
  customerHasAddresses: boolean;
  dataScopePrefix: string;
  detailsTemplate: string;
  formTemplate: string;
  isAddressDetailsVisible: Observable<boolean>;
  isAddressFormVisible: Observable<boolean>;
  isAddressSameAsShipping: Observable<boolean>;
  saveInAddressBook: Observable<number | boolean>;
  selectedAddress: Observable<QuoteAddress | null>;

  addressOptionsText(address: QuoteAddress): string;
  cancelAddressEdit(): void;
  editAddress(): void;
  getCode(parent: Undeclared): string;
  getCountryName(countryId: string): string;
  getCustomAttributeLabel(attribute: string | Undeclared): string;
  getCustomAttributeOptionLabel(attributeCode: string, value: any): string | undefined;
  /** Unlike other components' `initialize`, this one returns nothing. */
  initialize(config?: Undeclared): any;
  needCancelBillingAddressChanges(): void;
  restoreBillingAddress(): void;
  updateAddress(): void;
  updateAddresses(force?: boolean): void;
  useShippingAddress(): boolean;
}

export interface CheckoutAddressModules {
  'Magento_Checkout/js/view/billing-address': ComponentClass<BillingAddressView>;
  'Magento_Checkout/js/view/shipping': ComponentClass<ShippingView>;
}
