// What the file from `magemix types` is made of. It is global so that one file can hold both these tables
// and ambient modules.

declare namespace Magemix {
  /** What the project's mixins are given, by id. */
  interface StoreModules {}
  /** What an import gets, with every mixin applied, by the name that the project writes. */
  interface StoreImports {}

  type ImportedModuleValue<Id, Name = Id> = Id extends keyof import('magemix').Modules
    ? import('magemix').Modules[Id]
    : Name extends keyof StoreImports
      ? StoreImports[Name]
      : import('magemix').ModuleValue<Id>;

  type AnyCall = (...args: any[]) => any;

  /** A function as its source describes it. JSDoc is often wrong, so a call that differs is allowed too. */
  type Method<F extends AnyCall, Received extends unknown[] = Parameters<F>> = F &
    ((...args: any[]) => ReturnType<F>) & { '~received'?: Received };

  /** One that returns the object that it is called on. */
  type Chain<F extends AnyCall, Received extends unknown[] = Parameters<F>> = (<Self>(
    this: Self,
    ...args: Parameters<F>
  ) => Self) &
    (<Self>(this: Self, ...args: any[]) => Self) & { '~received'?: Received; '~chains'?: true };

  /** Any function may turn out to be a constructor. */
  type Newable = new (...args: any[]) => Loose;

  /** There may be more members than could be seen. */
  interface Open extends Loose {
    '~partial'?: true;
  }

  type StoreObservable = import('magemix').Observable & Loose;

  type Shipped<Id> = Id extends keyof import('magemix').StockModules
    ? import('magemix').StockModules[Id]
    : {};

  type ShippedMember<Value, Name> = Name extends keyof Value ? Value[Name] : {};

  type ShippedInstance<Class, Otherwise> = Class extends { prototype: infer Instance }
    ? 0 extends 1 & Instance
      ? Otherwise
      : Instance
    : Otherwise;

  /** `Own` lists the store's members. A method that only `Base` has is gone, and a shared one has the type in `Base`. */
  type Closed<Base, Own, Redefined = never> = Combined<
    Base,
    Own,
    Exclude<MethodKey<Base>, keyof Own> | (Redefined & keyof Base)
  >;

  /** The same where the store's list is incomplete, so that nothing is known to be gone. */
  type Incomplete<Base, Own, Redefined = never> = Combined<Base, Own, Redefined & keyof Base> & Open;

  /** `Closed` for a shipped object. It needs no `this`, so the store's members, with their places, replace its own. */
  type ClosedObject<Base, Own> = Omit<Base, keyof Own | MethodKey<Base>> & {
    [Name in keyof Own]: Name extends keyof Base ? Unpinned<Base[Name], Base> : Own[Name];
  };

  // An intersection is preferred, as a mapped type pins `this` and loses call signatures.
  type Combined<Base, Own, Gone> = ([Gone] extends [never]
    ? Base
    : Without<Base & Omit<Own, keyof Base>, Gone> &
        (Base extends AnyCall ? (...args: Parameters<Base>) => ReturnType<Base> : unknown)) & {
    // `unknown` leaves the type to `Base`, and still brings the store's comment.
    [Name in keyof Own]: Name extends Exclude<keyof Base, Gone> ? unknown : Own[Name];
  } & ([keyof Base] extends [never] ? unknown : { '~own'?: Own });

  type Without<Whole, Gone> = { [Name in keyof Whole as Exclude<Name, Gone>]: Unpinned<Whole[Name], Whole> };

  /** A method that returned `this` must accept an instance that lacks what is gone. */
  type Unpinned<Member, Whole> = 0 extends 1 & Member
    ? Member
    : Member extends { subscribe: AnyCall }
      ? Member
      : Member extends (...args: infer Args) => infer Result
        ? [Extract<Result, Whole>] extends [never]
          ? Member
          : 0 extends 1 & Result
            ? Member
            : (...args: Args) => any
        : Member;

  /** Observables and other properties can come from configuration, which no script shows. */
  type MethodKey<Value> = keyof {
    [
      Name in keyof Value as 0 extends 1 & Value[Name]
        ? never
        : Value[Name] extends { subscribe: AnyCall }
          ? never
          : Value[Name] extends AnyCall
            ? Name
            : never
    ]: 0;
  };

  /** The store's options, apart from those that `Base` has a type for. */
  type StoreOptions<Base, Own> = { options: Omit<Own, keyof ShippedMember<Base, 'options'>> };
}
