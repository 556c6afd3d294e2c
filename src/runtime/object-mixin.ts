import { report } from './hooks.ts';
import { mixInto, type Tables } from './members.ts';
import type { MethodHooks, Mixin } from './types/hooks.ts';
import type { IdIn, ModuleValue, ObjectOf, Suits, Targets } from './types/modules.ts';

/**
 * Changes the methods of a module that exports an object. The object keeps its identity, so its
 * calls to itself go through the hooks too.
 *
 * @example
 * export default objectMixin('Magento_Checkout/js/model/step-navigator', {
 *   after: {
 *     setHash() {
 *       window.scrollTo(0, 0);
 *     },
 *   },
 * });
 */
export default function objectMixin<
  const Id extends Targets,
  Added extends object = {},
  Names extends PropertyKey = never,
>(
  id: Id & Suits<'objectMixin', Id>,
  definition: MethodHooks<ObjectOf<IdIn<Id>>, Added, unknown, Names>,
): Mixin<ModuleValue<IdIn<Id>>>;
export default function objectMixin(id: string, definition: any): Mixin<any> {
  return (target) => {
    if (Object(target) === target) mixInto(id, target, definition as Tables);
    else report(id, 'it does not export an object.');
    return target;
  };
}
