import { plainLoadsFor, type Need } from '../../store/across/order/index.ts';
import { isStock } from '../../store/files/index.ts';
import type { View } from '../../store/model.ts';

/** Whether `id` is the one right dependency for what a script needs. */
export function isSureMaker(view: View, file: string, { name, providers }: Need, id: string): boolean {
  const { store } = view;
  const maker = view.resolve(id).file;
  // Magento's own scripts can always be loaded. Another module may be optional, and a script tag's file would run twice.
  if (!maker || !(isStock(store, maker) || store.ownerOf(maker) === store.ownerOf(file))) return false;
  if (plainLoadsFor(view, maker).length) return false;
  return providers.length === 1 || id === 'jquery' || name === `$.fn.${id}`;
}
