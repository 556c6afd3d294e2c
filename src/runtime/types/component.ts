import type { Extension, OwnMembers } from './extension.ts';
import type { AnyFunction, MethodHooks, Subclass, Undeclared } from './hooks.ts';
import type { UiArray } from './knockout.ts';
import type { GivenSettings, MaybeObserved, NewSettings } from './settings.ts';

/** An instance of `uiClass`. */
export interface UiClass {
  ignoreTmpls: Record<string, boolean>;

  initConfig(config?: any): this;
  initialize(config?: any): this;
}

type Links = Record<string, string | false>;
type Properties = string | string[] | Undeclared;

/** An instance of `uiElement`. */
export interface UiElement extends UiClass {
  component: string;
  containers: any[];
  dataScope: string;
  displayArea: string;
  exports: Links;
  imports: Links;
  index: string;
  links: Links;
  listens: Links;
  modules: Links;
  name: string;
  ns: string;
  parentName: string;
  provider: string;
  registerNodes: boolean;
  source: any;
  statefull: Record<string, boolean | string>;
  storageConfig: { provider: string; namespace: string; path: string };
  template: string;
  tracks: Record<string, boolean>;

  bubble(name: string, ...args: any[]): boolean;
  cacheData(): void;
  cleanData(): this;
  destroy(skipUpdate?: boolean): void;
  get(path: string): any;
  getStored(property: string): any;
  getTemplate(): string;
  hasTemplate(): boolean;
  initContainer(parent: any): this;
  initLinks(): this;
  initModules(): this;
  initObservable(): this;
  initStatefull(): this;
  initUnique(): this;
  isTracked(property: string): boolean;
  observe(useAccessors: boolean | Properties, properties?: Properties): this;
  off(ns?: string): this;
  on(events: string | Record<string, AnyFunction>, callback?: AnyFunction | string, ns?: string): this;
  onUniqueUpdate(name: string): void;
  remove(path: string): this;
  removeStored(property: string): this;
  requestModule(name: string): AnyFunction;
  restore(): this;
  set(path: string, value: any): this;
  setLinks(links: Links, direction: 'imports' | 'exports'): this;
  setListeners(listeners: Links): this;
  setStatefull(key: string, path?: string | boolean): this;
  setUnique(): this;
  store(property: string, data?: any): this;
  track(properties: Properties): this;
  trigger(name: string, ...args: any[]): boolean;
  updateConfig(oldValue: any, newValue: any, path: string): this;
  _clearRefs(skipUpdate?: boolean): this;
  _dropHandlers(): this;
  _notifyChanges(diffs: Undeclared): this;
}

/** An instance of `uiComponent`, which is another name for `uiCollection`. */
export interface Component<Child = any> extends UiElement {
  elems: UiArray<Child>;
  regions?: Record<string, UiArray<Child>>;

  clear(): this;
  delegate(target: string, ...args: any[]): any;
  destroyChildren(): void;
  formChildName(index: string): string;
  getChild(index: string): Child | undefined;
  getRegion(name: string): UiArray<Child>;
  hasChild(index: string): boolean;
  initElement(elem: Child): this;
  insertChild(elems: any, position?: number | string | { after?: string; before?: string }): this;
  regionHasElements(name: string): boolean;
  removeChild(elem: Child | string, skipUpdate?: boolean): this;
  requestChild(index: string): AnyFunction;
  updateRegion(items: Child[], name: string): this;
  _delegate(args: any[]): any[];
  _insert(elem: Child): void;
  _updateCollection(): this;
}

export type UndeclaredComponent = Subclass<UiElement>;

/** The base with its new defaults. Only a class with a method that sets it up can make them observable. */
type WithDefaults<Instance, Defaults, Names> = Instance &
  ([Names & ('initialize' | 'initObservable')] extends [never]
    ? NewSettings<Defaults, Instance>
    : MaybeObserved<NewSettings<Defaults, Instance>>);

/** A class made by `uiClass.extend`. `Unseen` is what else its instances may have. */
export interface ComponentClass<Instance = UndeclaredComponent, Unseen = unknown> {
  (config?: object): Instance & Unseen;
  new (config?: object): Instance & Unseen;
  prototype: Instance;
  defaults: Undeclared;
  extend<Defaults = {}, Members = {}, Names extends PropertyKey = never>(
    members?: { defaults?: GivenSettings<Defaults, Instance> } & Extension<
      Instance,
      WithDefaults<Instance, Defaults, Names>,
      Members,
      Names,
      'component'
    >,
  ): ComponentClass<WithDefaults<Instance, Defaults, Names> & OwnMembers<Instance, Members>, Undeclared>;
}

export interface ComponentDefinition<
  Instance,
  Defaults,
  Added,
  Names extends PropertyKey,
> extends MethodHooks<Instance, Added, NewSettings<Defaults, Instance>, Names> {
  /** Default properties, merged deeply into the component's own. */
  defaults?: GivenSettings<Defaults, Instance>;
}
