import { BuildError } from '../shared/errors.ts';
import { jsLayoutIn, mergedLayoutOf } from '../store/configuration/layout/index.ts';
import { checkOptions, loadOrderOf } from './check-options.ts';
import { createData, type Data } from './data/index.ts';
import { Loader } from './loader/index.ts';
import type { Factory } from './loader/requirejs.ts';
import type { StorefrontBase, StorefrontOptions } from './model.ts';
import { startHtml } from './mount.ts';
import { StorefrontError } from './page/failures.ts';
import { adopt } from './page/gaps.ts';
import { openPage } from './page/index.ts';
import type { Page } from './page/model.ts';
import { createShopper, printGlobals } from './shopper.ts';
import { openSite } from './site/index.ts';
import { reportSwallowed } from './swallowed.ts';
import { afterThisTest, shareCoverage, vitest } from './vitest/bridge.ts';
import { renameFolderFrames } from './vitest/folder-frames.ts';

/** One page of a store, in jsdom. */
export interface Storefront extends StorefrontBase {
  /** Products, customers, carts and so on. They are reverted on `close()`. */
  readonly data: Data;
}

/**
 * Opens a page of a store in jsdom, with RequireJS, the merged configuration and jQuery.
 *
 * @example
 * const storefront = await createStorefront({ project: '.' });
 * const addToCart = await storefront.load('Magento_Catalog/js/catalog-add-to-cart');
 * storefront.close();
 */
export async function createStorefront(options: StorefrontOptions = {}): Promise<Storefront> {
  checkOptions(options);
  if (vitest) renameFolderFrames();
  const page = openPage(await openSite(options), options);
  try {
    const storefront = await start(page, options);
    // For a test that never closes its storefront.
    afterThisTest(page.failures.throwUnreported.bind(page.failures));
    return storefront;
  } catch (error) {
    page.close();
    throw error;
  }
}

async function start(page: Page, options: StorefrontOptions): Promise<Storefront> {
  const { window, site, server, scheduler, failures } = page;
  shareCoverage(window);
  printGlobals(page, options);
  const loader = new Loader(page, loadOrderOf(options));
  reportSwallowed(page, loader);
  const shopper = createShopper(page, loader, options);
  await loader.start(options);
  const $ = loader.isWorstOrder ? jQueryToCome(page, loader) : await loader.load('jquery');

  let data: Storefront['data'] | undefined;
  let isClosed = false;

  const storefront: Storefront = {
    window,
    document: window.document,
    get $() {
      return loader.loaded('jquery') ?? $;
    },
    view: site.view,
    libraries: site.libraries,
    logs: page.logs,
    requests: server.requests,
    loadedFiles: server.loadedFiles,
    navigations: page.navigations,
    get data() {
      return (data ??= createData(storefront));
    },
    ...shopper,

    load: (id) => loader.load(id),
    stub: (id, value) => (loader.stub(id, value), value),
    define: (id: string, second: readonly string[] | Factory, third?: Factory) =>
      typeof second === 'function' ? loader.define(id, [], second) : loader.define(id, second, third!),
    appliedMixins: (target) => loader.appliedMixins(target),
    answer: (route, reply) => server.answer(route, reply),
    jsLayout(block, ...handles) {
      const layout = mergedLayoutOf(site.view, handles, options.without);
      if (layout.faults.length) throw new BuildError(...layout.faults);
      return jsLayoutIn(layout, block, window['BASE_URL']);
    },
    adopt: (value) => adopt(window, value),

    idle: (longestTimer) =>
      failures.guard(async () => {
        loader.release();
        await scheduler.idle(longestTimer);
        await loader.checkForCycles();
      }),

    async mount<Mounted extends Element>(html: string) {
      const first = await failures.guard(() => startHtml(page, loader, html));
      await storefront.idle();
      return first as Mounted;
    },

    close() {
      if (isClosed) return;
      isClosed = true;
      try {
        data?.revert();
      } finally {
        page.close();
      }
      failures.throwUnreported();
    },
  };
  if (options.html) await storefront.mount(options.html);
  return storefront;
}

/** Under the worst order jQuery is still on its way when a test gets its storefront, and may take `$` out of it. */
function jQueryToCome({ window }: Page, loader: Loader): JQueryStatic {
  window['requirejs'](['jquery']);
  function arrived(): JQueryStatic {
    if (loader.isLoaded('jquery')) return loader.loaded('jquery');
    throw new StorefrontError('Under the worst load order, jQuery arrives in the first load, mount or idle.');
  }
  return new Proxy((() => {}) as never, {
    apply: (_, self, values) => Reflect.apply(arrived(), self, values),
    get: (_, key) => Reflect.get(arrived(), key),
    set: (_, key, value) => Reflect.set(arrived(), key, value),
  });
}
