import type { Loader } from './loader/index.ts';
import type { StorefrontBase, StorefrontOptions } from './model.ts';
import { adopt } from './page/gaps.ts';
import type { Page } from './page/model.ts';

type Setters = Pick<
  StorefrontBase,
  'setCookie' | 'getCustomerData' | 'setCustomerData' | 'setCheckoutConfig' | 'setTranslations'
>;

const FORM_KEY = 'MagemixFormKey00';
const CUSTOMER_DATA = 'Magento_Customer/js/customer-data';
const SECTION_CONFIG = 'Magento_Customer/js/section-config';
const SECTION_NAMES = ['messages', 'customer', 'cart', 'wishlist', 'compare-products', 'directory-data'];
const CLIENT_SIDE_SECTIONS = ['checkout-data', 'cart-data'];

/** The variables that Magento's templates print into every page of an area. */
export function printGlobals({ window, site }: Page, { globals = {} }: StorefrontOptions): void {
  const base = `${window.location.origin}/`;
  const shared = { BASE_URL: `${base}admin/`, LOCALE: 'en-US', FORM_KEY };
  const storefront = {
    BASE_URL: base,
    cookiesConfig: { secure: true },
    checkout: {
      baseUrl: base,
      shoppingCartUrl: `${base}checkout/cart/`,
      checkoutUrl: `${base}checkout/`,
      updateItemQtyUrl: `${base}checkout/sidebar/updateItemQty/`,
      removeItemUrl: `${base}checkout/sidebar/removeItem/`,
      customerLoginUrl: `${base}customer/account/login/`,
      imageTemplate: 'Magento_Catalog/product/image_with_borders',
      minicartMaxItemsVisible: 5,
      maxItemsToDisplay: 10,
      websiteId: '1',
      storeId: '1',
      storeGroupId: '1',
    },
    authenticationPopup: {
      baseUrl: base,
      autocomplete: 'off',
      customerRegisterUrl: `${base}customer/account/create/`,
      customerForgotPasswordUrl: `${base}customer/account/forgotpassword/`,
      customerLoginUrl: `${base}customer/ajax/login/`,
    },
  };
  Object.assign(
    window,
    adopt(window, { ...shared, ...(site.view.area === 'frontend' && storefront), ...globals }),
  );
}

/** What the server knows of the visitor, and the means to change it while the page runs. */
export function createShopper(page: Page, loader: Loader, options: StorefrontOptions): Setters {
  const { window, server } = page;
  const sections = new Map(Object.entries(options.customerData ?? {}));
  const phrases = { ...options.translations };
  let customerData: { set(name: string, data: object): void } | undefined;
  let dictionary: { add(phrases: object): void } | undefined;

  server.generated.set('js-translation.json', () => JSON.stringify(phrases));
  loader.whenLoaded('mage/translate', () => {
    dictionary = window['jQuery'].mage?.translate;
    dictionary?.add(phrases);
  });

  // A page's own x-magento-init starts these two.
  loader.whenLoaded(SECTION_CONFIG, (module) => {
    const lists = { baseUrls: [window['BASE_URL']], sectionNames: SECTION_NAMES };
    module[SECTION_CONFIG]?.(
      adopt(window, { ...lists, clientSideSections: CLIENT_SIDE_SECTIONS, sections: {} }),
    );
  });
  loader.whenLoaded(CUSTOMER_DATA, (module) => {
    if (loader.isWorstOrder) startLate(page, loader, module, () => startCustomerData(module));
    else startCustomerData(module);
  });
  function startCustomerData(module: any): void {
    const sectionLoadUrl = `${window['BASE_URL']}customer/section/load/`;
    const lifetimes = { cookieLifeTime: '3600', expirableSectionLifetime: 60, expirableSectionNames: [] };
    module[CUSTOMER_DATA]?.(adopt(window, { sectionLoadUrl, ...lifetimes }));
    customerData = module;
    for (const [name, data] of sections) module.set(name, adopt(window, data));
  }
  server.answer('GET */customer/section/load', ({ query }) => {
    const names = query['sections']?.split(',') ?? [...sections.keys()];
    return Object.fromEntries(names.map((name) => [name, sections.get(name) ?? {}]));
  });

  const setters: Setters = {
    setCookie(name, value) {
      const expiry = value === undefined ? '; max-age=0' : '';
      window.document.cookie = `${encodeURIComponent(name)}=${encodeURIComponent(value ?? '')}; path=/${expiry}`;
    },
    getCustomerData: (name) => sections.get(name),
    setCustomerData(name, data) {
      if (data) sections.set(name, data);
      else sections.delete(name);
      customerData?.set(name, adopt(window, data ?? {}));
    },
    setCheckoutConfig(config) {
      if (config) window['checkoutConfig'] = adopt(window, config);
      else delete window['checkoutConfig'];
    },
    setTranslations(added) {
      Object.assign(phrases, added);
      dictionary?.add(added);
    },
  };
  for (const [name, value] of Object.entries({ form_key: FORM_KEY, ...options.cookies })) {
    setters.setCookie(name, value);
  }
  if (options.checkoutConfig) setters.setCheckoutConfig(options.checkoutConfig);
  return setters;
}

/** Starts customer data as late as a page may, unless one of Magento's own modules needs it sooner. */
function startLate(
  { scheduler }: Page,
  loader: Loader,
  module: Record<string, any>,
  start: () => void,
): void {
  let isStarted = false;
  function startOnce(): void {
    if (isStarted) return;
    isStarted = true;
    start();
  }
  for (const name of ['set', 'invalidate']) {
    const method = module[name];
    module[name] = function (this: unknown, ...values: unknown[]) {
      if (loader.isLoadingStock) startOnce();
      return method.apply(this, values);
    };
  }
  // Once Magento is starting components it has asked for this one too, and starts each in a timer.
  if (loader.isLoaded('mage/apply/main')) scheduler.startTimer(startOnce, 0);
  else scheduler.last(startOnce);
}
