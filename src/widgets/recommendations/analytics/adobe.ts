import type { AdobeData, Product } from '../types.ts';
import type { EventData } from '../view/types.ts';
import type { Reporter } from './types.ts';

interface Layer {
  push(entry: object): void;
  getState(): { recommendationsContext?: { units?: { unitId: string }[] } };
}

export const adobe: Reporter = {
  request: () => withLayer((layer) => publish(layer, 'api-request-sent')),
  response: (data) =>
    withLayer((layer) => {
      setContext(layer, data);
      publish(layer, 'api-response-received');
    }),
  render: (data) =>
    withLayer((layer) => {
      setContext(layer, data);
      publishForEachUnit(layer, 'unit-impression-render', data);
    }),
  view: (data) => withLayer((layer) => publishForEachUnit(layer, 'unit-view', data)),
  click: (data) => withLayer((layer) => publishForProduct(layer, 'item-click', data)),
  add: (data) => withLayer((layer) => publishForProduct(layer, 'item-add-to-cart-click', data)),
};

function withLayer(action: (layer: Layer) => void): void {
  try {
    // The library calls this once it has loaded, which may be later. A throw would then stop it starting.
    (window as any).adobeDataLayer.push((layer: Layer) => {
      try {
        action(layer);
      } catch {
        // One of the layer's listeners failed.
      }
    });
  } catch {
    // The data layer is broken.
  }
}

function publish(layer: Layer, name: string, fields?: object): void {
  layer.push({ event: `recs-${name}`, eventInfo: { ...layer.getState(), ...fields } });
}

function publishForEachUnit(layer: Layer, name: string, data: EventData): void {
  for (const { unitId } of describeUnits(data)) publish(layer, name, { unitId });
}

function publishForProduct(layer: Layer, name: string, data: EventData): void {
  const product = data.product!;
  publish(layer, name, { unitId: unitIdOf(product, data), productId: describeProduct(product, 0).productId });
}

function setContext(layer: Layer, data: EventData): void {
  const units = describeUnits(data);
  if (!units.length) return;
  const others = (layer.getState().recommendationsContext?.units ?? []).filter(
    (other) => !units.some(({ unitId }) => unitId === other.unitId),
  );
  // The layer merges what is pushed, so the old units go first.
  layer.push({ recommendationsContext: null });
  layer.push({ recommendationsContext: { units: [...others, ...units] } });
}

/** What another source added to Adobe's products goes under our own id, so that it stays out of Adobe's figures. */
function unitIdOf(product: Product, { unit }: EventData): string {
  return product.adobe?.unit.unitId ?? unit.id;
}

function describeUnits(data: EventData): { unitId: string }[] {
  const { unit, products: all = [] } = data;
  return [...new Set(all.map((product) => unitIdOf(product, data)))].map((unitId) => {
    const products = all.filter((product) => unitIdOf(product, data) === unitId);
    return {
      unitId,
      unitName: unit.title,
      unitType: 'primary',
      typeId: products[0]!.source,
      searchTime: 0,
      totalProducts: products.length,
      primaryProducts: products.length,
      backupProducts: 0,
      pagePlacement: unit.placement,
      ...products[0]!.adobe?.unit,
      products: products.map(describeProduct),
    };
  });
}

/** Adobe's own record of a product, or one like it. */
function describeProduct(product: Product, index: number): AdobeData['product'] {
  const { id, sku, name, type, url } = product;
  return (
    product.adobe?.product ?? {
      rank: index + 1,
      score: 0,
      sku,
      name,
      productId: id,
      type,
      visibility: '',
      categories: [],
      weight: 0,
      url,
      queryType: 'primary',
    }
  );
}
