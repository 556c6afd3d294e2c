import $t from 'mage/translate';
import type { Price, Product } from './types.ts';

// The class names are those of Magento's own product lists, so that a theme's styles apply.

/** A heading and a list round the given cards. */
export function renderUnit(title: string, cards: HTMLElement[]): HTMLElement[] {
  return [
    element(
      'div',
      { class: 'block-title' },
      element('strong', { role: 'heading', 'aria-level': '2' }, title),
    ),
    element(
      'div',
      { class: 'block-content products-grid' },
      element('ol', { class: 'product-items' }, ...cards),
    ),
  ];
}

/** One product's picture, name and price. */
export function renderCard(product: Product, locale: string): HTMLElement {
  // The picture repeats the name's link, so keyboards and screen readers skip it.
  const photo = element(
    'a',
    { class: 'product-item-photo', href: product.url, tabindex: '-1', 'aria-hidden': 'true' },
    product.imageUrl ? element('img', { loading: 'lazy', alt: '', src: product.imageUrl }) : '',
  );
  const link = element('a', { class: 'product-item-link', href: product.url }, product.name);
  const details = element(
    'div',
    { class: 'product-item-details' },
    element('strong', { class: 'product-item-name' }, link),
    renderPrice(product.price, locale),
  );
  return element(
    'li',
    { class: 'product-item', 'data-sku': product.sku },
    element('div', { class: 'product-item-info' }, photo, details),
  );
}

function renderPrice({ amount, currency, varies }: Price, locale: string): HTMLElement {
  const figure = amount.toLocaleString(locale, { style: 'currency', currency });
  return element(
    'div',
    { class: 'price-box' },
    ...(varies ? [element('span', { class: 'price-label' }, $t('As low as')), ' '] : []),
    element('span', { class: 'price' }, figure),
  );
}

/** Strings become text nodes, never markup. */
function element(
  tag: string,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElement {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}
