import type { CartLine } from './cart.ts';
import { catalogue, categories, type DemoProduct } from './catalogue.ts';
import { renderUnit, unitOptions } from './unit.ts';

const VARIANTS = [
  ['Bought together', '?'],
  ['Catalogue source', '?sources=catalog'],
  ['Endpoint source', '?sources=endpoint'],
  ['Eight in a carousel', '?sources=endpoint&amp;limit=8'],
  ['Grid', '?layout=grid'],
  ['Right to left', '?dir=rtl'],
];

/** The page at an address, if there is one. */
export function renderPage(url: URL, cart: CartLine[], gateway?: string): string | undefined {
  const isHere = ({ urlKey }: { urlKey: string }): boolean => url.pathname === `/${urlKey}.html`;

  const product = catalogue.find(isHere);
  if (product) {
    const context = {
      pageType: 'product',
      productId: product.id,
      category: { id: product.category },
    } as const;
    return frame(
      url,
      product.name,
      describe(product) + renderUnit(unitOptions(url, context, gateway), product.sku),
    );
  }

  const category = categories.find(isHere);
  if (category) {
    const tiles = catalogue.filter((each) => each.category === category.id).map((each) => tile(each));
    const unit = renderUnit(
      unitOptions(url, { pageType: 'category', category: { id: category.id } }, gateway),
    );
    return frame(url, category.name, `<h1>${category.name}</h1>${list(tiles)}${unit}`);
  }

  if (url.pathname === '/checkout/cart/') {
    const tiles = cart.map((line) => tile(line.product, `${line.quantity} × `));
    const unit = renderUnit(unitOptions(url, { pageType: 'cart' }, gateway));
    return frame(url, 'Cart', `<h1>Cart</h1>${tiles.length ? list(tiles) : '<p>It is empty.</p>'}${unit}`);
  }

  if (url.pathname !== '/') return undefined;
  const welcome = `<h1>Gear for nights outdoors</h1>
    <p class="lead">An invented shop that runs the built module without Magento. Its suggestions are learnt from
    invented orders. Look at the
    <a href="/fellside-tent.html">Fellside tent</a>, add something to the cart, and watch the suggestions change.</p>`;
  return frame(url, 'Home', welcome + renderUnit(unitOptions(url, { pageType: 'home' }, gateway)));
}

function describe(product: DemoProduct): string {
  const sizes = product.sizes?.map(
    (size) =>
      `<label data-attribute-code="size"><input type="radio" name="size" value="${size}" required> ${size}</label>`,
  );
  return `<article>
    <img src="/media/${product.urlKey}.svg" alt="" width="240" height="300">
    <div>
      <h1>${product.name}</h1>
      <p class="price">${money(product.price)}</p>
      <p>${product.soldOut ? 'Out of stock' : 'In stock'} · SKU ${product.sku}</p>
      <form action="/checkout/cart/add/" method="post"
        data-mage-init='{"Magento_Catalog/js/catalog-add-to-cart": {}}'>
        <input type="hidden" name="product" value="${product.id}">
        <input type="hidden" name="form_key">
        <p data-mage-init='{"Magento_Swatches/js/swatch-renderer": {}}'>${sizes?.join(' ') ?? ''}</p>
        <button class="action primary" aria-live="polite" ${product.soldOut ? 'disabled' : ''}>Add to Cart</button>
      </form>
    </div>
  </article>`;
}

function tile({ urlKey, name, price }: DemoProduct, quantity = ''): string {
  return `<li class="product-item"><a href="/${urlKey}.html"><img src="/media/${urlKey}.svg" alt="" width="120" height="150">
    ${name}</a> <span class="price">${quantity}${money(price)}</span></li>`;
}

function list(tiles: string[]): string {
  return `<ul class="tiles">${tiles.join('')}</ul>`;
}

function money(amount: number): string {
  return `$${amount.toFixed(2)}`;
}

function frame(url: URL, title: string, content: string): string {
  return `<!doctype html>
<html lang="en" dir="${url.searchParams.get('dir') === 'rtl' ? 'rtl' : 'ltr'}">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link rel="icon" href="/media/fellside-tent.svg">
    <link rel="stylesheet" href="/static/Magemix_Recommendations/css/recommendations.css">
    <link rel="stylesheet" href="/static/theme.css">
    <script defer src="/static/require.js"></script>
    <script defer src="/static/mage/requirejs/mixins.js"></script>
    <script defer src="/static/requirejs-config.js"></script>
    <script defer src="/static/start.js"></script>
  </head>
  <body>
    <header>
      <a href="/">Fellside Outfitters</a>
      <nav>${categories.map(({ urlKey, name }) => `<a href="/${urlKey}.html">${name}</a>`).join('')}</nav>
      <a href="/checkout/cart/">Cart <span class="counter" role="status"></span></a>
    </header>
    <main>${content}</main>
    <footer>Try this page with: ${VARIANTS.map(([name, query]) => `<a href="${query}">${name}</a>`).join(' ')}</footer>
  </body>
</html>
`;
}
