import type { StorefrontBase } from '../model.ts';
import {
  FixtureError,
  type Apply,
  type ApplyManyOptions,
  type Fixture,
  type FixtureContext,
} from './model.ts';
import { isAlias, lookUp, resolveReferences } from './references.ts';
import { checkKeys, mapStrings, merge } from './values.ts';

type AnyFixture = Fixture<any, unknown>;

export interface Ledger {
  /** Applies a fixture made with `defineFixture`. */
  apply: Apply;
  /** The result with an alias, or a part of it: `get('shirt.sku')`. */
  get<Result = any>(path: string): Result;
  /** Undoes every fixture, newest first. Closing the storefront does this. */
  revert(): void;
}

/** Applies fixtures to one storefront, and remembers how to undo them. */
export function createLedger(storefront: StorefrontBase): Ledger {
  const aliases = new Map<string, unknown>();
  const applied: { fixture: AnyFixture; result: unknown }[] = [];
  const steps: (() => void)[] = [];
  let lastId = 0;

  const isFinished = (value: object): boolean => applied.some(({ result }) => result === value);
  const context: FixtureContext = {
    storefront,
    apply: apply as Apply,
    latest: <Values, Result>(wanted: Fixture<Values, Result>) =>
      applied.findLast(({ fixture }) => fixture === wanted)?.result as Result | undefined,
    nextId: () => ++lastId,
    onRevert: (undo) => void steps.push(undo),
  };

  function apply(
    fixture: AnyFixture,
    overrides: object = {},
    options: Partial<ApplyManyOptions> = {},
  ): unknown {
    const names = namesFor(options);
    const start = steps.length;
    try {
      const results = names.map((alias) => applyOne(fixture, overrides, alias));
      return options.count === undefined ? results[0] : results;
    } catch (error) {
      throw asOne([error, ...unwind(start)]);
    }
  }

  function applyOne(fixture: AnyFixture, overrides: object, alias: string | undefined): unknown {
    const uniqid = context.nextId();
    const defaults: object =
      typeof fixture.defaults === 'function' ? fixture.defaults(uniqid) : fixture.defaults;
    checkKeys(`The ${fixture.name} fixture`, defaults, overrides);
    const fill = (text: string): unknown =>
      resolveReferences(text.replaceAll('%uniqid%', String(uniqid)), aliases);
    const values = mapStrings({ ...merge(defaults, overrides, isFinished) }, fill, isFinished);

    const result = fixture.apply(values, context);
    if (typeof (result as PromiseLike<unknown> | undefined)?.then === 'function') {
      throw new FixtureError(
        `The ${fixture.name} fixture is asynchronous, so its place in the order is unknown. Await what it needs first, and pass that in.`,
      );
    }
    applied.push({ fixture, result });
    steps.push(() => {
      applied.pop();
      fixture.revert?.(result, context);
    });

    if (alias !== undefined) {
      if (aliases.has(alias)) throw new FixtureError(`The alias "${alias}" is taken.`);
      aliases.set(alias, result);
      steps.push(() => aliases.delete(alias));
    }
    return result;
  }

  /** Goes on after a step that throws, so that one fault leaves nothing else behind. */
  function unwind(length: number): unknown[] {
    const errors: unknown[] = [];
    while (steps.length > length) {
      try {
        steps.pop()?.();
      } catch (error) {
        errors.push(error);
      }
    }
    return errors;
  }

  return {
    apply: context.apply,
    get: <Result>(path: string) => lookUp(path, aliases) as Result,
    revert() {
      const errors = unwind(0);
      if (errors.length > 0) throw asOne(errors);
    },
  };
}

/** The alias of each result to be made. */
function namesFor({ as, count }: Partial<ApplyManyOptions>): (string | undefined)[] {
  if (as !== undefined && !isAlias(as)) {
    throw new FixtureError(`"${as}" cannot be an alias. Use letters, digits and _, with no digit first.`);
  }
  if (count === undefined) return [as];
  if (!Number.isInteger(count) || count < 0)
    throw new FixtureError(`count must be a whole number, not ${count}.`);
  return Array.from({ length: count }, (_, index) => as && `${as}${index + 1}`);
}

function asOne(errors: unknown[]): unknown {
  return errors.length === 1 ? errors[0] : new AggregateError(errors, errors.map(String).join('\n'));
}
