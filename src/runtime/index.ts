// oxlint-disable-next-line typescript/triple-slash-reference -- ambient declarations cannot be imported
/// <reference path="../../types/amd.d.ts" preserve="true" />

// The build copies each helper into the files that use it: see build/compile/runtime.ts. So the files here declare
// only functions at their top level, and a block under `if (definition.key)` is left out for a mixin without that key.
export { default as componentMixin } from './component-mixin.ts';
export { default as functionMixin } from './function-mixin.ts';
export { default as objectMixin } from './object-mixin.ts';
export { default as widgetMixin } from './widget-mixin.ts';

export type { Component, ComponentClass, UiClass, UiElement } from './types/component.ts';
export type { FunctionHooks, MethodHooks, Mixin } from './types/hooks.ts';
export type {
  Computed,
  Knockout,
  Observable,
  ObservableArray,
  Subscription,
  UiArray,
} from './types/knockout.ts';
export type { MembersFor, ModuleValue, Modules } from './types/modules.ts';
export type { Observed } from './types/settings.ts';
export type * from './types/stock/index.ts';
export type { Widget, WidgetClass, WidgetFactory, WidgetPlugin } from './types/widget.ts';
