/// <reference types="jquery" preserve="true" />
import type { MethodHooks, Overrides } from './hooks.ts';

/** What every jQuery UI widget instance has. */
export interface Widget<Options = {}> {
  options: Options & { disabled: boolean; classes: Record<string, string> };
  element: JQuery;
  namespace: string;
  widgetName: string;
  widgetFullName: string;
  _create(): void;
  _init(): void;
  _destroy(): void;
  destroy(): void;
}

/** The constructor that `$.widget` returns. Magento calls it without `new`. */
export interface WidgetClass<Instance> {
  (options?: object, element?: Element | JQuery | string): Instance;
  new (options?: object, element?: Element | JQuery | string): Instance;
  prototype: Instance;
}

export interface WidgetDefinition<Instance, Options, Added> extends MethodHooks<
  Instance,
  Added,
  { options: Options }
> {
  /** Default options, merged deeply into the widget's own. */
  options?: Overrides<Options, Instance extends { options: infer Known } ? Known : {}>;
}
