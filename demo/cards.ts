import type { Card } from '../src/widgets/recommendations/types.ts';
import { catalogue, findProduct, typeOf, type DemoProduct } from './catalogue.ts';

/** Answers as the module's `magemix/cards` route does. */
export function answerCards({ origin, searchParams: query }: URL): { cards: Card[] } {
  const { related = [], upsell = [], crosssell = [] } = findProduct(query.get('links')) ?? {};
  const skus = new Set([...related, ...upsell, ...crosssell, ...query.getAll('skus[]')]);
  const products = [
    ...[...skus].flatMap((sku) => findProduct(sku) ?? []),
    ...catalogue.filter(({ category }) => `${category}` === query.get('category')),
  ];
  const cards = products
    .filter(({ soldOut }) => !soldOut)
    .map((product) => ({
      ...describe(product, origin),
      ...(crosssell.includes(product.sku) && { crossSell: crosssell.indexOf(product.sku) }),
    }));
  return { cards };
}

function describe(product: DemoProduct, origin: string): Card {
  const { id, sku, name, urlKey, price, regularPrice = price, sizes, rating, reviews } = product;
  return {
    id,
    sku,
    type: typeOf(product),
    name,
    url: `${origin}/${urlKey}.html`,
    image: { url: `${origin}/media/${urlKey}.svg`, width: 240, height: 300 },
    canAdd: !sizes,
    rating,
    reviews,
    price: { final: price, regular: regularPrice, asLowAs: Boolean(sizes) },
  };
}
