import priceUtils from 'Magento_Catalog/js/price-utils';
import type { Product, Store } from '../types.ts';

/** What a card's template can name. */
export type CardValues = Record<string, unknown>;

export function describeProduct(product: Product, store: Store): CardValues {
  const { price, image } = product;
  const format = (amount?: number): string | false =>
    amount !== undefined && priceUtils.formatPrice(amount, store.priceFormat);
  return {
    ...product,
    ...price,
    image: image?.url,
    width: image?.width,
    height: image?.height,
    final: format(price?.final),
    finalExclTax: format(price?.finalExclTax),
    regular: price && price.regular > price.final && format(price.regular),
  };
}

/**
 * Copies a template's first element, and applies the `data-fill` rules in it: `text:name` sets the text,
 * `if:name` and `unless:name` keep or drop the element, `--word:name` sets that custom property, and any other word
 * sets that attribute. No value is parsed as markup. Magento's own templating would need `unsafe-eval`.
 */
export function fillTemplate(template: HTMLTemplateElement, values: CardValues): Element {
  const copy = document.importNode(template.content, true);
  copy.querySelectorAll<HTMLElement>('[data-fill]').forEach((node) => {
    for (const rule of node.dataset.fill!.split(' ')) {
      const [target, name] = rule.split(':') as [string, string];
      const value = values[name] as string;
      if (target === 'if' || target === 'unless') {
        const isKept = target === 'if' ? value : !value;
        if (!isKept) node.remove();
      } else if (target === 'text') node.textContent = value;
      // A content security policy can forbid the `style` attribute.
      else if (target.startsWith('--')) node.style.setProperty(target, value);
      else if (value) node.setAttribute(target, value);
    }
  });
  return copy.firstElementChild!;
}
