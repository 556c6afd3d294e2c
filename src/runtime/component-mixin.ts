import { report } from './hooks.ts';
import { mixInto, type Tables } from './members.ts';
import type { ComponentDefinition } from './types/component.ts';
import type { Mixin } from './types/hooks.ts';
import type { ComponentOf, IdIn, ModuleValue, Suits, Targets } from './types/modules.ts';

/**
 * Extends a module that exports a UI component class.
 *
 * @example
 * export default componentMixin('Magento_Ui/js/grid/controls/columns', {
 *   defaults: { minVisible: 3 },
 *   after: {
 *     isDisabled(disabled, column) {
 *       return disabled || column.index === 'sku';
 *     },
 *   },
 * });
 */
export default function componentMixin<
  const Id extends Targets,
  Defaults = {},
  Added extends object = {},
  Names extends PropertyKey = never,
>(
  id: Id & Suits<'componentMixin', Id>,
  definition: ComponentDefinition<ComponentOf<IdIn<Id>>, Defaults, Added, Names>,
): Mixin<ModuleValue<IdIn<Id>>>;
export default function componentMixin(id: string, definition: any): Mixin<any> {
  return (target) => {
    if (typeof target?.extend !== 'function' || typeof target.prototype?.initialize !== 'function') {
      report(id, 'it does not export a UI component class. Use another helper.');
      return target;
    }
    const extended = target.extend({ defaults: definition.defaults });
    // `extend` leaves static members behind.
    for (const key of Object.keys(target)) if (!(key in extended)) extended[key] = target[key];
    mixInto(id, extended.prototype, definition as Tables);
    return extended;
  };
}
