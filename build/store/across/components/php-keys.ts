import { pageBuildersOf } from '../../configuration/layout/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';

/** A file that builds or changes nodes has one of these words. */
const BUILDS_NODES = /js_?layout|LayoutProcessor|['"/](?:children|config|component(?:Type)?)['"/]/i;
/** A key in quotes, or a part of a path such as `a/children/b` or `a.b`. */
const KEY = /(?<=['"/.])[\w-]+(?=['"/.])/g;

/**
 * Whether a module's PHP names a key, so that a layout processor or a modifier may add a node or a setting with it.
 * It reads many files, so ask only when there is something to report.
 */
export function isNamedByPhp(view: View, key: string): boolean {
  // The others come first, since Magento's modules have most of the files and seldom the key.
  const isOfMagento = (name: string): number => Number(name.startsWith('Magento_'));
  return view.store.modules
    .flatMap(({ name, enabled }) => (enabled ? name : []))
    .sort((a, b) => isOfMagento(a) - isOfMagento(b))
    .some((name) => keysOf(view, name).has(key));
}

const keysOf = perView(
  (view, module) =>
    new Set(
      pageBuildersOf(view, module).flatMap((file) => {
        const text = textOf(view, file);
        return (BUILDS_NODES.test(text) && text.match(KEY)) || [];
      }),
    ),
);
