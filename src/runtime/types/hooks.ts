export type AnyFunction = (...args: any[]) => any;

/** What a mixin file exports: Magento's loader hands it the target, and uses what it returns. */
export type Mixin<Target> = (target: Target) => Target;

/** Stands in for what has no declaration: any member may exist. */
export type Undeclared = Record<string, any>;

export type IsAny<Value> = 0 extends 1 & Value ? true : false;
export type IsUndeclared<Target> = string extends keyof Target ? true : false;

/** No value has this type, so asking for it puts `Message` into the compiler's error. */
export interface Fault<Message extends string> {
  magemix: Message;
}

/** A member of `Owner` as a function, or `never`. An observable is read and written through the same hook. */
export type Callable<Member, Owner = any> =
  IsAny<Member> extends true
    ? AnyFunction
    : Member extends AnyFunction & { peek(): infer Held }
      ? (value?: Held) => any
      : '~chains' extends keyof Member
        ? ((...args: any[]) => Owner) & Pick<Member, keyof Member>
        : Extract<Member, AnyFunction>;

export type MethodName<Target> = keyof {
  [Name in keyof Target as [Callable<Target[Name]>] extends [never] ? never : Name]: 0;
};

/** An unknown subclass of `Base`: it may have more members, and may have changed any signature. */
export type Subclass<Base> = Base & Record<MethodName<Base>, AnyFunction> & Undeclared;

/** The original's result. Nobody waits for a method that returns nothing, so its hook may be async. */
export type SameResult<F extends AnyFunction> =
  IsAny<ReturnType<F>> extends true
    ? any
    : [ReturnType<F>] extends [void]
      ? unknown
      : Relaxed<ReturnType<F>> | (undefined extends ReturnType<F> ? void : never);

/** An object that `magemix types` has inferred shows the keys that one class gives, and not those that all must. */
type Relaxed<Result> = Result extends object
  ? '~partial' extends keyof Listed<Result>
    ? object
    : Result
  : Result;

export interface Proceed<F extends AnyFunction> {
  /** Calls the original with other arguments. */
  (...args: Parameters<F>): ReturnType<F>;
  /** Calls the original with the arguments of this call. */
  (): ReturnType<F>;
}

/** What `_super` and `wrapper.wrap` give. Plain mixins often pass on `arguments`, which is no tuple. */
export interface Original<F extends AnyFunction> extends Proceed<F> {
  apply(self: unknown, args?: ArrayLike<unknown>): ReturnType<F>;
  call(self: unknown, ...args: Parameters<F> | []): ReturnType<F>;
}

export interface FunctionHooks<F extends AnyFunction> {
  /** Runs first. Returning an array replaces the arguments. */
  before?: Hook<F, (...args: Received<F>) => NewArguments<F>>;
  /** Decides whether, when and how the original runs. `proceed` still works after an `await`. */
  around?: Hook<F, (proceed: Proceed<F>, ...args: Received<F>) => SameResult<F>>;
  /** Runs last. Returning `undefined` keeps the result. */
  after?: Hook<F, (result: ReturnType<F>, ...args: Received<F>) => SameResult<F> | void>;
  /** Runs instead of the original, and of every mixin applied earlier. */
  replace?: Hook<F, (...args: Received<F>) => SameResult<F>>;
  /** Asked at each call. False means that the original runs untouched. */
  when?: () => boolean;
}

/** What a hook is told of the arguments. A method from `magemix types` takes any, and keeps its own apart. */
type Received<F extends AnyFunction> = Agreed<
  '~received' extends keyof F ? Extract<F['~received' & keyof F], unknown[]> : Parameters<F>
>;

/** Where the targets of a list differ in their parameters, a hook gets `any`. */
type Agreed<Args extends unknown[], All = Args> = false extends (
  Args extends unknown ? ([All] extends [Args] ? true : false) : never
)
  ? any[]
  : Args;

/** Types that come from JSDoc may be wrong, so a hook is free to annotate its parameters otherwise. */
type Hook<F, Expected extends AnyFunction> = '~received' extends keyof F
  ? Expected | Returning<ReturnType<Expected>>
  : Expected;

/** Any function with this result. With signatures that do not combine, it leaves the parameters' types to the rest of a union. */
interface Returning<Result> {
  (...args: any[]): Result;
  <_Other>(...args: any[]): Result;
}

type NewArguments<F extends AnyFunction> =
  any[] extends Parameters<F> ? unknown : Parameters<F> | void | Promise<void>;

type Kind = 'before' | 'around' | 'after' | 'replace';

/**
 * The members that all of a list's targets have. Each takes its place, where an editor goes for its definition, from
 * what `magemix types` found in the store, and not from a shipped type.
 */
type Located<Target> = '~own' extends keyof Target
  ? Relocated<Target, NonNullable<Target['~own' & keyof Target]>>
  : Pick<Target, keyof Target>;

type Relocated<Target, Own, Common = Pick<Own, keyof Own>> = {
  [Name in keyof Common]: Target[Name & keyof Target];
} & Omit<Target, keyof Own>;

export type Methods<Target, Members = Located<Target>> = Pick<Members, MethodName<Members> & keyof Members>;

type MethodsOf<Target, Key extends Kind, Members = Methods<Target>> = {
  [Name in keyof Members]?: FunctionHooks<Callable<Members[Name], Target>>[Key];
};

type Listed<Target> = { [Name in keyof Target as string extends Name ? never : Name]: Target[Name] };

type Table<Target, Key extends Kind> =
  IsUndeclared<Target> extends true
    ? Record<string, FunctionHooks<AnyFunction>[Key]> &
        ('~partial' extends keyof Listed<Target> ? MethodsOf<Listed<Target>, Key> : unknown)
    : MethodsOf<Target, Key>;

/** An index signature that gives a function's parameters `any`, and lets any other value through. */
export type AnyMembers = Record<string, AnyFunction | {} | null | undefined>;

// An optional `any` is a member that is there only at times, such as one that the project itself adds.
type NewMembers<Target, Names extends PropertyKey> = {
  [Name in Names]: IsUndeclared<Target> extends true
    ? unknown
    : Name extends keyof Target
      ? [IsAny<Target[Name]>, {}] extends [true, Pick<Target, Name>]
        ? unknown
        : Fault<`${Name & string} exists already. Use a hook to change it.`>
      : unknown;
} & (IsUndeclared<Target> extends true ? AnyMembers : unknown);

/**
 * TypeScript settles `Added` as soon as a hook's result depends on `this`, which may be before it has
 * read `add`. It knows the names by then, so those members become `any` and not errors.
 */
type Self<Target, Added, Extra, Names extends PropertyKey> = ThisType<
  Target & Added & Extra & Record<Exclude<Names, keyof Added>, any>
>;

/** Tables of hooks, keyed by method name. `Extra` is what the mixin's options or defaults add to `this`. */
export interface MethodHooks<Target, Added = {}, Extra = unknown, Names extends PropertyKey = keyof Added> {
  /** Runs first. Returning an array replaces the arguments. */
  before?: Table<Target, 'before'> & Self<Target, Added, Extra, Names>;
  /** Decides whether, when and how the original runs. `proceed` still works after an `await`. */
  around?: Table<Target, 'around'> & Self<Target, Added, Extra, Names>;
  /** Runs last. Returning `undefined` keeps the result. */
  after?: Table<Target, 'after'> & Self<Target, Added, Extra, Names>;
  /** Runs instead of the original, and of every mixin applied earlier. */
  replace?: Table<Target, 'replace'> & Self<Target, Added, Extra, Names>;
  /** Members that the target does not have yet. */
  add?: Added & NewMembers<Target, Names> & Self<Target, Added, Extra, Names>;
  /** Asked at each call. False means that the original runs untouched. */
  when?: () => boolean;
}
