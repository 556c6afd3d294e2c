import type { UndeclaredComponent } from './component.ts';
import type { Extension } from './extension.ts';
import type { AnyFunction, AnyMembers, Fault, IsAny, MethodName, Undeclared } from './hooks.ts';
import type { StockModules } from './stock/index.ts';
import type { UndeclaredWidget } from './widget.ts';

/**
 * What each RequireJS id exports. Add to it to type a target; an entry here outranks a shipped or generated one.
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
export type ModuleId = keyof Modules | keyof Magemix.StoreModules | keyof StockModules | (string & {});

/** A helper's first argument. */
export type Targets = ModuleId | readonly ModuleId[];

export type IdIn<Given> = Given extends readonly (infer Id)[] ? Id : Given;

/** What a module exports: `any` where it has no declaration. */
export type ModuleValue<Id> = Id extends keyof Modules
  ? Modules[Id]
  : Id extends keyof Magemix.StoreModules
    ? Magemix.StoreModules[Id]
    : Id extends keyof StockModules
      ? StockModules[Id]
      : any;

type AnyWidget = new (...args: any[]) => { widgetFullName: string };
type AnyComponent = { extend: AnyFunction; defaults: object };

/** The keys under which a module exports widgets. */
type WidgetKey<Value> = keyof {
  [
    Key in keyof Value as IsAny<Value[Key]> extends true ? never : Value[Key] extends AnyWidget ? Key : never
  ]: 0;
} &
  string;

type HelperFor<Value> = Value extends AnyComponent
  ? 'componentMixin'
  : Value extends AnyWidget
    ? 'widgetMixin'
    : Value extends AnyFunction | (new (...args: any[]) => unknown)
      ? 'functionMixin'
      : [WidgetKey<Value>] extends [never]
        ? 'objectMixin'
        : 'widgetMixin';

/** `objectMixin` also suits whatever has methods as its own members, unless it is a class. */
type AlsoSuits<Value> = Value extends AnyComponent | AnyWidget
  ? never
  : [Exclude<MethodName<Value>, WidgetKey<Value>>] extends [never]
    ? never
    : 'objectMixin';

type Declared<Id, Known, Otherwise> = IsAny<ModuleValue<Id>> extends true ? Otherwise : Known;

/** Makes each id a type error, whose text names the right helper, when `Helper` does not suit its module. */
export type Suits<Helper, Given, Export = undefined> = Given extends readonly unknown[]
  ? { [Index in keyof Given]: Suits<Helper, Given[Index], Export> }
  : Helper extends 'widgetMixin'
    ? SuitsWidget<Given, Export>
    : SuitsKind<Helper, Given>;

type SuitsKind<Helper, Id, Value = ModuleValue<Id>> = Declared<
  Id,
  Helper extends HelperFor<Value> | AlsoSuits<Value>
    ? unknown
    : Fault<`Use ${HelperFor<Value>} for this target.`>,
  unknown
>;

/** `export` must also name a widget where the module has several. */
type SuitsWidget<Id, Export, Value = ModuleValue<Id>> = Declared<
  Id,
  Value extends AnyWidget
    ? [Export] extends [undefined]
      ? unknown
      : Fault<'This target is a single widget. Remove export.'>
    : [WidgetKey<Value>] extends [never]
      ? SuitsKind<'widgetMixin', Id>
      : [Export] extends [WidgetKey<Value>]
        ? unknown
        : Fault<`This target has several widgets. Set export to '${WidgetKey<Value>}'.`>,
  unknown
>;

export type WidgetExport<Id> = Declared<Id, WidgetKey<ModuleValue<Id>>, never> | (string & {});

// With the wrong helper these are permissive, so that the id is the only error.
type InstanceOf<Class, Kind, Otherwise> = [Class] extends [Kind & { prototype: infer Instance }]
  ? Instance
  : Otherwise;

type Exported<Value, Export> = [Export] extends [keyof Value] ? Value[Export] : Value;

export type WidgetOf<Id, Export> = Declared<
  Id,
  InstanceOf<Exported<ModuleValue<Id>, Export>, AnyWidget, UndeclaredWidget>,
  UndeclaredWidget
>;
export type ComponentOf<Id> = Declared<
  Id,
  InstanceOf<ModuleValue<Id>, AnyComponent, UndeclaredComponent>,
  UndeclaredComponent
>;
export type ObjectOf<Id> =
  unknown extends SuitsKind<'objectMixin', Id> ? Declared<Id, ModuleValue<Id>, Undeclared> : Undeclared;
export type FunctionOf<Id> =
  ModuleValue<Id> extends infer F extends AnyFunction
    ? unknown extends SuitsKind<'functionMixin', Id>
      ? Declared<Id, F, AnyFunction>
      : AnyFunction
    : AnyFunction;

/**
 * The members for `extend` or `$.widget`, where they are written apart from that call.
 *
 * @example
 * const mixin = { closeModal() { return this._super(); } } satisfies MembersFor<'Magento_Ui/js/modal/modal'>;
 */
export type MembersFor<Id extends ModuleId> = Declared<
  Id,
  ModuleValue<Id> extends AnyComponent
    ? Extension<ComponentOf<Id>, ComponentOf<Id>, AnyMembers, never, 'component'>
    : Extension<
        WidgetOf<Id, undefined>,
        WidgetOf<Id, undefined> & { options: Undeclared },
        AnyMembers,
        never,
        'widget'
      >,
  AnyMembers & ThisType<any>
>;
