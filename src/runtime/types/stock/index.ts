import type { AddToCartModules } from './add-to-cart.ts';
import type { CheckoutActionModules } from './checkout-actions.ts';
import type { CheckoutAddressModules } from './checkout-addresses.ts';
import type { CheckoutModelModules } from './checkout-models.ts';
import type { CheckoutPaymentModules } from './checkout-payment.ts';
import type { CheckoutStepModules } from './checkout-steps.ts';
import type { CollapsibleModules } from './collapsible.ts';
import type { ConfigurableModules } from './configurable.ts';
import type { CustomerModules } from './customer.ts';
import type { FormModules } from './form.ts';
import type { GridModules } from './grid.ts';
import type { MageModules } from './mage.ts';
import type { MenuModules } from './menu.ts';
import type { MessageModules } from './messages.ts';
import type { MinicartModules } from './minicart.ts';
import type { ModalModules } from './modal.ts';
import type { PriceModules } from './price.ts';
import type { QuoteModules } from './quote.ts';
import type { SwatchModules } from './swatches.ts';
import type { UiCoreModules } from './ui-core.ts';
import type { ValidationModules } from './validation.ts';

export type { CatalogAddToCart, CatalogAddToCartOptions } from './add-to-cart.ts';
export type { RedirectOnSuccess } from './checkout-actions.ts';
export type { BillingAddressView, ShippingView } from './checkout-addresses.ts';
export type {
  AdditionalValidators,
  CheckoutDataResolver,
  FullScreenLoader,
  OrderPayload,
  ShippingPayload,
} from './checkout-models.ts';
export type { AbstractTotal, PaymentMethodView, PaymentView } from './checkout-payment.ts';
export type { CheckoutStep, StepNavigator } from './checkout-steps.ts';
export type { Collapsible, CollapsibleOptions } from './collapsible.ts';
export type { Configurable, ConfigurableOptions, ConfigurableSelect } from './configurable.ts';
export type { CustomerData, CustomerSections } from './customer.ts';
export type { FormElement, UiForm } from './form.ts';
export type { GridColumn, GridColumnsControl } from './grid.ts';
export type { MageStorage, UrlBuilder, Wrapper } from './mage.ts';
export type { Menu, MenuNavigation, MenuNavigationOptions, MenuOptions } from './menu.ts';
export type { MessageContainer } from './messages.ts';
export type { Minicart, Sidebar, SidebarOptions } from './minicart.ts';
export type { ConfirmConfig, Modal, ModalButton, ModalOptions } from './modal.ts';
export type { PriceBox, PriceBoxOptions, PriceFormat, PriceUtils } from './price.ts';
export type { ConfigurableAttribute, ConfigurableConfig, GalleryImage, ProductPrices } from './product.ts';
export type { PaymentData, Quote, QuoteAddress, QuoteTotals, ShippingMethod } from './quote.ts';
export type { SwatchRenderer, SwatchRendererOptions } from './swatches.ts';
export type { UiRegistry } from './ui-core.ts';
export type { UiValidator, Validation, ValidationOptions } from './validation.ts';

/** What Magento's own modules export, by RequireJS id. */
export interface StockModules
  extends
    AddToCartModules,
    CheckoutActionModules,
    CheckoutAddressModules,
    CheckoutModelModules,
    CheckoutPaymentModules,
    CheckoutStepModules,
    CollapsibleModules,
    ConfigurableModules,
    CustomerModules,
    FormModules,
    GridModules,
    MageModules,
    MenuModules,
    MessageModules,
    MinicartModules,
    ModalModules,
    PriceModules,
    QuoteModules,
    SwatchModules,
    UiCoreModules,
    ValidationModules {}
