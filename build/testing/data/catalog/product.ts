import { slug } from '../markup.ts';
import { defineFixture, FixtureError, type Fixture, type FixtureContext } from '../model.ts';
import { checkAmount, PRICE_FORMAT } from '../money.ts';
import { answer, formKey, storeUrl } from '../page.ts';
import { productPage } from './markup.ts';
import type {
  ConfigurableProduct,
  ConfigurableProductValues,
  Product,
  ProductFacts,
  ProductValues,
  SimpleProduct,
} from './model.ts';
import { pricesOf } from './prices.ts';
import { swatchConfigOf } from './swatches.ts';
import { completeAttributes, variantsOf } from './variants.ts';

export const productFixture: Fixture<ProductValues, SimpleProduct> = defineFixture({
  name: 'product',
  defaults: (id): ProductValues => ({
    id,
    sku: 'mug-%uniqid%',
    name: 'Enamel Mug %uniqid%',
    price: 10,
    regularPrice: undefined,
  }),
  apply(values, context): SimpleProduct {
    const facts = factsOf(values, context);
    return { ...facts, type: 'simple', html: productPage(facts, undefined, formKey(context)) };
  },
});

export const configurableProductFixture: Fixture<ConfigurableProductValues, ConfigurableProduct> =
  defineFixture({
    name: 'configurableProduct',
    defaults: (id): ConfigurableProductValues => ({
      id,
      sku: 'smock-%uniqid%',
      name: 'Canvas Smock %uniqid%',
      price: 40,
      regularPrice: undefined,
      attributes: [
        { code: 'size', options: ['S', 'M', 'L'] },
        {
          code: 'color',
          options: [
            { label: 'Moss', color: '#5b7042' },
            { label: 'Rust', color: '#a8502a' },
          ],
        },
      ],
    }),
    apply({ attributes: given, ...values }, context): ConfigurableProduct {
      const facts = factsOf(values, context);
      const attributes = completeAttributes(given, context.nextId);
      const variants = variantsOf(facts, attributes, context.nextId);
      const swatchConfig = swatchConfigOf(
        facts,
        attributes,
        variants,
        storeUrl(context, 'swatches/ajax/media/'),
      );
      // Inventory's mixin asks this once a variant is chosen. Null means that there is plenty.
      answer(context, 'GET */inventory_catalog/product/getQty', { qty: null });
      return {
        ...facts,
        type: 'configurable',
        attributes: Object.fromEntries(attributes.map((attribute) => [attribute.code, attribute])),
        variants,
        swatchConfig,
        html: productPage(facts, swatchConfig, formKey(context)),
      };
    },
  });

/** The product that was given, or a new simple one with the values that were. */
export function toProduct(
  given: Product | Partial<ProductValues> | undefined,
  context: FixtureContext,
): Product {
  if (given !== undefined && (typeof given !== 'object' || given === null)) {
    throw new FixtureError(`${JSON.stringify(given)} is not a product. Refer to a whole one, as '$alias$'.`);
  }
  return given && 'addToCart' in given ? given : context.apply(productFixture, given);
}

function factsOf(values: ProductValues, context: FixtureContext): ProductFacts {
  const { id, name, price, regularPrice = price } = values;
  checkAmount("A product's price", price);
  checkAmount("A product's regularPrice", regularPrice);
  const addToCartUrl = storeUrl(context, `checkout/cart/add/product/${id}/`);
  return {
    ...values,
    regularPrice,
    url: storeUrl(context, `${slug(name)}.html`),
    image: storeUrl(context, `media/catalog/product/${id}.jpg`),
    addToCartUrl,
    priceConfig: {
      productId: id,
      priceFormat: { ...PRICE_FORMAT },
      prices: pricesOf({ price, regularPrice }, { adjustments: [] }),
      idSuffix: '_clone',
      tierPrices: [],
      calculationAlgorithm: 'TOTAL_BASE_CALCULATION',
    },
    // Magento's reply to a successful add is an empty PHP array.
    addToCart: answer(context, `POST ${new URL(addToCartUrl).pathname}`, []),
  };
}
