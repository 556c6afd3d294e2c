import type {
  AnyFunction,
  AnyMembers,
  Callable,
  IsUndeclared,
  Methods,
  Original,
  SameResult,
  Undeclared,
} from './hooks.ts';
import type { Widened } from './settings.ts';

/** How a method calls the one that it overrides. */
interface Supers<F extends AnyFunction> {
  component: {
    /** Calls the original, by default with the arguments of this call. It is gone after an `await`. */
    _super: Original<F>;
  };
  widget: {
    /** Calls the original. It passes on no arguments by itself, and is gone after an `await`. */
    _super: ((...args: Parameters<F>) => ReturnType<F>) & Pick<Original<F>, 'apply'>;
    _superApply(args: ArrayLike<unknown>): ReturnType<F>;
  };
}

type Kind = keyof Supers<AnyFunction>;

/**
 * The object given to `Component.extend` or `$.widget`. `Self` is the base with its new settings. `this` may have
 * any other member too, as TypeScript cannot learn of one from `this.note = ...`.
 */
export type Extension<Base, Self, Members, Names extends PropertyKey, Style extends Kind> = Members &
  Record<Names, unknown> &
  (IsUndeclared<Base> extends true ? AnyMembers : Overrides<Base, Self, Members, Style>) &
  ThisType<Self & OwnMembers<Base, Members> & Supers<AnyFunction>[Style] & Undeclared>;

/** The members that `Base` lacks. */
export type OwnMembers<Base, Members> = {
  [
    Name in keyof Members as Name extends 'defaults' | 'options'
      ? never
      : IsUndeclared<Base> extends true
        ? Name
        : Exclude<Name, keyof Base>
  ]: Widened<Members[Name]>;
};

// A method that takes its parameters from here is read while `Members` is still being inferred, so its
// `this` must not mention `Members`. One without parameters gets no signature until then, and so sees them all.
type Overrides<Base, Self, Members, Style extends Kind, Known = Methods<Base>> = {
  [Name in keyof Known]?: Parameters<MethodOf<Base, Name>> extends []
    ? Name extends keyof Members
      ? unknown extends ThisParameterType<Members[Name]>
        ? Override<Base, Self & OwnMembers<Base, Members>, Name, Style>
        : unknown
      : unknown
    : Override<Base, Self, Name, Style>;
};

type MethodOf<Owner, Name> = Callable<Owner[Name & keyof Owner], Owner>;

// Magento passes more than a method names, such as an element to `initialize`, and ignores what that one returns.
type Override<Base, Self, Name, Style extends Kind> = (
  this: Self & Supers<MethodOf<Self & Undeclared, Name>>[Style] & Undeclared,
  ...args: [...Parameters<MethodOf<Base, Name>>, ...any[]]
) => SameResult<MethodOf<Base, Name>> | (Name extends 'initialize' ? void : never);
