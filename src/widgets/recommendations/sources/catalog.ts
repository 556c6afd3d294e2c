import { cart, views } from '../data/history.ts';
import { queryProducts, urlKey } from '../data/request.ts';
import type { Candidate, SourceRequest } from '../types.ts';

/** How many of the cart's products, and of those viewed, have a say. */
const RECENT = 3;

type Link = `${'related' | 'upsell' | 'crosssell'}_products`;
type Links = Record<Link, (Candidate | null)[] | null>;

/** What the merchant linked to this product, the cart's and those viewed lately; then the rest of the category. */
export default async function catalogSource(request: SourceRequest): Promise<Candidate[]> {
  const { settings, context } = request;
  const category = context.category ? [`${context.category.id}`] : [];
  if (!settings.store.graphqlUrl) {
    // REST has no links, which leaves the category.
    if (!category.length) return [];
    const rule = { filterGroups: [[{ field: 'category_id', value: category[0]! }]] };
    return (await import('./rule.ts')).default({ ...request, settings: { ...settings, rule } });
  }

  const links: Link[] = ['related_products', 'upsell_products'];
  links[context.pageType === 'cart' ? 'unshift' : 'push']('crosssell_products');
  const linked = (field: string, values: string[]) =>
    queryProducts<Links>(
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
      views(settings.store)
        .flatMap(({ sku }) => (sku === context.sku ? [] : sku))
        .reverse(),
    ),
    queryProducts(request, 'category_id', category),
  ]);

  // Reciprocal rank fusion: a link counts for more near the top of its list, and from a weightier list.
  const scores: Record<number, number> = {};
  const candidates = new Map<number, Candidate>();
  const vote = (list: (Candidate | null)[], weight: number): void =>
    list.forEach((product, rank) => {
      if (!product) return;
      scores[product.id!] = (scores[product.id!] ?? 0) + weight / (rank + 2);
      candidates.set(product.id!, product);
    });
  [current, inCart, viewed].forEach((products, n) =>
    products.forEach((product) =>
      vote(
        links.flatMap((link) => product[link] ?? []),
        3 - n,
      ),
    ),
  );
  vote(neighbours, 0);
  for (const { id } of [...current, ...inCart]) candidates.delete(id);
  return [...candidates.values()].toSorted((a, b) => scores[b.id!]! - scores[a.id!]!);
}
