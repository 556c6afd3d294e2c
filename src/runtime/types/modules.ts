import type { Component } from './component.ts';
import type { AnyFunction, IsAny, Undeclared } from './hooks.ts';
import type { StockModules } from './stock/index.ts';
import type { Widget } from './widget.ts';

/**
 * What each RequireJS id exports. Add to it to type a target; an entry here outranks a shipped one.
 *
 * @example
 * declare module 'magemix' {
 *   interface Modules {
 *     'Other_Tax/js/rates': { rateFor(country: string): number };
 *   }
 * }
 */
export interface Modules {}

/** Any id, with the declared ones offered as completions. */
export type ModuleId = keyof Modules | keyof StockModules | (string & {});

/** What a module exports: `any` where it has no declaration. */
export type ModuleValue<Id> = Id extends keyof Modules
  ? Modules[Id]
  : Id extends keyof StockModules
    ? StockModules[Id]
    : any;

type InstanceOf<Class> = Class extends { prototype: infer Instance } ? Instance : never;

type Exported<Id, Export> = Export extends keyof ModuleValue<Id> ? ModuleValue<Id>[Export] : ModuleValue<Id>;

type HelperFor<Value> = Value extends { extend: AnyFunction; defaults: object }
  ? 'componentMixin'
  : Value extends new (...args: any[]) => { widgetFullName: string }
    ? 'widgetMixin'
    : Value extends AnyFunction | (new (...args: any[]) => unknown)
      ? 'functionMixin' | 'objectMixin'
      : 'objectMixin';

/** Makes an id a type error, whose text names the right helper, when `Helper` does not suit its module. */
export type Suits<Helper, Id, Export = undefined> =
  IsAny<ModuleValue<Id>> extends true
    ? unknown
    : Helper extends HelperFor<Exported<Id, Export>>
      ? unknown
      : { thisTargetNeeds: HelperFor<Exported<Id, Export>> };

type Declared<Id, Known, Otherwise> = IsAny<ModuleValue<Id>> extends true ? Otherwise : Known;

export type WidgetExport<Id> = Declared<Id, keyof ModuleValue<Id>, string>;
export type WidgetOf<Id, Export> = Declared<
  Id,
  InstanceOf<Exported<Id, Export>>,
  Widget<Undeclared> & Undeclared
>;
export type ComponentOf<Id> = Declared<Id, InstanceOf<ModuleValue<Id>>, Component & Undeclared>;
export type ObjectOf<Id> = Declared<Id, ModuleValue<Id>, Undeclared>;
export type FunctionOf<Id> =
  ModuleValue<Id> extends infer F extends AnyFunction ? Declared<Id, F, AnyFunction> : AnyFunction;
