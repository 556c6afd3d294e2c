import sendToGa4 from '../credit/send.ts';
import type { Product } from '../types.ts';
import type { EventData } from '../view/types.ts';
import type { Reporter } from './types.ts';

export const ga4: Reporter = {
  view(data, isFirst) {
    if (isFirst) sendList('view_item_list', data, data.products!);
  },
  click: (data) => sendList('select_item', data, [data.product!]),
};

function sendList(event: string, { unit, settings, index = 0 }: EventData, products: Product[]): void {
  sendToGa4(
    event,
    products.map((product, offset) => ({ unit, product, index: index + offset })),
    { item_list_id: unit.id, item_list_name: unit.title, currency: settings.store.currency },
  );
}
