import type { AnyFunction, AnyMembers, IsAny, IsUndeclared, Undeclared } from './hooks.ts';
import type { Observable } from './knockout.ts';

type Whole = AnyFunction | readonly unknown[] | JQuery | Node;

/** What `options` or `defaults` may hold: new keys are free, and a key that `Known` has keeps its type. */
export type Settings<Known> = IsUndeclared<Known> extends true ? AnyMembers : Merged<Known>;

type Merged<Known> = Undeclared & { [Name in keyof Known]?: Setting<Known[Name]> };

/**
 * The same, and infers `Given` from the value. The second branch is only a place to infer from: as part
 * of the type, `Given` would turn the error for a wrong value into one about `never`.
 */
export type GivenSettings<Given, Known> = Settings<Known> &
  ([Given] extends [unknown] ? unknown : Given) &
  ThisType<any>;

// A component's observable starts as a plain default, which `observe` wraps.
type Setting<Value> =
  IsAny<Value> extends true
    ? any
    : Value extends { subscribe: AnyFunction; peek(): infer Held }
      ? Held | Value
      : Value extends Whole
        ? Value
        : Value extends object
          ? Merged<Value>
          : Value;

/** What `Given` adds to `Known`, at any depth. Known keys keep their declared type. */
export type NewSettings<Given, Known> = {
  -readonly [
    Name in keyof Given as Name extends DeclaredKey<Known>
      ? [Given[Name]] extends [Whole]
        ? never
        : [Given[Name]] extends [object]
          ? Name
          : never
      : string extends Name
        ? never
        : Name
  ]: Name extends DeclaredKey<Known> & keyof Known
    ? NewSettings<Given[Name], Known[Name]>
    : Widened<Given[Name]>;
};

type DeclaredKey<Known> = keyof { [Name in keyof Known as string extends Name ? never : Name]: 0 };

/** `null`, `[]` and `{}` are placeholders, which say nothing of what is put there later. */
export type Widened<Value> = [Value] extends [null | undefined]
  ? any
  : [Value] extends [never[]]
    ? any[]
    : [Value] extends [Whole]
      ? Value
      : [keyof Value] extends [never]
        ? any
        : Value;

/** New defaults that `observe` may have wrapped. A function, an object and a list of known items keep their types. */
export type MaybeObserved<Defaults> = {
  [Name in keyof Defaults]: IsPlain<Defaults[Name]> extends true ? any : Defaults[Name];
};

type IsPlain<Value> = [Value] extends [AnyFunction]
  ? false
  : [Value] extends [(infer Item)[]]
    ? IsAny<Item>
    : [Value] extends [string | number | boolean]
      ? true
      : false;

/**
 * A default that `observe` turns into an observable.
 *
 * @example
 * defaults: { note: '' as Observed<string> }
 */
export type Observed<Value> = Observable<Value> & Value;
