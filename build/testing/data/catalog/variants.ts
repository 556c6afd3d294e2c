import { slug } from '../markup.ts';
import { FixtureError } from '../model.ts';
import { round } from '../money.ts';
import { withDefaults } from '../values.ts';
import type { Attribute, AttributeOption, AttributeValues, ProductFacts, Variant } from './model.ts';

export function completeAttributes(given: AttributeValues[], nextId: () => number): Attribute[] {
  if (given.length === 0) throw new FixtureError('A configurable product needs at least one attribute.');

  return given.map(({ options, ...rest }, index) => {
    const { code } = rest;
    if (!code || !options?.length)
      throw new FixtureError(`attributes[${index}] needs a code and at least one option.`);
    if (given.findIndex((other) => other.code === code) < index)
      throw new FixtureError(`Two attributes have the code "${code}".`);

    const label = code.charAt(0).toUpperCase() + code.slice(1).replaceAll('_', ' ');
    return {
      ...withDefaults('An attribute', { id: nextId(), code, label }, rest),
      options: options.map((option) => {
        const id = nextId();
        const defaults: AttributeOption = {
          id,
          label: `Option ${id}`,
          color: undefined,
          surcharge: 0,
          inStock: true,
        };
        return withDefaults('An option', defaults, typeof option === 'string' ? { label: option } : option);
      }),
    };
  });
}

/** A variant for every combination of the options in stock. */
export function variantsOf(product: ProductFacts, attributes: Attribute[], nextId: () => number): Variant[] {
  let combinations: Variant['options'][] = [{}];
  for (const { code, options } of attributes) {
    const inStock = options.filter((option) => option.inStock);
    combinations = combinations.flatMap((chosen) => inStock.map((option) => ({ ...chosen, [code]: option })));
  }

  return combinations.map((options) => {
    const chosen = Object.values(options);
    const surcharge = chosen.reduce((sum, option) => sum + option.surcharge, 0);
    return {
      id: nextId(),
      sku: [product.sku, ...chosen.map(({ label }) => slug(label))].join('-'),
      price: round(product.price + surcharge),
      regularPrice: round(product.regularPrice + surcharge),
      options,
    };
  });
}
