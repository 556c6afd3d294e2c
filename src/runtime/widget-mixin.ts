import $ from 'jquery';
import { hook, report, type Hooks } from './hooks.ts';
import { mixInto, type Tables } from './members.ts';
import type { AnyFunction, Mixin } from './types/hooks.ts';
import type { IdIn, ModuleValue, Suits, Targets, WidgetExport, WidgetOf } from './types/modules.ts';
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
export default function widgetMixin<
  const Id extends Targets,
  Export extends WidgetExport<IdIn<Id>> | undefined = undefined,
  Options = {},
  Added extends object = {},
  Names extends PropertyKey = never,
>(
  id: Id & Suits<'widgetMixin', Id, NoInfer<Export>>,
  definition: { export?: Export } & WidgetDefinition<
    WidgetOf<IdIn<Id>, NoInfer<Export>>,
    Options,
    Added,
    Names
  >,
): Mixin<ModuleValue<IdIn<Id>>>;
export default function widgetMixin(id: string, definition: any): Mixin<any> {
  const key: string | undefined = definition.export;

  return (target) => {
    const exported = key ? target?.[key] : target;
    if (!isWidget(exported)) {
      const choices = Object.keys(target ?? {}).filter((name) => isWidget(target[name]));
      const fix = choices.length ? `Set "export" to one of: ${choices.join(', ')}.` : 'Use another helper.';
      const as = key ? ` as "${key}"` : '';
      report(id, `it does not export a widget${as}. ${fix}`);
      return target;
    }

    // An earlier mixin may have redefined the widget, or its parent, and yet returned the old constructor.
    const siblings = ($ as any)[exported.prototype.namespace];
    const latest = siblings[exported.prototype.widgetName];
    const related =
      isWidget(latest) && Object.keys(exported._proto).every((name) => name in latest.prototype);
    const widget = related ? latest : exported;

    // The prototype is changed in place: `$.widget` would rebuild child widgets without their mixins.
    // It also rebuilds this one, from `_proto`, if a later mixin redefines the parent.
    const recipe = widget._proto;
    mixInto(id, widget.prototype, definition as Tables, (name, value, hooks) => {
      recipe[name] = hooks ? hookRecipe(recipe[name], hooks) : value;
    });

    if (definition.options) {
      const { extend } = ($ as any).widget;
      const layers = (each: any): unknown[] =>
        each === widget
          ? [definition.options]
          : [...layers(Object.getPrototypeOf(each.prototype).constructor), each._proto.options];
      recipe.options = extend({}, recipe.options, definition.options);
      for (const each of new Set([widget, ...Object.values<any>(siblings)])) {
        if (each === widget || each?.prototype instanceof widget) {
          each.prototype.options = extend({}, each.prototype.options, ...layers(each));
        }
      }
    }

    if (!key) return widget;
    target[key] = widget;
    return target;
  };
}

/** A method as `$.widget` takes it. `_super` is only lent during the call, so it is kept for `proceed`. */
function hookRecipe(own: AnyFunction | undefined, hooks: Hooks): AnyFunction {
  return function (this: any, ...args) {
    const { _super, _superApply } = this;
    const original: AnyFunction = (...sent) =>
      (own ?? _super).apply(Object.assign(this, { _super, _superApply }), sent);
    return hook(original, hooks).apply(this, args);
  };
}

function isWidget(value: any): boolean {
  return Boolean(value?.prototype?.widgetFullName);
}
