export type AnyFunction = (...args: any[]) => any;

/** What a mixin file exports: Magento's loader hands it the target, and uses what it returns. */
export type Mixin<Target> = (target: Target) => Target;

/** Stands in for a target that has no declaration: any member may exist. */
export type Undeclared = Record<string, any>;

export type IsAny<Value> = 0 extends 1 & Value ? true : false;

type IsUndeclared<Target> = string extends keyof Target ? true : false;
type Callable<Member> = IsAny<Member> extends true ? AnyFunction : Extract<Member, AnyFunction>;

/** The original's result. Nobody waits for a method that returns nothing, so its hook may be async. */
type SameResult<F extends AnyFunction> =
  IsAny<ReturnType<F>> extends true ? any : [ReturnType<F>] extends [void] ? unknown : ReturnType<F>;

interface Proceed<F extends AnyFunction> {
  /** Calls the original with the arguments of this call. */
  (): ReturnType<F>;
  /** Calls the original with other arguments. */
  (...args: Parameters<F>): ReturnType<F>;
}

export interface FunctionHooks<F extends AnyFunction> {
  /** Runs first. Returning an array replaces the arguments. */
  before?: Before<F>;
  /** Decides whether, when and how the original runs. `proceed` still works after an `await`. */
  around?: Around<F>;
  /** Runs last. Returning `undefined` keeps the result. */
  after?: After<F>;
  /** Runs instead of the original, and of every mixin applied earlier. */
  replace?: Replace<F>;
  /** Asked at each call. False means that the original runs untouched. */
  when?: () => boolean;
}

type Before<F extends AnyFunction> = (
  ...args: Parameters<F>
) => any[] extends Parameters<F> ? unknown : Parameters<F> | void | Promise<void>;
type Around<F extends AnyFunction> = (proceed: Proceed<F>, ...args: Parameters<F>) => SameResult<F>;
type After<F extends AnyFunction> = (result: ReturnType<F>, ...args: Parameters<F>) => SameResult<F> | void;
type Replace<F extends AnyFunction> = (...args: Parameters<F>) => SameResult<F>;

type Table<Target, Kind extends 'before' | 'around' | 'after' | 'replace'> = {
  [Name in keyof Target as [Callable<Target[Name]>] extends [never] ? never : Name]?: FunctionHooks<
    Callable<Target[Name]>
  >[Kind];
};

type NewMembers<Target> = IsUndeclared<Target> extends true ? unknown : { [Name in keyof Target]?: never };

/** Tables of hooks, keyed by method name. `Extra` is what the mixin's options or defaults add to `this`. */
export interface MethodHooks<Target, Added = {}, Extra = unknown> {
  /** Runs first. Returning an array replaces the arguments. */
  before?: Table<Target, 'before'> & ThisType<Target & Added & Extra>;
  /** Decides whether, when and how the original runs. `proceed` still works after an `await`. */
  around?: Table<Target, 'around'> & ThisType<Target & Added & Extra>;
  /** Runs last. Returning `undefined` keeps the result. */
  after?: Table<Target, 'after'> & ThisType<Target & Added & Extra>;
  /** Runs instead of the original, and of every mixin applied earlier. */
  replace?: Table<Target, 'replace'> & ThisType<Target & Added & Extra>;
  /** Members that the target does not have yet. */
  add?: Added & NewMembers<Target> & ThisType<Target & Added & Extra>;
  /** Asked at each call. False means that the original runs untouched. */
  when?: () => boolean;
}

/** New keys are free, and a key that `Known` has must keep its type. */
export type Overrides<Given, Known> = Given & { [Name in keyof Known]?: DeepPartial<Known[Name]> };

type DeepPartial<Value> = Value extends AnyFunction | unknown[]
  ? Value
  : Value extends object
    ? { [Name in keyof Value]?: DeepPartial<Value[Name]> }
    : Value;
