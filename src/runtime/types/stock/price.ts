import type { Undeclared } from '../hooks.ts';
import type { Widget, WidgetClass } from '../widget.ts';
import type { ProductPrices } from './product.ts';

export interface PriceFormat {
  decimalSymbol?: string;
  groupLength?: number;
  groupSymbol?: string;
  integerRequired?: number | boolean;
  pattern?: string;
  precision?: number;
  requiredPrecision?: number;
}

export interface PriceUtils {
  deepClone<Value>(obj: Value): Value;
  findOptionId(element?: Element | JQuery): string | undefined;
  formatPrice(amount: number | string, format?: PriceFormat, isShowSign?: boolean): string;
  formatPriceLocale(amount: number | string, format?: PriceFormat, isShowSign?: boolean): string;
  strPad(string: string, times: number): string;
}

export interface PriceBoxOptions {
  priceConfig: Undeclared | null;
  prices: ProductPrices;
  priceTemplate: string;
  productId: number | null;
}

export interface PriceBox extends Widget<PriceBoxOptions> {
  cache: { additionalPriceObject?: Record<string, ProductPrices>; displayPrices: ProductPrices };
  qtyInfo: string;

  getPrice(priceKey: string): number | undefined;
  onUpdatePrice(event: JQuery.TriggeredEvent, prices?: Record<string, ProductPrices>): void;
  reloadPrice(): void;
  setDefault(prices: ProductPrices): void;
  updatePrice(newPrices?: Record<string, ProductPrices>): void;
  updateProductTierPrice(): void;
  _setDefaultsFromDataSet(): void;
  _setDefaultsFromPriceConfig(): void;
}

export interface PriceModules {
  'Magento_Catalog/js/price-box': WidgetClass<PriceBox>;
  'Magento_Catalog/js/price-utils': PriceUtils;
}
