/// <reference path="../../types/amd.d.ts" preserve="true" />

export { componentMixin } from './component-mixin.ts';
export { functionMixin } from './function-mixin.ts';
export { objectMixin } from './object-mixin.ts';
export { widgetMixin } from './widget-mixin.ts';

export type { Component, ComponentClass, UiArray, UiClass, UiElement } from './types/component.ts';
export type { FunctionHooks, MethodHooks, Mixin } from './types/hooks.ts';
export type { ModuleValue, Modules } from './types/modules.ts';
export type { Observed } from './types/settings.ts';
export type * from './types/stock/index.ts';
export type { Widget, WidgetClass, WidgetFactory, WidgetPlugin } from './types/widget.ts';
