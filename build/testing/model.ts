import type { ModuleId, ModuleValue } from '../../src/runtime/types/modules.ts';
import type { PageArea } from '../shared/areas.ts';
import type { LoaderConfig } from '../shared/loader-config.ts';
import type { View } from '../store/model.ts';

export interface StorefrontOptions {
  /** A Magento root. By default `MAGENTO_ROOT`; `false` means none, so only the stand-ins. */
  store?: string | false | undefined;
  area?: PageArea | undefined;
  /** As `Vendor/name`. By default the one that `magemix explain` picks. */
  theme?: string | undefined;
  /**
   * A project, a hand-written module or theme, a folder of these, or a list. Each is installed in the store, and a
   * project is compiled in memory.
   */
  project?: string | readonly string[] | undefined;
  /** Folders of modules that are built already or written by hand, by name. Installed before `project`. */
  modules?: Record<string, string> | undefined;
  /** Modules whose `requirejs-config.js` and layout XML are left out, and so their mixins and components. */
  without?: readonly string[] | undefined;
  /** Static files that win over all others: AMD source by id, or any text by its path with the extension. */
  files?: Record<string, string> | undefined;
  /** More loader configuration, merged last. A string is the text of a `requirejs-config.js`. */
  config?: ExtraConfig | readonly ExtraConfig[] | undefined;
  /** Whether to load the store's `deps`, as a real page does. Those of the other options always load. */
  deps?: boolean | undefined;
  /**
   * With `worst`, scripts arrive in the order that is hardest on custom code, of those that a browser may see. By
   * default `MAGEMIX_LOAD_ORDER`, or else `usual`.
   */
  loadOrder?: 'usual' | 'worst' | undefined;
  /** The content of `<body>`, mounted before the storefront is handed over. */
  html?: string | undefined;
  /** The page's address, or its path on `https://store.test/`. */
  url?: string | undefined;
  /** Set on `window` before any script runs. */
  globals?: Record<string, unknown> | undefined;
  translations?: Record<string, string> | undefined;
  cookies?: Record<string, string> | undefined;
  customerData?: Record<string, object> | undefined;
  checkoutConfig?: object | undefined;
  /** Keeps the page's console out of Node's. It is in `logs` either way. */
  silent?: boolean | undefined;
}

export type ExtraConfig = string | Partial<LoaderConfig>;

export type StorefrontWindow = Window & typeof globalThis & Record<string, any>;

/** A storefront without its `data`, which is made from this. */
export interface StorefrontBase {
  readonly window: StorefrontWindow;
  readonly document: Document;
  /** The page's jQuery, which `load('jquery')` gives too. */
  readonly $: JQueryStatic;
  /** The store as this page sees it, with the project installed. Without a store it has only that. */
  readonly view: View;
  /** Whose loader and libraries run. */
  readonly libraries: 'store' | 'stand-ins';
  /** What the page wrote to its console. */
  readonly logs: readonly LogEntry[];
  /** The requests that the page made, in order, apart from those for static files. */
  readonly requests: readonly SentRequest[];
  /** The static files that the page fetched, such as `mage/translate.js`. */
  readonly loadedFiles: readonly string[];
  /** The addresses that the page tried to leave for. It stays where it is. */
  readonly navigations: readonly string[];

  /** A module, with its mixins applied. Rejects at once, naming the culprit, if it cannot load. */
  load<Id extends ModuleId>(id: Id): Promise<ModuleValue<Id>>;
  /** Puts a value in place of a module that has not been loaded yet. No mixins apply to it. */
  stub<Value>(id: string, value: Value): Value;
  /** Defines a module that has not been loaded yet, in place of its file if it has one. Mixins apply to it. */
  define(id: string, factory: (...modules: any[]) => unknown): void;
  define(id: string, dependencies: readonly string[], factory: (...modules: any[]) => unknown): void;
  /** The ids of the mixins that have been applied to a target so far, in order. */
  appliedMixins(target: string): string[];

  /**
   * Adds HTML to `<body>`, starts its `data-mage-init`, `x-magento-init` and `data-bind`, and waits for
   * `idle()`. Gives the first element.
   */
  mount<Mounted extends Element = HTMLElement>(html: string): Promise<Mounted>;
  /**
   * Waits until no file, answer or timer of up to `longestTimer` ms (100) is pending, so that templates have
   * rendered. Rejects if the page has failed meanwhile.
   */
  idle(longestTimer?: number): Promise<void>;

  /**
   * A block's `jsLayout`, merged from the layout XML of the store, its theme and the projects. It is what
   * `Magento_Ui/js/core/app` takes. `handles` are the page's after `default`, such as
   * `checkout_cart_index`. It gives `undefined` if the page has no such block.
   */
  jsLayout(block: string, ...handles: string[]): Record<string, any> | undefined;

  /** A section as `setCustomerData` or the `customerData` option gave it, which is what the server would send. */
  getCustomerData(section: string): object | undefined;
  /** Sets a section, or removes it with `undefined`. It works before and after `customer-data` has loaded. */
  setCustomerData(section: string, data: object | undefined): void;
  /** Replaces `window.checkoutConfig`, or removes it. Checkout modules read it as they load. */
  setCheckoutConfig(config: object | undefined): void;
  /** Sets a cookie, or removes it with `undefined`. */
  setCookie(name: string, value: string | undefined): void;
  /** Adds phrases to the dictionary, before or after `mage/translate` has loaded. */
  setTranslations(phrases: Record<string, string>): void;
  /** A deep copy made of the page's own objects and arrays, as its `instanceof Array` expects. */
  adopt<Value>(value: Value): Value;

  /**
   * Answers matching requests, however they are sent. The latest answer that matches wins.
   *
   * @example
   * storefront.answer('POST /checkout/cart/add/*', { backUrl: null });
   * storefront.answer(/graphql/, () => new Response('', { status: 500 }));
   */
  answer(route: Route, reply: Reply | ((request: SentRequest) => Reply | Promise<Reply>)): Answer;

  /** Stops the page and its timers. Throws what went wrong in it, if no call has reported that yet. */
  close(): void;
}

/**
 * A string is `[METHOD ]path` or a whole address, where `*` stands for anything; its query and a final `/`
 * need not be given. A regular expression is tested on the whole address.
 */
export type Route = string | RegExp | ((request: SentRequest) => boolean);

/** A string is sent as it is, a `Response` with its status and headers, and anything else as JSON. */
export type Reply = Response | string | number | boolean | object | null;

export interface Answer {
  /** Those that it has answered. */
  readonly requests: readonly SentRequest[];
  remove(): void;
}

export interface SentRequest {
  via: 'fetch' | 'xhr' | 'beacon' | 'element' | 'websocket';
  method: string;
  url: string;
  path: string;
  query: Record<string, string>;
  /** By lower-case name. */
  headers: Record<string, string>;
  /** As text; a form is given URL-encoded. */
  body: string;
  /** The body's fields, if it is JSON or a form. */
  data: any;
}

export interface LogEntry {
  level: 'debug' | 'log' | 'info' | 'warn' | 'error';
  text: string;
}
