import { checkOptions } from './check-options.ts';
import { createData, type Data } from './data/index.ts';
import { Loader } from './loader/index.ts';
import type { Factory } from './loader/requirejs.ts';
import type { StorefrontBase, StorefrontOptions } from './model.ts';
import { startHtml } from './mount.ts';
import { adopt } from './page/gaps.ts';
import { openPage } from './page/index.ts';
import type { Page } from './page/model.ts';
import { createShopper, printGlobals } from './shopper.ts';
import { openSite } from './site/index.ts';
import { afterThisTest, shareCoverage } from './vitest/bridge.ts';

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
  const loader = new Loader(page);
  const shopper = createShopper(page, loader, options);
  await loader.start(options);

  let data: Storefront['data'] | undefined;
  let isClosed = false;

  const storefront: Storefront = {
    window,
    document: window.document,
    $: await loader.load('jquery'),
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
    adopt: (value) => adopt(window, value),

    idle: (longestTimer) =>
      failures.guard(async () => {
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
