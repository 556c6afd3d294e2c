import type { Check, Result } from '../support/benchmark.ts';
import { load, times } from '../support/gateway-load.ts';
import { REPLY, withGateway } from '../support/gateway-servers.ts';
import { simulateShoppers } from '../support/gateway-shoppers.ts';

const PAGES = 10_000;
const PRODUCTS = 2000;
const PAGE_FIELDS = ['sku', 'pageType', 'categoryId', 'store', 'currency'];

/** How much `upstream.contextFields` saves. The run is over before any entry expires. */
export async function gatewayHits(folder: string): Promise<Result> {
  const bodies = simulateShoppers(PAGES, PRODUCTS).map((request) => JSON.stringify(request));
  const hitRate = (contextFields?: string[], pages: number = PAGES): Promise<number> =>
    withGateway(
      folder,
      async (gateway, upstream) => {
        let wrong = 0;
        const next = times(pages, (index) => bodies[index]!);
        await load(`${gateway.url}/recommendations`, 1, next, (_, body) => (wrong += Number(body !== REPLY)));
        if (wrong) throw new Error(`The gateway gave ${wrong} wrong replies.`);
        return 1 - upstream.calls / pages;
      },
      { contextFields },
    );

  const checks: Check[] = [
    { label: 'with the whole context', value: await hitRate() },
    { label: 'without the histories', value: await hitRate([...PAGE_FIELDS, 'cartSkus']) },
    { label: 'without the histories or the cart', value: await hitRate(PAGE_FIELDS), atLeast: 0.8 },
    { label: 'the same, in the first 1,000 views', value: await hitRate(PAGE_FIELDS, 1000) },
  ];
  return { title: "The gateway's hit rate for 10,000 simulated views of 2,000 products", rows: [], checks };
}
