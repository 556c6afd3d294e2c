import { escapeHtml, slug } from '../markup.ts';
import { defineFixture, type Fixture } from '../model.ts';
import { formKey, storeUrl } from '../page.ts';
import { productTile } from './markup.ts';
import type { Product, ProductValues } from './model.ts';
import { toProduct } from './product.ts';

export interface CategoryValues {
  id: number;
  name: string;
  parent: Category | undefined;
  /** Products, or the values of new simple ones. */
  products: (Product | Partial<ProductValues>)[];
}

export interface Category extends CategoryValues {
  products: Product[];
  url: string;
  /** The product list, each with its price box, swatches and form, for `mount`. */
  html: string;
}

export const categoryFixture: Fixture<CategoryValues, Category> = defineFixture({
  name: 'category',
  defaults: (id): CategoryValues => ({ id, name: 'Workshop %uniqid%', parent: undefined, products: [{}] }),
  apply(values, context): Category {
    const products = values.products.map((product) => toProduct(product, context));
    const folder = values.parent?.url.replace(/\.html$/, '/') ?? '';
    return {
      ...values,
      products,
      url: storeUrl(context, `${folder}${slug(values.name)}.html`),
      html: `<main class="column main">
        <h1 class="page-title">${escapeHtml(values.name)}</h1>
        <ul class="products list product-items">${products.map((product) => productTile(product, formKey(context))).join('')}</ul>
      </main>`,
    };
  },
});
