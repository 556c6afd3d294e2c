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

  /** Magento's widgets by name, as in `$.mage.modal` and `$(element).modal()`. */
  interface Widgets {
    catalogAddToCart: import('magemix').ModuleValue<'Magento_Catalog/js/catalog-add-to-cart'>;
    collapsible: import('magemix').ModuleValue<'mage/collapsible'>;
    configurable: import('magemix').ModuleValue<'Magento_ConfigurableProduct/js/configurable'>;
    modal: import('magemix').ModuleValue<'Magento_Ui/js/modal/modal'>;
    priceBox: import('magemix').ModuleValue<'Magento_Catalog/js/price-box'>;
    sidebar: import('magemix').ModuleValue<'Magento_Checkout/js/sidebar'>;
    SwatchRenderer: import('magemix').ModuleValue<'Magento_Swatches/js/swatch-renderer'>;
    validation: import('magemix').ModuleValue<'mage/validation'>;
    menu: import('magemix').WidgetClass<import('magemix').Menu>;
  }

  type Plugins = {
    [Name in keyof Widgets]: import('magemix').WidgetPlugin<
      Widgets[Name] extends { prototype: infer Instance } ? Instance : Loose
    >;
  };

  interface Mage extends Widgets, Loose {
    __(text: string): string;
    translate: {
      add(phrase: string | Record<string, string>, translation?: string): void;
      translate(text: string): string;
    };
  }

  interface Validator extends Loose {
    addMethod(
      name: string,
      method: (this: any, value: any, element: any, params: any) => unknown,
      message?: string | ((this: any, ...args: any[]) => string),
    ): void;
  }

  interface JQueryStaticMembers {
    /** `$.widget('acme.qty', ...)` makes `$.acme.qty`. */
    [namespace: Lowercase<string>]: any;
    /** This is no function, so a misspelt method such as `$.parseJson` is still an error. */
    [namespace: string]: Loose;
    async: any;
    cookie: any;
    cookieStorage: any;
    localStorage: any;
    mage: Mage;
    parseQuery: any;
    removeCookie: any;
    ui: any;
    validator: Validator;
    widget: import('magemix').WidgetFactory;
    Widget: import('magemix').WidgetClass<import('magemix').Widget>;
  }

  /** The other plugins that Magento's storefront scripts commonly call. */
  type UntypedPlugin =
    | 'accordion'
    | 'applyBindings'
    | 'calendar'
    | 'datepicker'
    | 'decorate'
    | 'dropdownDialog'
    | 'loader'
    | 'sortable'
    | 'tabs'
    | 'validate';

  interface AjaxSettings {
    /** Shows Magento's spinner until the reply comes. */
    showLoader?: boolean;
    loaderContext?: unknown;
  }

  interface JQueryMembers extends Plugins, Record<UntypedPlugin, any> {
    mage(name: string, config?: object): JQuery;
    valid(): boolean;
  }
}

declare namespace JQuery {
  interface AjaxSettings<TContext = any> extends Magemix.AjaxSettings {}
  interface UrlAjaxSettings<TContext = any> extends Magemix.AjaxSettings {}
}

interface Window extends Magemix.WindowMembers {}
interface JQueryStatic extends Magemix.JQueryStaticMembers {}
interface JQuery<TElement = HTMLElement> extends Magemix.JQueryMembers {}
