import { keyOf } from '../../../js/walk.ts';
import { perView, type View } from '../../model.ts';
import { idsIn } from '../../one-file/ids/index.ts';
import { codeIn } from '../../one-file/scripts/index.ts';
import { dependentsOf, isReached, mixinLinksOf } from '../graph/index.ts';
import type { Component, Setting } from './model.ts';
import { settingFromCode, textIn } from './settings.ts';

const RENDERER_LIST = 'Magento_Checkout/js/model/payment/renderer-list';
const PAYMENT_LIST = 'Magento_Checkout/js/view/payment/list';

/** The children that scripts give to a component as the page runs, as tables of nodes. */
export function nodesAddedTo(view: View, component: Component): Setting[] {
  const { id, key, parent } = component;
  // A class may make children of its own kind, without end.
  if (!id || parent?.via === 'script') return [];
  const isPaymentList = id === PAYMENT_LIST || key === 'payments-list';
  return [...childrenMadeBy(view, id), ...(isPaymentList ? paymentRenderersOf(view) : [])];
}

/** The nodes with a `parent` in a component's own file and in its mixins. */
const childrenMadeBy = perView((view, id) => {
  const module = view.resolve(id);
  return [module, ...mixinLinksOf(view, module.mixins).map(({ to }) => to)]
    .flatMap(({ file }) => (file ? nodesIn(view, file) : []))
    .filter(({ items }) => items.has('parent') && textIn(items.get('component')))
    .map((node) => tableOf(keyFor(node, 'name'), node));
});

/** Each is handed the payment method as `item`. */
const paymentRenderersOf = perView((view) =>
  [...new Set(dependentsOf(view, view.resolve(RENDERER_LIST).path))]
    .filter((file) => isReached(view, file))
    .flatMap((file) => nodesIn(view, file))
    .filter(({ items }) => items.has('type') && textIn(items.get('component')))
    .map((renderer) => {
      const given = [...renderer.items].filter(([key]) => key === 'component' || key === 'config');
      const unknown: Setting = { ...renderer, items: new Map(), isOpen: true };
      const group = renderer.items.has('group') ? undefined : 'payment-methods-items-default';
      const items = new Map(given).set('item', unknown).set('displayArea', { ...unknown, value: group });
      return tableOf(keyFor(renderer, 'type'), { ...renderer, items });
    }),
);

/** The objects with a `component` in a script. */
const nodesIn = perView((view, file): Setting[] =>
  idsIn(view, file).some(({ kind }) => kind === 'component')
    ? codeIn(view, file).flatMap((code) =>
        code.script
          .all('ObjectExpression')
          .filter(({ properties }) => properties.some((each) => keyOf(each) === 'component'))
          .map((node) => settingFromCode(code, node)),
      )
    : [],
);

/** A name that the script works out as it runs is shown as `*`. */
function keyFor(node: Setting, setting: string): string {
  const name = textIn(node.items.get(setting));
  return name && !name.includes('${') ? name : '*';
}

function tableOf(key: string, node: Setting): Setting {
  return { ...node, items: new Map([[key, node]]) };
}
