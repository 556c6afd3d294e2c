import { isPlainObject } from '../../shared/collections.ts';
import { suggest } from '../../shared/nearest.ts';
import { FixtureError } from './model.ts';

/** Tells a finished result, which is passed on as it is, from data that is still to be filled in. */
type IsFinished = (value: object) => boolean;

const never: IsFinished = () => false;

/** `overrides` laid over `defaults`. Objects merge, anything else replaces, and `undefined` changes nothing. */
export function merge<Value>(defaults: Value, overrides: unknown, isFinished: IsFinished = never): Value {
  if (overrides === undefined) return defaults;
  if (
    !isPlainObject(defaults) ||
    !isPlainObject(overrides) ||
    isFinished(defaults) ||
    isFinished(overrides)
  ) {
    return overrides as Value;
  }
  const changed = Object.entries(overrides)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, merge(defaults[key], value, isFinished)]);
  return { ...defaults, ...Object.fromEntries(changed) };
}

/** A copy of plain data in which each string has gone through `fill`. */
export function mapStrings(value: unknown, fill: (text: string) => unknown, isFinished: IsFinished): unknown {
  if (typeof value === 'string') return fill(value);
  if (typeof value !== 'object' || value === null || isFinished(value)) return value;
  if (Array.isArray(value)) return Array.from(value, (item) => mapStrings(item, fill, isFinished));
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, mapStrings(item, fill, isFinished)]),
  );
}

/** A misspelt override would leave the default in place, and the test would pass for the wrong reason. */
export function checkKeys(owner: string, defaults: object, overrides: object): void {
  const known = Object.keys(defaults);
  const stray = Object.keys(overrides).find((key) => !known.includes(key));
  if (stray === undefined) return;
  throw new FixtureError(
    `${owner} has no value "${stray}". ${suggest(stray, known) ?? `It has: ${known.join(', ')}.`}`,
  );
}

/** Completes an entry of a list, which `merge` cannot do because lists replace. */
export function withDefaults<Value extends object>(
  owner: string,
  defaults: Value,
  given: Partial<Value>,
): Value {
  checkKeys(owner, defaults, given);
  return merge(defaults, given);
}

// By the length of the chain, because the page's objects have another Object.prototype.
