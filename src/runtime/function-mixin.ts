import { hook, report, type Hooks } from './hooks.ts';
import type { FunctionHooks, Mixin } from './types/hooks.ts';
import type { FunctionOf, IdIn, ModuleValue, Suits, Targets } from './types/modules.ts';

/**
 * Wraps a module that exports a function.
 *
 * @example
 * export default functionMixin('Magento_Checkout/js/proceed-to-checkout', {
 *   before(config, element) {
 *     element.classList.add('is-ready');
 *   },
 * });
 */
export default function functionMixin<const Id extends Targets>(
  id: Id & Suits<'functionMixin', Id>,
  hooks: FunctionHooks<FunctionOf<IdIn<Id>>> & ThisType<any>,
): Mixin<ModuleValue<IdIn<Id>>>;
export default function functionMixin(id: string, hooks: Hooks): Mixin<any> {
  return (target) => {
    if (typeof target !== 'function') report(id, 'it does not export a function. Use another helper.');
    else if (target.prototype?.widgetFullName) report(id, 'it exports a widget. Use widgetMixin.');
    else if (target.extend && target.defaults) report(id, 'it exports a UI component. Use componentMixin.');
    else return hook(target, hooks);
    return target;
  };
}
