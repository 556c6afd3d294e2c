import type { DemoProduct } from './catalogue.ts';
import { STORE } from './graphql.ts';

/** A product page, with the container that the module's template prints in a store. */
export function renderPage(product: DemoProduct, origin: string): string {
  const store = { ...STORE, baseUrl: `${origin}/`, graphqlUrl: `${origin}/graphql` };
  const init = JSON.stringify({ magemixRecommendations: { store } });
  const price = product.price.toLocaleString(STORE.locale, { style: 'currency', currency: STORE.currency });

  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${product.name}</title>
    <link rel="icon" href="/media/${product.urlKey}.svg">
    <link rel="stylesheet" href="/static/theme.css">
    <link rel="stylesheet" href="/static/Magemix_Recommendations/css/recommendations.css">
    <script defer src="/static/require.js"></script>
    <script defer src="/static/requirejs-config.js"></script>
    <script defer src="/static/start.js"></script>
  </head>
  <body>
    <header><a href="/">Fellside Outfitters</a> <span>Magemix demo</span></header>
    <main>
      <article>
        <img src="/media/${product.urlKey}.svg" alt="" width="280" height="350">
        <div>
          <h1>${product.name}</h1>
          <p class="price">${price}</p>
          <p>${product.soldOut ? 'Out of stock' : 'In stock'} · SKU ${product.sku}</p>
          <p>This page arrives without recommendations. The built module asks /graphql for them.</p>
        </div>
      </article>
      <div class="block magemix-recommendations" hidden data-sku="${product.sku}"
        data-mage-init="${escapeAttribute(init)}"></div>
    </main>
  </body>
</html>
`;
}

export function renderPicture({ colour, outline }: DemoProduct): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 80 100">
  <rect width="80" height="100" fill="#f4f2ed"/>
  <path d="${outline}" fill="${colour}" fill-rule="evenodd"/>
</svg>
`;
}

function escapeAttribute(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
}
