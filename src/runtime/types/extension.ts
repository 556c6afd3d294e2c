import type { AnyFunction, AnyMembers, Callable, IsUndeclared, MethodName, SameResult } from './hooks.ts';

/**
 * The object given to `Component.extend` or `$.widget`. `Self` is the base with its new settings, and
 * `Super` holds the ways to call the original.
 */
export type Extension<Base, Self, Members, Names extends PropertyKey, Super> = Members &
  Record<Names, unknown> &
  (IsUndeclared<Base> extends true
    ? AnyMembers
    : Overrides<Base, Self & Super & Record<Exclude<Names, keyof Base | keyof Self>, any>>) &
  ThisType<Self & OwnMembers<Base, Members> & Super>;

/** The members that `Base` lacks. */
export type OwnMembers<Base, Members> = {
  [
    Name in keyof Members as Name extends 'defaults' | 'options'
      ? never
      : IsUndeclared<Base> extends true
        ? Name
        : Exclude<Name, keyof Base>
  ]: [Members[Name]] extends [null | undefined] ? any : Members[Name];
};

// A method that takes its parameters from here is read while `Members` is still being inferred, so its
// `this` must not mention `Members`. One without parameters can wait, and so sees their full types.
type Overrides<Base, This> = {
  [
    Name in MethodName<Base> as Parameters<Callable<Base[Name & keyof Base]>> extends [] ? never : Name
  ]?: Override<Callable<Base[Name & keyof Base]>, This>;
};

type Override<F extends AnyFunction, This> = (this: This, ...args: Parameters<F>) => SameResult<F>;
