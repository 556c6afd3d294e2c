import type { Undeclared } from '../hooks.ts';
import type { Widget, WidgetClass } from '../widget.ts';
import type { ConfigurableAttribute, ConfigurableConfig, GalleryImage, ProductPrices } from './product.ts';

export interface SwatchRendererOptions {
  classes: {
    attributeClass: string;
    attributeInput: string;
    attributeLabelClass: string;
    attributeOptionsWrapper: string;
    attributeSelectedOptionLabelClass: string;
    loader: string;
    moreButton: string;
    optionClass: string;
    selectClass: string;
  };
  controlLabelId: string;
  enableControlLabel: boolean;
  gallerySwitchStrategy: 'replace' | 'prepend';
  inProductList: boolean;
  /** `_init` turns `attributes` into a sorted array, and keeps the original as `mappedAttributes`. */
  jsonConfig: ConfigurableConfig & {
    attributes: ConfigurableAttribute[];
    mappedAttributes: Record<string, ConfigurableAttribute>;
  };
  jsonSwatchConfig: Undeclared;
  jsonSwatchImageSizeConfig?: Undeclared;
  mediaCache: Undeclared;
  mediaCallback: string;
  mediaGalleryInitial: GalleryImage[];
  mediaGallerySelector: string;
  moreButtonText: string;
  normalPriceLabelSelector: string;
  numberToShow: number | false;
  onlySwatches: boolean;
  qtyInfo: string;
  selectorProduct: string;
  selectorProductPrice: string;
  selectorProductTile: string;
  showTooltip?: number;
  slyOldPriceSelector: string;
  tierPriceBlockSelector: string;
  tierPriceTemplate: string;
  tierPriceTemplateSelector: string;
  useAjax: boolean;
}

export interface SwatchRenderer extends Widget<SwatchRendererOptions> {
  inProductList: boolean;
  optionsMap: Record<string, Record<string, { price: number; products: string[] }>>;
  productForm: JQuery;
  xhr?: JQuery.jqXHR | null;

  disableSwatchForOutOfStockProducts(): void;
  getProduct(): string | null | undefined;
  getProductId(): string | null;
  updateBaseImage(images: GalleryImage[], context: JQuery, isInProductView: boolean): void;
  _addFotoramaVideoEvents(isInitial: boolean): void;
  _CalcProducts($skipAttributeId?: number): string[];
  _determineProductData(): { productId: string; isInProductView: boolean };
  _DisableProductMediaLoader($this: JQuery): void;
  _EmulateSelected(selectedAttributes: Record<string, string | number>): void;
  _EmulateSelectedByAttributeId(selectedAttributes: Record<string, string | number>): void;
  _EnableProductMediaLoader($this: JQuery): void;
  _EventListener(): void;
  _getAllowedProductWithMinPrice(allowedProducts: string[]): string | Record<string, never>;
  _getAttributeCodeById(attributeId: string | number): string | number;
  _getNewPrices(): ProductPrices;
  _getPrices(newPrices: ProductPrices | undefined, displayPrices: ProductPrices): ProductPrices;
  _getSelectedAttributes(): Record<string, string>;
  _getSelectedOptionPriceIndex(): string | undefined;
  _loadMedia(): void;
  _LoadProductMedia(): void;
  _OnChange($this: JQuery, $widget: this): void;
  _OnClick($this: JQuery, $widget: this): void;
  _onGalleryLoaded(element: JQuery): void;
  _OnMoreClick($this: JQuery): void;
  _onQtyChanged(): void;
  _ProductMediaCallback($this: JQuery, response: Undeclared, isInProductView: boolean): void;
  _Rebuild(): void;
  _RenderControls(): void;
  _RenderFormInput(config: ConfigurableAttribute): string;
  _RenderSwatchOptions(config: ConfigurableAttribute, controlId: string): string;
  _RenderSwatchSelect(config: ConfigurableAttribute, chooseText: string): string;
  _Rewind(controls: JQuery): void;
  _setImageIndex(images: GalleryImage[]): GalleryImage[];
  _setImageType(images: GalleryImage[]): GalleryImage[];
  _setPreSelectedGallery(): void;
  _sortAttributes(): void;
  _sortImages(images: GalleryImage[]): GalleryImage[];
  _toggleCheckedAttributes($this: JQuery, $wrapper: JQuery): void;
  _UpdatePrice(): void;
  _XhrKiller(): void;
}

export interface SwatchModules {
  'Magento_Swatches/js/swatch-renderer': WidgetClass<SwatchRenderer>;
}
