/// <reference types="jquery" preserve="true" />
import type { Extension, OwnMembers } from './extension.ts';
import type { AnyFunction, IsAny, MethodHooks, Subclass, Undeclared } from './hooks.ts';
import type { GivenSettings, NewSettings, Settings } from './settings.ts';

/** The options that every widget has. */
export interface WidgetOptions {
  classes: Record<string, string>;
  disabled: boolean;
  create: ((event: JQuery.TriggeredEvent, data: any) => void) | null;
}

type Handlers<This> = Record<string, string | ((this: This, event: any, ...data: any[]) => unknown)>;
type Elements = JQuery<any> | EventTarget | string;
type Effect = boolean | number | string | Undeclared | null | undefined;
type ClassNames = string | null;

/** What every jQuery UI widget instance has. */
export interface Widget<Options = {}> {
  options: Options & WidgetOptions;
  element: JQuery;
  document: JQuery<Document>;
  window: JQuery<Window>;
  bindings: JQuery;
  focusable: JQuery;
  hoverable: JQuery;
  defaultElement: string;
  eventNamespace: string;
  namespace: string;
  uuid: number;
  widgetEventPrefix: string;
  widgetFullName: string;
  widgetName: string;

  destroy(): void;
  disable(): this | void;
  enable(): this | void;
  option(key?: string | object, value?: unknown): any;
  widget(): JQuery;
  _addClass(element: JQuery | ClassNames, keys?: ClassNames, extra?: string): this;
  _classes(options: Undeclared): string;
  _create(): void;
  _createWidget(options?: Undeclared, element?: Elements): void;
  _delay(handler: string | ((this: this) => unknown), delay?: number): number;
  _destroy(): void;
  _focusable(element: JQuery): void;
  _getCreateEventData(): any;
  _getCreateOptions(): Undeclared;
  _hide(element: JQuery, options?: Effect, callback?: () => void): void;
  _hoverable(element: JQuery): void;
  _init(): void;
  _off(element: JQuery<any>, eventName?: string): void;
  _on(handlers: Handlers<this>): void;
  _on(element: Elements | boolean, handlers: Handlers<this>): void;
  _on(suppressDisabledCheck: boolean, element: Elements, handlers: Handlers<this>): void;
  _removeClass(element: JQuery | ClassNames, keys?: ClassNames, extra?: string): this;
  _setOption(key: string, value: any): this | void;
  _setOptionClasses(value: Record<string, string>): void;
  _setOptionDisabled(value: boolean): void;
  _setOptions(options: Undeclared): this | void;
  _show(element: JQuery, options?: Effect, callback?: () => void): void;
  _toggleClass(
    element: JQuery | ClassNames,
    keys?: ClassNames,
    extra?: ClassNames | boolean,
    add?: boolean,
  ): this;
  _trigger(type: string, event?: Event | JQuery.Event | null, data?: unknown): boolean;
  _untrackClassesElement(event: JQuery.TriggeredEvent): void;
}

export type UndeclaredWidget = Subclass<Widget<Undeclared>>;

type OptionsOf<Instance> = Instance extends { options: infer Options } ? Options : {};

/** The constructor that `$.widget` returns. Magento calls it without `new`. `Unseen` is what else its instances may have. */
export interface WidgetClass<Instance = UndeclaredWidget, Unseen = unknown> {
  (options?: object, element?: Element | JQuery | string): Instance & Unseen;
  new (options?: object, element?: Element | JQuery | string): Instance & Unseen;
  prototype: Instance;
}

interface WithOptions<Instance, Options> {
  options: NewSettings<Options, OptionsOf<Instance>>;
}

export interface WidgetDefinition<Instance, Options, Added, Names extends PropertyKey> extends MethodHooks<
  Instance,
  Added,
  WithOptions<Instance, Options>,
  Names
> {
  /** Default options, merged deeply into the widget's own. */
  options?: GivenSettings<Options, OptionsOf<Instance>>;
}

type Prototype<Base, Options, Members, Names extends PropertyKey> = {
  options?: GivenSettings<Options, OptionsOf<Base>>;
} & Extension<Base, Base & WithOptions<Base, Options> & { options: Undeclared }, Members, Names, 'widget'>;

type Extended<Base, Options, Members> = WidgetClass<
  Base & WithOptions<Base, Options> & OwnMembers<Base, Members>,
  Undeclared
>;

type BaseOf<Class> =
  IsAny<Class> extends true
    ? UndeclaredWidget
    : Class extends { prototype: infer Base extends Pick<Widget, 'widgetName'> }
      ? Base
      : UndeclaredWidget;

/** `$.widget`. */
export interface WidgetFactory {
  <Options = {}, Members = {}, Names extends PropertyKey = never>(
    name: string,
    prototype: Prototype<Widget, Options, Members, Names>,
  ): Extended<Widget, Options, Members>;
  <Class extends AnyFunction, Options = {}, Members = {}, Names extends PropertyKey = never>(
    name: string,
    base: Class,
    prototype: Prototype<BaseOf<Class>, Options, Members, Names>,
  ): Extended<BaseOf<Class>, Options, Members>;
  bridge(name: string, constructor: AnyFunction): void;
  extend(target: object, ...sources: unknown[]): any;
}

/** A widget's method on jQuery objects, such as `$(element).modal`. */
export interface WidgetPlugin<Instance> {
  (method: 'instance'): Instance | undefined;
  (options?: Settings<OptionsOf<Instance>>): JQuery;
  (method: string, ...args: unknown[]): any;
}
