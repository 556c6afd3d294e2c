// What Magento puts on `window` and on jQuery. Each comes in through `extends`, so that a project may
// declare the same name with a type of its own.
/// <reference types="jquery" />

declare namespace Magemix {
  type Loose = Record<string, any>;

  interface WindowMembers {
    BASE_URL: string;
    /** Only on the cart and checkout pages. */
    checkoutConfig: any;
    /** The minicart's settings. */
    checkout: any;
  }

  interface Mage extends Loose {
    __(text: string): string;
    translate: {
      add(phrase: string | Record<string, string>, translation?: string): void;
      translate(text: string): string;
    };
    catalogAddToCart: import('magemix').ModuleValue<'Magento_Catalog/js/catalog-add-to-cart'>;
    modal: import('magemix').ModuleValue<'Magento_Ui/js/modal/modal'>;
    SwatchRenderer: import('magemix').ModuleValue<'Magento_Swatches/js/swatch-renderer'>;
  }

  interface Validator extends Loose {
    addMethod(
      name: string,
      method: (this: any, value: any, element: any, params: any) => unknown,
      message?: string | ((this: any, ...args: any[]) => string),
    ): void;
  }

  interface JQueryStaticMembers {
    cookieStorage: any;
    localStorage: any;
    mage: Mage;
    ui: any;
    validator: Validator;
    widget: import('magemix').WidgetFactory;
    Widget: import('magemix').WidgetClass<import('magemix').Widget>;
  }

  interface JQueryMembers {
    catalogAddToCart: import('magemix').WidgetPlugin<import('magemix').CatalogAddToCart>;
    mage(name: string, config?: object): JQuery;
    modal: import('magemix').WidgetPlugin<import('magemix').Modal>;
    valid(): boolean;
  }
}

interface Window extends Magemix.WindowMembers {}
interface JQueryStatic extends Magemix.JQueryStaticMembers {}
interface JQuery<TElement = HTMLElement> extends Magemix.JQueryMembers {}
