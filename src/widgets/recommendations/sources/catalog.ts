import { load } from '../data/find.ts';
import { cart, views } from '../data/storage.ts';
import { queryProducts, urlKey } from '../data/store-api.ts';
import type { Candidate, Source, SourceRequest } from '../types.ts';

/** How many of the cart's products, and of those viewed, have a say. */
const RECENT = 3;

type Link = `${'related' | 'upsell' | 'crosssell'}_products`;
type Linked = Record<Link, (Candidate | null)[] | null> & Candidate;

/** What the merchant linked to this product, the cart's and those viewed lately; then the rest of the category. */
export default async function catalogSource(request: SourceRequest): Promise<(string | Candidate)[]> {
  const { settings, context } = request;
  const category = context.category?.id;
  if (!settings.store.graphqlUrl) {
    // REST has no links, which leaves the category.
    const rule = { filterGroups: [[{ field: 'category_id', value: category! }]] };
    return category ? (await load<Source>('rule'))({ ...request, settings: { ...settings, rule } }) : [];
  }

  const links: Link[] = ['related_products', 'upsell_products'];
  links[context.pageType === 'cart' ? 'unshift' : 'push']('crosssell_products');
  const linked = (field: string, values: string[]): Promise<Linked[]> =>
    queryProducts<Linked>(
      request,
      field,
      values.slice(0, RECENT),
      links.map((link) => ` ${link}{id sku}`).join(''),
    );

  // Separate requests, so that the page cache can serve the first and last to every shopper.
  const [current, inCart, viewed, neighbours] = await Promise.all([
    linked('sku', context.sku ? [context.sku] : []),
    // The cart has a variant's SKU, and links belong to its parent.
    linked(
      'url_key',
      cart().map((item) => urlKey(item.product_url)),
    ),
    linked(
      'sku',
      views(settings.store, context.sku)
        .map(({ sku }) => sku)
        .toReversed(),
    ),
    queryProducts(request, 'category_id', category ? [`${category}`] : []),
  ]);

  // Reciprocal rank fusion: a link counts for more near the top of its list, and from a weightier list.
  const scored: Record<number, Candidate & { score: number }> = {};
  [current, inCart, viewed].forEach((products, n) =>
    products.forEach((product) =>
      links
        .flatMap((link) => product[link] ?? [])
        .forEach((link, rank) => {
          if (link) (scored[link.id!] ??= { ...link, score: 0 }).score += (3 - n) / (rank + 2);
        }),
    ),
  );
  return [...Object.values(scored).toSorted((a, b) => b.score - a.score), ...neighbours].filter(
    (candidate) => !inCart.some(({ id }) => id === candidate.id),
  );
}
