import type { StorefrontBase } from '../model.ts';

/** `$alias$`, `$alias.property$` or a longer path. */
export type Reference = `$${string}$`;

/** Any part of `Value`, with a reference allowed at every level. */
export type Overrides<Value> = { [Key in keyof Value]?: Override<Value[Key]> | undefined };

type Override<Value> =
  | Reference
  | (Value extends (...args: never[]) => unknown
      ? Value
      : Value extends readonly (infer Item)[]
        ? readonly Override<Item>[]
        : Value extends object
          ? Overrides<Value>
          : Value);

export interface ApplyOptions {
  /** A name for references. With `count`, the results are numbered: `p1`, `p2`. */
  as?: string | undefined;
}

export interface ApplyManyOptions extends ApplyOptions {
  count: number;
}

/** Applies one fixture. With a `count`, it gives an array. */
export interface Applier<Values, Result> {
  (overrides: Overrides<Values>, options: ApplyManyOptions): Result[];
  (overrides?: Overrides<Values>, options?: ApplyOptions): Result;
}

export interface Apply {
  <Values, Result>(
    fixture: Fixture<Values, Result>,
    overrides: NoInfer<Overrides<Values>>,
    options: ApplyManyOptions,
  ): Result[];
  <Values, Result>(
    fixture: Fixture<Values, Result>,
    overrides?: NoInfer<Overrides<Values>>,
    options?: ApplyOptions,
  ): Result;
}

export interface FixtureContext {
  readonly storefront: StorefrontBase;
  /** Applies a fixture that this one needs. It is reverted after this one. */
  apply: Apply;
  /** The newest result of a fixture that has not been reverted. */
  latest<Values, Result>(fixture: Fixture<Values, Result>): Result | undefined;
  /** A number that nothing else in this storefront's data has. */
  nextId(): number;
  /** Registers a step that undoes a change. It also runs if `apply` throws later on. */
  onRevert(undo: () => void): void;
}

export interface Fixture<Values, Result> {
  /** For error messages. */
  name: string;
  /** Every value that can be overridden. A function is given the number that `%uniqid%` stands for. */
  defaults: Values | ((uniqid: number) => Values);
  apply(values: Values, context: FixtureContext): Result;
  revert?(result: Result, context: FixtureContext): void;
}

/**
 * Defines a fixture for `storefront.data.apply`.
 *
 * @example
 * const consent = defineFixture({
 *   name: 'consent',
 *   defaults: { token: 'token-%uniqid%' },
 *   apply(values, { storefront, onRevert }) {
 *     storefront.setCookie('consent', values.token);
 *     onRevert(() => storefront.setCookie('consent', undefined));
 *     return values;
 *   },
 * });
 */
export function defineFixture<Values extends object, Result>(
  fixture: Fixture<Values, Result>,
): Fixture<Values, Result> {
  return fixture;
}

/** A fixture was given something that it cannot use. */
export class FixtureError extends Error {
  override name = 'FixtureError';
}
