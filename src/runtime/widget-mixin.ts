import $ from 'jquery';
import { report } from './hooks.ts';
import { mixInto, type Tables } from './members.ts';
import type { Mixin } from './types/hooks.ts';
import type { ModuleId, ModuleValue, WidgetExport, WidgetOf, Suits } from './types/modules.ts';
import type { WidgetDefinition } from './types/widget.ts';

/**
 * Extends a module that exports a jQuery UI widget, under the widget's own name.
 *
 * @example
 * export default widgetMixin('Magento_Catalog/js/catalog-add-to-cart', {
 *   options: { confirmAbove: 10 },
 *   around: {
 *     async submitForm(proceed, form) {
 *       if (await isAllowed(form, this.options.confirmAbove)) proceed();
 *     },
 *   },
 * });
 */
export function widgetMixin<
  Id extends ModuleId,
  Export extends WidgetExport<Id> | undefined = undefined,
  Options extends object = {},
  Added extends object = {},
>(
  id: Id & Suits<'widgetMixin', Id, NoInfer<Export>>,
  definition: { export?: Export } & WidgetDefinition<WidgetOf<Id, NoInfer<Export>>, Options, Added>,
): Mixin<ModuleValue<Id>>;
export function widgetMixin(id: string, definition: any): Mixin<any> {
  const key: string | undefined = definition.export;

  return (target) => {
    const exported = key ? target?.[key] : target;
    if (!isWidget(exported)) {
      const choices = Object.keys(target ?? {}).filter((name) => isWidget(target[name]));
      const fix = choices.length ? `Set "export" to one of: ${choices.join(', ')}.` : 'Use another helper.';
      report(id, `it does not export a widget${key ? ` as "${key}"` : ''}. ${fix}`);
      return target;
    }

    // An earlier mixin may have redefined the widget and yet returned the old constructor.
    const siblings = ($ as any)[exported.prototype.namespace];
    const latest = siblings[exported.prototype.widgetName];
    const widget = latest?.prototype instanceof exported ? latest : exported;

    // The prototype is changed in place: `$.widget` would rebuild child widgets without their mixins.
    mixInto(id, widget.prototype, definition as Tables);
    for (const each of new Set([widget, ...Object.values<any>(siblings)])) {
      if (each === widget || each?.prototype instanceof widget) {
        const childOptions = each === widget ? {} : each._proto.options;
        each.prototype.options = ($ as any).widget.extend(
          {},
          each.prototype.options,
          definition.options,
          childOptions,
        );
      }
    }

    if (!key) return widget;
    target[key] = widget;
    return target;
  };
}

function isWidget(value: any): boolean {
  return Boolean(value?.prototype?.widgetFullName);
}
