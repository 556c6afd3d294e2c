import type { Widget, WidgetClass } from '../widget.ts';

export interface CatalogAddToCartOptions {
  addToCartButtonDisabledClass: string;
  addToCartButtonSelector: string;
  addToCartButtonTextAdded: string;
  addToCartButtonTextDefault: string;
  addToCartButtonTextWhileAdding: string;
  bindSubmit: boolean;
  messagesSelector: string;
  minicartSelector: string;
  processStart: string | null;
  processStop: string | null;
  productInfoResolver: (form: JQuery) => object[];
  productStatusSelector: string;
}

export interface CatalogAddToCart extends Widget<CatalogAddToCartOptions> {
  ajaxSubmit(form: JQuery): void;
  disableAddToCartButton(form: JQuery): void;
  enableAddToCartButton(form: JQuery): void;
  isLoaderEnabled(): boolean | string | null;
  submitForm(form: JQuery): void;
  _bindSubmit(): void;
  _redirect(url: string): void;
}

export interface AddToCartModules {
  'Magento_Catalog/js/catalog-add-to-cart': WidgetClass<CatalogAddToCart>;
}
