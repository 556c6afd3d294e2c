import type { AddToCartModules } from './add-to-cart.ts';
import type { CheckoutStepModules } from './checkout-steps.ts';
import type { CustomerModules } from './customer.ts';
import type { GridModules } from './grid.ts';
import type { MageModules } from './mage.ts';
import type { ModalModules } from './modal.ts';
import type { SwatchModules } from './swatches.ts';
import type { UiCoreModules } from './ui-core.ts';

export type { CatalogAddToCart, CatalogAddToCartOptions } from './add-to-cart.ts';
export type { CheckoutStep, StepNavigator } from './checkout-steps.ts';
export type { CustomerData, CustomerSections } from './customer.ts';
export type { GridColumn, GridColumnsControl } from './grid.ts';
export type { UrlBuilder, Wrapper } from './mage.ts';
export type { ConfirmConfig, Modal, ModalButton, ModalOptions } from './modal.ts';
export type { ConfigurableAttribute, ConfigurableConfig, GalleryImage, ProductPrices } from './product.ts';
export type { SwatchRenderer, SwatchRendererOptions } from './swatches.ts';
export type { UiRegistry } from './ui-core.ts';

/** What Magento's own modules export, by RequireJS id. */
export interface StockModules
  extends
    AddToCartModules,
    CheckoutStepModules,
    CustomerModules,
    GridModules,
    MageModules,
    ModalModules,
    SwatchModules,
    UiCoreModules {}
