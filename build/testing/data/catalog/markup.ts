// The least markup that has the classes, roles and field names which Magento's widgets look for.
import { escapeHtml, mageInit } from '../markup.ts';
import { priceHtml } from '../money.ts';
import type { Product, ProductFacts, SwatchConfig } from './model.ts';

const SWATCH_RENDERER = 'Magento_Swatches/js/swatch-renderer';
// The renderer uses jQuery UI's :data selector without asking for it. On a real page, other widgets bring it.
const DATA_SELECTOR = `<script>require(['jquery-ui-modules/core']);</script>`;

export function productPage(
  product: ProductFacts,
  swatches: SwatchConfig | undefined,
  formKey: string,
): string {
  const fields = `
    <input type="hidden" name="selected_configurable_option">
    ${swatches ? `<div class="swatch-opt" data-role="swatch-options" ${mageInit({ [SWATCH_RENDERER]: swatches })}></div>${DATA_SELECTOR}` : ''}
    <label>Quantity <input type="number" id="qty" name="qty" value="1"></label>`;

  return `<main class="column main">
    <section class="product-info-main">
      <h1 class="page-title">${escapeHtml(product.name)}</h1>
      ${priceBox(product)}
      ${form(product, 'id="product_addtocart_form"', fields, formKey)}
    </section>
  </main>`;
}

export function productTile(product: Product, formKey: string): string {
  const inList = { selectorProduct: '.product-item-details', onlySwatches: true, enableControlLabel: false };
  const swatches =
    product.type === 'configurable'
      ? `<div class="swatch-opt-${product.id}" data-role="swatch-option-${product.id}" ${mageInit({ [SWATCH_RENDERER]: { ...product.swatchConfig, ...inList } })}></div>${DATA_SELECTOR}`
      : '';

  return `<li class="product-item">
    <article class="product-item-info">
      <img class="product-image-photo" src="${product.image}" alt="">
      <div class="product-item-details">
        <a class="product-item-link" href="${product.url}">${escapeHtml(product.name)}</a>
        ${priceBox(product)}
        ${swatches}
        ${form(product, 'data-role="tocart-form"', '', formKey)}
      </div>
    </article>
  </li>`;
}

function priceBox({ id, price, regularPrice, priceConfig }: ProductFacts): string {
  const amount = (type: string, value: number): string =>
    `<span data-price-type="${type}" data-price-amount="${value}">${priceHtml(value)}</span>`;

  return `<div class="price-box price-final_price" data-role="priceBox" data-product-id="${id}"
    data-price-box="product-id-${id}" ${mageInit({ 'Magento_Catalog/js/price-box': { priceConfig } })}>
    ${amount('finalPrice', price)}
    ${regularPrice > price ? `<del class="old-price">${amount('oldPrice', regularPrice)}</del>` : ''}
  </div>`;
}

function form(product: ProductFacts, identity: string, fields: string, formKey: string): string {
  return `<form ${identity} method="post" action="${product.addToCartUrl}" data-product-sku="${escapeHtml(product.sku)}"
    ${mageInit({ 'Magento_Catalog/js/catalog-add-to-cart': {} })}>
    <input type="hidden" name="product" value="${product.id}">
    <input type="hidden" name="form_key" value="${escapeHtml(formKey)}">
    ${fields}
    <button class="action tocart"><span>Buy</span></button>
  </form>`;
}
