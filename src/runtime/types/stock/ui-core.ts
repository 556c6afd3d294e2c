import type { Component, ComponentClass, UiClass, UiElement } from '../component.ts';
import type { AnyFunction, Undeclared } from '../hooks.ts';

/** A component's name, `'index = sku, ns = form'`, the properties to match, or a test. */
type Query = string | Undeclared | ((item: any) => unknown);

export interface UiRegistry {
  async(query: Query): (method?: string | AnyFunction, ...args: unknown[]) => any;
  contains(item: unknown): boolean;
  create(): UiRegistry;
  filter(query: Query): any[];
  get(query: Query | Query[], callback?: AnyFunction): any;
  has(query: Query): boolean;
  indexOf(item: unknown): string | undefined;
  promise(query: Query | Query[]): JQuery.Promise<any>;
  remove(id: string): this;
  set(id: string, item: any): this;
  _addRequest(queries: Query | Query[], callback: AnyFunction): this;
  _canResolve(request: Undeclared): boolean;
  _resolveRequest(request: Undeclared): this;
  _updateRequests(): void;
}

export interface UiCoreModules {
  'Magento_Ui/js/lib/core/class': ComponentClass<UiClass>;
  'Magento_Ui/js/lib/core/collection': ComponentClass<Component>;
  'Magento_Ui/js/lib/core/element/element': ComponentClass<UiElement>;
  'Magento_Ui/js/lib/registry/registry': UiRegistry;
}
