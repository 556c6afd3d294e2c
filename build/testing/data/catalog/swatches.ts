import { PRICE_FORMAT } from '../money.ts';
import type { Attribute, ProductFacts, SwatchConfig, Variant } from './model.ts';
import { pricesOf } from './prices.ts';

/** The swatch renderer's options. Ids are text, as Magento prints them, because the renderer compares strictly. */
export function swatchConfigOf(
  product: ProductFacts,
  attributes: Attribute[],
  variants: Variant[],
  mediaCallback: string,
): SwatchConfig {
  const { image } = product;
  const photo = {
    thumb: image,
    img: image,
    full: image,
    caption: '',
    position: '1',
    isMain: true,
    type: 'image',
    videoUrl: null,
  };

  return {
    jsonConfig: {
      productId: String(product.id),
      attributes: byId(attributes, ({ id, code, label, options }, position) => ({
        id: String(id),
        code,
        label,
        position: String(position),
        options: options.map((option) => ({
          id: String(option.id),
          label: option.label,
          products: variants
            .filter((variant) => variant.options[code] === option)
            .map((variant) => String(variant.id)),
        })),
      })),
      index: byId(variants, ({ options }) => byId(attributes, ({ code }) => String(options[code]?.id))),
      sku: byId(variants, ({ sku }) => sku),
      // Without images the renderer asks the server for them on each click.
      images: byId(variants, () => [{ ...photo }]),
      prices: pricesOf(product),
      optionPrices: byId(variants, (variant) => ({
        ...pricesOf(variant),
        tierPrices: [],
        msrpPrice: { amount: 0 },
      })),
      priceFormat: { ...PRICE_FORMAT },
      currencyFormat: PRICE_FORMAT.pattern,
      template: PRICE_FORMAT.pattern.replace('%s', '<%- data.price %>'),
      chooseText: 'Pick one',
      salable: [],
      canDisplayShowOutOfStockStatus: false,
      // Inventory's mixin on the renderer reads these.
      channel: 'website',
      salesChannelCode: 'base',
    },
    jsonSwatchConfig: byId(attributes, ({ options }) => ({
      ...byId(options, ({ label, color }) => ({ type: color ? '1' : '0', value: color ?? label, label })),
      additional_data: JSON.stringify({
        swatch_input_type: options.some(({ color }) => color) ? 'visual' : 'text',
        update_product_preview_image: 0,
        use_product_image_for_swatch: 0,
      }),
    })),
    jsonSwatchImageSizeConfig: {
      swatchImage: { width: 32, height: 24 },
      swatchThumb: { width: 96, height: 72 },
    },
    mediaCallback,
    gallerySwitchStrategy: 'replace',
    showTooltip: 1,
  };
}

function byId<Item extends { id: number }>(
  items: Item[],
  valueOf: (item: Item, index: number) => unknown,
): Record<string, unknown> {
  return Object.fromEntries(items.map((item, index) => [item.id, valueOf(item, index)]));
}
