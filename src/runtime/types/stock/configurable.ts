import type { Undeclared } from '../hooks.ts';
import type { Widget, WidgetClass } from '../widget.ts';
import type { PriceFormat } from './price.ts';
import type { ConfigurableAttribute, ConfigurableConfig, GalleryImage, ProductPrices } from './product.ts';

/** An attribute's drop-down, with what the widget attaches to it. */
export interface ConfigurableSelect extends HTMLSelectElement {
  attributeId?: string;
  childSettings?: ConfigurableSelect[];
  config?: ConfigurableAttribute;
  nextSetting?: ConfigurableSelect;
  prevSetting?: ConfigurableSelect;
}

export interface ConfigurableOptions {
  gallerySwitchStrategy: 'replace' | 'prepend';
  mediaGalleryInitial: GalleryImage[] | null;
  mediaGallerySelector: string;
  normalPriceLabelSelector: string;
  /** Compiled on creation. */
  optionTemplate: string | ((data: object) => string);
  parentImage?: string;
  priceFormat: PriceFormat;
  priceHolderSelector: string;
  qtyInfo: string;
  selectorProduct: string;
  selectorProductPrice: string;
  selectSimpleProduct: string;
  settings: JQuery<ConfigurableSelect>;
  slyOldPriceSelector: string;
  spConfig: ConfigurableConfig & { attributes: Record<string, ConfigurableAttribute> };
  state: Record<string, string | false>;
  superSelector: string;
  tierPriceBlockSelector: string;
  tierPriceTemplate: string;
  tierPriceTemplateSelector: string;
  values: Record<string, string>;
}

export interface Configurable extends Widget<ConfigurableOptions> {
  inputSimpleProduct: JQuery;
  simpleProduct?: string;

  _addFotoramaVideoEvents(isInitial: boolean): void;
  _calculatePrice(config: { allowedProducts?: string[] }): ProductPrices;
  _changeProductImage(): void;
  _clearSelect(element: ConfigurableSelect): void;
  /** Called with the drop-down as `this`. The widget is `event.data`. */
  _configure(event: JQuery.TriggeredEvent): void;
  _configureElement(element: ConfigurableSelect): void;
  _configureForValues(): void;
  _displayNormalPriceLabel(): void;
  _displayRegularPriceBlock(optionId?: string): void;
  _displayTierPriceBlock(optionId?: string): void;
  _fillSelect(element: ConfigurableSelect): void;
  _fillState(): void;
  _getAllowedProductWithMinPrice(allowedProducts: string[]): string | Record<string, never>;
  _getAttributeOptions(attributeId: string): ConfigurableAttribute['options'] | undefined;
  _getOptionLabel(option: { label: string } & Undeclared): string;
  /** Not in 2.4.6. */
  _getPriceBoxElement(): JQuery;
  _getPrices(): { prices?: ProductPrices };
  _getSimpleProductId(element: ConfigurableSelect): string | undefined;
  _initializeOptions(): void;
  _onGalleryLoaded(element: JQuery): void;
  _overrideDefaults(): void;
  _parseQueryParams(queryString: string): void;
  _reloadPrice(): void;
  _resetChildren(element: ConfigurableSelect): void;
  _setChildSettings(): void;
  _setImageIndex(images: GalleryImage[]): GalleryImage[];
  _setInitialOptionsLabels(): void;
  _setupChangeEvents(): void;
  _setValuesByAttribute(): void;
  _sortImages(images: GalleryImage[]): GalleryImage[];
}

export interface ConfigurableModules {
  'Magento_ConfigurableProduct/js/configurable': WidgetClass<Configurable>;
}
