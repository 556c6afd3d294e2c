import { catalogue, typeOf, type DemoProduct } from './catalogue.ts';

const FIELDS: Record<string, keyof DemoProduct> = { entity_id: 'id', sku: 'sku', category_id: 'category' };

/** Answers `/V1/products-render-info`. Only the first filter is read, as a list of values. */
export function answerRenderInfo(url: URL): object {
  const filter = (part: string): string | undefined =>
    [...url.searchParams].find(([name]) => name.endsWith(`[filters][0][${part}]`))?.[1];
  const field = FIELDS[filter('field') ?? ''];
  const values = filter('value')?.split(',') ?? [];

  const items = catalogue
    .filter((product) => !product.soldOut && (!field || values.includes(String(product[field]))))
    .map((product) => ({
      id: product.id,
      type: typeOf(product),
      name: product.name,
      url: `${url.origin}/${product.urlKey}.html`,
      is_salable: '1',
      images: [{ url: `${url.origin}/media/${product.urlKey}.svg`, width: 240, height: 300 }],
      add_to_cart_button: { required_options: Boolean(product.sizes) },
      price_info: {
        final_price: product.price,
        max_price: product.price,
        regular_price: product.regularPrice ?? product.price,
      },
    }));
  return { items };
}
