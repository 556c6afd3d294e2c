import { catalogue, findProduct, type DemoProduct } from './catalogue.ts';

const FIELDS: Record<string, (product: DemoProduct) => string> = {
  sku: ({ sku }) => sku,
  url_key: ({ urlKey }) => urlKey,
  category_id: ({ category }) => String(category),
};

/**
 * Answers the widget's queries in the shape that Magento would. Only the filter is read: a real store
 * has to say whether the rest is right.
 */
export function answerGraphql(url: URL): object {
  const [, field = '', list = '[]'] =
    /filter:\{(\w+):\{in:(\[.*?\])/.exec(url.searchParams.get('query') ?? '') ?? [];
  if (!Object.hasOwn(FIELDS, field)) return { errors: [{ message: 'The demo cannot answer this query.' }] };

  const values: unknown[] = JSON.parse(list);
  const linked = (skus: string[] = []): object[] => skus.map((sku) => ({ id: findProduct(sku)?.id, sku }));
  const items = catalogue
    .filter((product) => values.includes(FIELDS[field]!(product)))
    .map((product) => ({
      id: product.id,
      sku: product.sku,
      url_key: product.urlKey,
      related_products: linked(product.related),
      upsell_products: linked(product.upsell),
      crosssell_products: linked(product.crosssell),
    }));
  return { data: { products: { items } } };
}
