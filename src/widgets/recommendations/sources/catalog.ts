import { queryStore } from '../graphql.ts';
import { PRODUCT_FIELDS, readProduct, type ProductReply } from '../product.ts';
import type { Product, SourceRequest } from '../types.ts';

const LINKS = ['related_products', 'upsell_products', 'crosssell_products'] as const;

// No named fragment: Magento 2.4.6 does not look inside one here, and answers with null names and addresses.
const QUERY: string =
  'query($sku:String!){products(filter:{sku:{eq:$sku}}){items{' +
  LINKS.map((link) => `${link}{${PRODUCT_FIELDS}}`).join(' ') +
  '}}}';

interface LinksReply {
  products: { items: Record<(typeof LINKS)[number], (ProductReply | null)[] | null>[] };
}

/** The products that the merchant linked to this one: related, then up-sells, then cross-sells. */
export default async function catalogSource(request: SourceRequest): Promise<Product[]> {
  const { products } = await queryStore<LinksReply>(QUERY, { sku: request.sku }, request);
  return LINKS.flatMap((link) => products.items[0]?.[link] ?? []).flatMap(
    (reply) => readProduct(reply, request.store) ?? [],
  );
}
